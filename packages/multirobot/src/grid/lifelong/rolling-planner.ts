import type { Random } from '@fleetweave/core';
import { randomIndex } from '@fleetweave/core/internal';
import type { Board } from '../board.js';
import { NONE } from '../../graph/roadmap.js';
import { Extender } from './extender.js';
import { GridFlow } from './flow.js';
import { GuideBuilder, type GuidanceGraph } from './guide.js';
import { Lookahead } from './lookahead.js';
import { Regions } from './regions.js';
import { WindowedLns } from './windowed-lns.js';
import { LifelongAgent } from './agent.js';
import { StallWatch } from './stall-watch.js';

/** In seconds: the depth of the window, and how often the guidance graph is renewed. */
const DEPTH = 12;
const SURVEY_EVERY = 10;
/** The share of the guides that are refreshed in a step, if there is time. */
const REFRESHED_SHARE = 0.05;
/** Measuring so many cells for a guide takes as long as one state of a search. */
const CELLS_TO_A_STATE = 6;
/** The shares of a step's allowance after which no guide is begun: for a new goal, and for an old one. */
const LAST_CALL = { newGoal: 0.75, oldGoal: 0.25 };
const TRIES_BETWEEN_CHECKS = 8;

/** The share of a step's allowance that has gone, given the work done in it, counted in states of a search. */
export type Allowance = (work: number) => number;

/** Plans a fleet on a grid one second at a time, for goals that keep changing. */
export class RollingPlanner {
  readonly regions: Regions;
  private readonly agents: LifelongAgent[];
  private readonly watches: StallWatch[];
  private readonly lookahead: Lookahead;
  private readonly extender: Extender;
  private readonly lns: WindowedLns;
  private readonly guideBuilder: GuideBuilder;
  private readonly flow: GridFlow;
  private guidance: GuidanceGraph;
  /** The new goals for which there is no guide yet, by robot. */
  private readonly orders = new Map<number, number>();
  /** The idle robots that the planner itself has sent aside. */
  private readonly shooed = new Set<number>();
  private hasBegun = false;
  private hasNewDwell = false;
  private secondsUnsurveyed = 0;
  private nextToRefresh = 0;

  constructor(
    private readonly board: Board,
    starts: readonly number[],
    private readonly random: Random,
  ) {
    this.regions = new Regions(board);
    this.agents = starts.map(() => new LifelongAgent());
    this.watches = this.agents.map((agent) => new StallWatch(agent, random));
    this.lookahead = new Lookahead(board.size, starts, DEPTH);
    this.extender = new Extender(board, this.lookahead, this.agents, random);
    this.lns = new WindowedLns(board, this.lookahead, this.agents, random);
    this.guideBuilder = new GuideBuilder(board);
    this.flow = new GridFlow(board);
    this.guidance = this.flow.guidance(0);
  }

  cellOf(robot: number): number {
    return this.lookahead.cellOf(robot, 0);
  }

  /** Gives a robot a goal, which must be within its reach. `NONE` leaves it idle. */
  send(robot: number, goal: number): void {
    this.shooed.delete(robot);
    this.orders.set(robot, goal);
  }

  hold(robot: number, seconds: number): void {
    this.agents[robot].dwell = seconds;
    this.hasNewDwell ||= seconds > 0;
  }

  /** Makes the next move collision-free whatever the allowance, and then improves it while the allowance lasts. */
  plan(spent: Allowance): void {
    const { lns, agents } = this;
    if (this.secondsUnsurveyed >= SURVEY_EVERY) {
      this.guidance = this.flow.guidance(this.secondsUnsurveyed);
      this.secondsUnsurveyed = 0;
    }
    const sent = this.takeOrders(spent);
    const refreshing = this.refreshGuides(spent);
    if (this.hasNewDwell) this.lookahead.postpone(agents.map(({ dwell }) => dwell));
    this.hasNewDwell = false;
    this.extender.extend();

    const loss = lns.takeStock();
    const workBefore = lns.work - refreshing;
    for (const robot of sent) lns.tryFrom(robot);
    while (loss > 0 && spent(lns.work - workBefore) < 1) {
      for (let tries = 0; tries < TRIES_BETWEEN_CHECKS; tries++) lns.tryAny();
    }
  }

  /** Lets the fleet make its move. Robots that are `late` do not, and nor does any that would run into one. */
  move(late: readonly number[]): void {
    const { lookahead, agents } = this;
    if (late.length > 0) {
      const standing = agents.map(({ dwell }) => dwell);
      for (const robot of late) standing[robot] ||= 1;
      lookahead.postpone(standing);
    }
    for (const [robot, agent] of agents.entries()) {
      const { guide } = agent;
      const [from, to] = [lookahead.cellOf(robot, 0), lookahead.cellOf(robot, 1)];
      if (agent.dwell > 0) agent.dwell--;
      else if (guide) {
        this.flow.note(robot, from, to);
        const hasStalled = this.watches[robot].note(guide.from(from) - guide.from(to));
        if (hasStalled) this.shooFrom(guide.pathFrom(from, this.board));
        if (to === guide.goal && this.shooed.has(robot)) this.send(robot, NONE);
      }
    }
    lookahead.advance();
    this.secondsUnsurveyed++;
  }

  /** Builds guides for new goals, and gives the robots served. The first goals all get theirs, since nobody is moving yet. */
  private takeOrders(spent: Allowance): number[] {
    const sent: number[] = [];
    for (const [robot, goal] of this.orders) {
      this.orders.delete(robot);
      this.guide(robot, goal);
      this.watches[robot].reset(this.shooed.has(robot));
      sent.push(robot);
      if (this.hasBegun && spent(0) >= LAST_CALL.newGoal) break;
    }
    this.hasBegun = true;
    return sent;
  }

  private guide(robot: number, goal: number): void {
    const agent = this.agents[robot];
    agent.guide = goal === NONE ? undefined : this.guideBuilder.guideTo(goal, this.guidance, agent.guide);
  }

  /** Gives the work done. */
  private refreshGuides(spent: Allowance): number {
    const { agents } = this;
    let work = 0;
    for (let left = REFRESHED_SHARE * agents.length; left > 0 && spent(work) < LAST_CALL.oldGoal; left--) {
      const robot = (this.nextToRefresh = (this.nextToRefresh + 1) % agents.length);
      const { guide } = agents[robot];
      if (!guide || guide.guidance === this.guidance) continue;
      this.guide(robot, guide.goal);
      work += this.board.freeCells / CELLS_TO_A_STATE;
    }
    return work;
  }

  /** PIBT pushes an idle robot aside, but never out of a dead end. So idle robots on a stalled robot's path are sent off. */
  private shooFrom(way: Iterable<number>): void {
    const { owners, span } = this.lookahead;
    for (const cell of way) {
      const robot = owners[cell * span];
      if (robot === NONE || (this.agents[robot].guide && !this.shooed.has(robot))) continue;
      const cells = this.regions.roomyAround(cell);
      this.orders.set(robot, cells[randomIndex(this.random, cells.length)]);
      this.shooed.add(robot);
    }
  }
}
