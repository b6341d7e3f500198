import type { Task } from '@fleetweave/core';
import { PRIORITY_WORTH } from '../../fleet/job.js';
import { WALL } from '../../grid/board.js';
import { NONE } from '../../graph/roadmap.js';
import type { Depot, GridDispatcher } from './dispatch.js';

interface Assignment {
  readonly task: Task;
  isLoaded: boolean;
  /** Set while the robot dwells. */
  leavesAt?: number;
}

/** Gives each task, in order of waiting and priority, to the free robot with the fewest steps to its pickup. */
export class TaskDealer implements GridDispatcher {
  private queue: Task[] = [];
  private readonly jobs: (Assignment | undefined)[];

  constructor(
    private readonly depot: Depot,
    private readonly cells: ReadonlyMap<string, number>,
  ) {
    this.jobs = depot.ids.map(() => undefined);
    this.dispatch(0);
  }

  dispatch(now: number): void {
    for (const robot of this.jobs.keys()) this.carryOn(robot, now);
    this.admit(now);
    const { planner } = this.depot;
    const free = new Map(this.jobs.flatMap((job, robot) => (job ? [] : [[planner.cellOf(robot), robot]])));
    if (free.size > 0) this.queue = this.queue.filter((task) => !this.assign(task, free, now));
  }

  stateOf(robot: number): 'idle' | 'driving' | 'dwelling' {
    const job = this.jobs[robot];
    return !job ? 'idle' : job.leavesAt === undefined ? 'driving' : 'dwelling';
  }

  private admit(now: number): void {
    const { feed, tally } = this.depot;
    const due = [...feed.due(now, tally.openTasks)];
    for (const task of due) {
      tally.release(task.id, task.release);
      const reason = this.whyImpossible(task);
      if (reason) tally.update(task.id, { state: 'failed', reason });
      else this.queue.push(task);
    }
    const turnOf = ({ release, priority }: Task): number => release - PRIORITY_WORTH * priority;
    if (due.length > 0) this.queue.sort((a, b) => turnOf(a) - turnOf(b));
  }

  private whyImpossible({ pickup, dropoff }: Task): string | undefined {
    const { planner, ids } = this.depot;
    const leadsToPickup = (cell: number): boolean => planner.regions.areJoined(cell, this.cellOf(pickup));
    if (!leadsToPickup(this.cellOf(dropoff))) return `No free cells lead from "${pickup}" to "${dropoff}".`;
    return ids.some((_, robot) => leadsToPickup(planner.cellOf(robot)))
      ? undefined
      : `No robot can reach "${pickup}".`;
  }

  /** `free` holds the free robots by their cells. */
  private assign(task: Task, free: Map<number, number>, now: number): boolean {
    const { ids, planner, tally } = this.depot;
    const pickup = this.cellOf(task.pickup);
    const robot = this.nearest(pickup, free);
    if (robot === undefined) return false;
    free.delete(planner.cellOf(robot));
    this.jobs[robot] = { task, isLoaded: false };
    tally.update(task.id, { state: 'active', robot: ids[robot] });
    planner.send(robot, pickup);
    this.carryOn(robot, now);
    return true;
  }

  private nearest(cell: number, free: ReadonlyMap<number, number>): number | undefined {
    const { board, planner } = this.depot;
    if (![...free.keys()].some((place) => planner.regions.areJoined(place, cell))) return undefined;
    const reached = new Set([cell]);
    for (const here of reached) {
      if (free.has(here)) return free.get(here);
      for (let at = 4 * here; at < 4 * here + 4; at++)
        if (board.beside[at] !== WALL) reached.add(board.beside[at]);
    }
    return undefined;
  }

  /** Begins or ends a dwell that is due. Dwells are rounded up to whole seconds. */
  private carryOn(robot: number, now: number): void {
    const { planner, tally } = this.depot;
    const job = this.jobs[robot];
    if (!job) return;
    const { id, pickup, dropoff, dwell } = job.task;
    if (job.leavesAt === undefined) {
      if (planner.cellOf(robot) !== this.cellOf(job.isLoaded ? dropoff : pickup)) return;
      job.leavesAt = now + Math.ceil(dwell);
      planner.hold(robot, Math.ceil(dwell));
      planner.send(robot, job.isLoaded ? NONE : this.cellOf(dropoff));
    }
    if (now < job.leavesAt) return;
    tally.update(id, job.isLoaded ? { state: 'done', deliveredAt: now } : { pickedAt: now });
    this.jobs[robot] = job.isLoaded ? undefined : { task: job.task, isLoaded: true };
    this.carryOn(robot, now);
  }

  private cellOf(station: string): number {
    return this.cells.get(station) ?? WALL;
  }
}
