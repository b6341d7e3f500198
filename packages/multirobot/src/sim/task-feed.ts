import { seededRandom, type Scenario, type Task } from '@fleetweave/core';
import type { FleetRequest } from '../fleet/messages.js';
import { randomTasks } from './random-tasks.js';

/** Without a rate, so many tasks are kept open for each robot. */
const BACKLOG = 2;
/** With a rate, no more are drawn while so many are open. They keep their release times, so their waiting counts. */
const MOST_OPEN = 20_000;

/** Releases a scenario's work: its list of tasks, its random ones, or its goals. */
export class TaskFeed {
  private readonly source: Iterator<Task, undefined>;
  private upcoming: Task | undefined;
  /** For each robot, how many goals it has been dealt. */
  private readonly dealt: number[];

  /** `goesRound`: the goals are dealt out again and again. */
  constructor(
    private readonly scenario: Scenario,
    seed: number,
    private readonly goesRound: boolean,
  ) {
    const { tasks = [], demand, robots } = scenario;
    this.source = demand
      ? randomTasks(demand, seededRandom(seed, 'tasks'))
      : tasks.toSorted((a, b) => a.release - b.release).values();
    this.upcoming = this.source.next().value;
    this.dealt = robots.map(() => 0);
  }

  /** Whether a task is yet to be released, whatever the fleet does. */
  get hasMore(): boolean {
    return this.upcoming !== undefined && !this.isOnDemand;
  }

  private get isOnDemand(): boolean {
    const { demand } = this.scenario;
    return demand !== undefined && demand.rate === undefined;
  }

  /** The tasks that are due, given how many are open. */
  *due(now: number, open: number): Generator<Task> {
    const most = this.isOnDemand ? BACKLOG * this.dealt.length : this.scenario.demand ? MOST_OPEN : Infinity;
    for (let room = most - open; room > 0; room--) {
      const task = this.upcoming;
      if (!task || task.release > now) return;
      this.upcoming = this.source.next().value;
      yield this.isOnDemand ? { ...task, release: now } : task;
    }
  }

  nextGoal(robot: number): FleetRequest | undefined {
    const { goals = [], robots } = this.scenario;
    const turn = this.dealt[robot] * robots.length + robot;
    if (goals.length === 0 || (turn >= goals.length && !this.goesRound)) return undefined;
    const { id } = robots[robot];
    return { type: 'send', id: `${id}:${this.dealt[robot]++}`, robot: id, place: goals[turn % goals.length] };
  }
}
