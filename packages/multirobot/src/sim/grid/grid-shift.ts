import {
  gridToWorld,
  mapBounds,
  seededRandom,
  type Goal,
  type GridMap,
  type Random,
  type RobotPlan,
  type Scenario,
} from '@fleetweave/core';
import { randomIndex } from '@fleetweave/core/internal';
import type { Board } from '../../grid/board.js';
import { gridOf, readInstance } from '../../grid/read-instance.js';
import { trajectoryAlong } from '../../grid/trajectory-along.js';
import { instanceOf } from '../../model/instance.js';
import { ShiftTally } from '../tally.js';
import { TaskFeed } from '../task-feed.js';
import { cellsOf, type Depot, type GridDispatcher } from './dispatch.js';
import { GoalDealer } from './goal-dealer.js';
import { RollingPlanner, type Allowance } from '../../grid/lifelong/rolling-planner.js';
import { TaskDealer } from './task-dealer.js';

export interface GridShiftSettings {
  readonly seed: number;
  readonly delay: number;
  readonly record: boolean;
  readonly duration?: number;
  readonly stepBudget?: number;
}

/** Without a budget in milliseconds, the states searched in a step: for each robot, and at most. */
const WORK = { each: 80, most: 40_000 };
/** The share of a budget after which no more tries are begun. */
const USABLE_BUDGET = 0.97;
const LONGEST_DELAY = 5;

/** A fleet on a grid, second by second, with its score and a record of where it has been. */
export class GridShift {
  now = 0;
  /** The last second at which no task was open, or one was done. */
  lastHeadway = 0;
  readonly tally: ShiftTally;
  private readonly map: GridMap;
  private readonly board: Board;
  private readonly feed: TaskFeed;
  private readonly planner: RollingPlanner;
  private readonly dispatcher: GridDispatcher;
  private readonly paths: number[][];
  private readonly chance: Random;
  /** For each robot, the second from which it is no longer delayed. */
  private readonly lateUntil: number[];

  constructor(
    private readonly scenario: Scenario,
    private readonly settings: GridShiftSettings,
  ) {
    const { seed, duration } = settings;
    const robots = scenario.robots.map((robot) => ({ ...robot, goal: undefined }));
    const instance = instanceOf({ ...scenario, robots }, { seed, effort: 'first' });
    this.map = gridOf(instance);
    const { board, starts } = readInstance(this.map, instance);
    this.board = board;
    this.tally = new ShiftTally(mapBounds(this.map), settings.record);
    this.feed = new TaskFeed(scenario, seed, duration !== undefined);
    this.planner = new RollingPlanner(board, starts, seededRandom(seed, 'planner'));
    this.dispatcher = this.dispatcherOf(robots.map(({ id }) => id));
    this.paths = starts.map((start) => [start]);
    this.chance = seededRandom(seed, 'delays');
    this.lateUntil = starts.map(() => 0);
  }

  get isWorkDone(): boolean {
    return this.tally.openTasks === 0 && !this.feed.hasMore;
  }

  get freeCells(): number {
    return this.board.freeCells;
  }

  step(): void {
    const { planner, dispatcher, tally, paths } = this;
    const began = performance.now();
    planner.plan(this.allowanceFrom(began));
    const late = this.drawDelays();
    planner.move(late);
    tally.planned(performance.now() - began);

    const waiting: Goal[] = [];
    let busy = 0;
    for (const [robot, path] of paths.entries()) {
      const cell = planner.cellOf(robot);
      const state = dispatcher.stateOf(robot);
      if (state !== 'idle') busy++;
      const isHeldUp = state === 'driving' && cell === path.at(-1) && this.lateUntil[robot] <= this.now;
      if (isHeldUp) waiting.push(this.placeOf(cell));
      path.push(cell);
    }
    tally.pass(++this.now, { present: paths.length, busy, waiting });
    const { tasksDone, openTasks } = tally;
    dispatcher.dispatch(this.now);
    if (openTasks === 0 || tally.tasksDone > tasksDone) this.lastHeadway = this.now;
  }

  /** The motion driven since the last call, on a clock that begins there. */
  takeMotion(): RobotPlan[] {
    const { map, board, paths } = this;
    return this.scenario.robots.map(({ id, start }, robot) => {
      const path = paths[robot];
      paths[robot] = path.slice(-1);
      return { id, trajectory: trajectoryAlong(map, board, path, start.theta) };
    });
  }

  private dispatcherOf(ids: readonly string[]): GridDispatcher {
    const { map, board, planner, feed, tally } = this;
    const { goals, stations = [] } = this.scenario;
    const depot: Depot = { ids, board, planner, feed, tally };
    if (goals) return new GoalDealer(depot, cellsOf(map, board, goals, 'goals'), goals.length);
    const cells = [...cellsOf(map, board, stations, 'stations').values()];
    return new TaskDealer(depot, new Map(stations.map(({ name }, at) => [name, cells[at]])));
  }

  private allowanceFrom(began: number): Allowance {
    const { stepBudget } = this.settings;
    if (stepBudget !== undefined) return () => (performance.now() - began) / (USABLE_BUDGET * stepBudget);
    const most = Math.min(WORK.most, WORK.each * this.paths.length);
    return (work) => work / most;
  }

  /** The robots that cannot move in this second. The planner learns of it only as they fail to. */
  private drawDelays(): number[] {
    const { lateUntil, chance, now } = this;
    const { delay } = this.settings;
    if (delay === 0) return [];
    return [...lateUntil.keys()].filter((robot) => {
      if (lateUntil[robot] <= now && chance() < delay)
        lateUntil[robot] = now + 1 + randomIndex(chance, LONGEST_DELAY);
      return lateUntil[robot] > now;
    });
  }

  private placeOf(cell: number): Goal {
    const [x, y] = gridToWorld(this.map, this.board.column[cell] + 0.5, this.board.row[cell] + 0.5);
    return { x, y };
  }
}
