import type { Bounds, Goal, RobotPlan, Task, Wait } from '@fleetweave/core';
import type { FleetEvent, TaskEvent } from '../fleet/messages.js';
import type { SimulatedRobot } from './simulated-robot.js';
import { ShiftTally } from './tally.js';

/** What is noted of a robot besides its motion. */
interface Log {
  readonly robot: SimulatedRobot;
  from?: number;
  until?: number;
  task?: string;
  leader?: string;
  readonly waits: Wait[];
}

/** Watches a simulated shift: who has which task, who waits for whom, and when anything last happened. */
export class Chronicle {
  /** When something last moved, changed or was released. */
  lastActivity = 0;
  lastDelivery = 0;
  /** Why a robot last found no way past the others. */
  lastJam: string | undefined;
  readonly tally: ShiftTally;
  private readonly logs: ReadonlyMap<string | undefined, Log>;
  private readonly holders = new Map<string, Log>();
  /** The open tasks that the site, as it is, makes impossible. */
  private readonly impossible = new Set<string>();

  constructor(
    robots: readonly SimulatedRobot[],
    bounds: Bounds,
    private readonly keepsAll: boolean,
  ) {
    this.logs = new Map(robots.map((robot) => [robot.robot.id, { robot, waits: [] }]));
    this.tally = new ShiftTally(bounds, keepsAll);
  }

  get isOnlyImpossibleLeft(): boolean {
    return this.impossible.size === this.tally.openTasks;
  }

  noteRelease({ id, release }: Task, now: number): void {
    this.tally.release(id, release);
    this.lastActivity = this.lastDelivery = now;
  }

  noteEvent(event: FleetEvent, now: number): void {
    if (event.type === 'task') this.noteTask(event, now);
    else if (event.type === 'planned') this.tally.planned(event.milliseconds);
    else if (event.type === 'wait') {
      const log = this.logs.get(event.robot);
      if (log) log.leader = event.leader;
    }
  }

  /** A robot has come onto the floor, or left it. */
  notePresence(id: string, change: 'from' | 'until', now: number): void {
    const log = this.logs.get(id);
    if (log) log[change] ??= now;
  }

  /** The robots have driven from one time to another. */
  notePassing(from: number, until: number): void {
    const census = { present: 0, busy: 0, waiting: [] as Goal[] };
    for (const log of this.logs.values()) {
      const { robot, task, leader, waits } = log;
      if (robot.condition === 'gone') continue;
      census.present++;
      if (task !== undefined) census.busy++;
      if (robot.isAtWork) this.lastActivity = until;
      if (!robot.isIdling || !this.isHeldUp(log)) continue;
      const { x, y } = robot.drive.pose;
      census.waiting.push({ x, y });
      if (this.keepsAll && leader !== undefined) noteWait(waits, { for: leader, from, to: until, x, y });
    }
    this.tally.pass(until, census);
  }

  /** What was driven so far, or since the knots were last taken away. */
  motion(now: number): RobotPlan[] {
    return [...this.logs.values()].flatMap(
      ({ robot: { robot, drive, knots, condition }, from, until, waits }) => {
        if (condition === 'gone' && until === undefined) return [];
        if (!drive.isStanding) drive.mark(now);
        return {
          id: robot.id,
          trajectory: [...knots],
          ...(from && { from }),
          ...(until && { until }),
          ...(waits.length > 0 && { waits }),
        };
      },
    );
  }

  /** It stands behind a leader, or has a task that is possible and has been given no way past the others. */
  private isHeldUp({ robot, task, leader }: Log): boolean {
    return leader !== undefined || (task !== undefined && !robot.hasNews && !this.impossible.has(task));
  }

  private noteTask({ id, state, robot, reason, isJam }: TaskEvent, now: number): void {
    const { tally, holders } = this;
    const before = holders.get(id);
    if (before?.task === id) before.task = undefined;
    holders.delete(id);
    const holder = ['assigned', 'picked', 'blocked'].includes(state) ? this.logs.get(robot) : undefined;
    if (holder) holders.set((holder.task = id), holder);

    if (state === 'picked') tally.update(id, { pickedAt: now });
    else if (state === 'done') tally.update(id, { state, robot, deliveredAt: now, reason });
    else if (state === 'failed' || state === 'cancelled') tally.update(id, { state, reason });
    else tally.update(id, { state: holder ? 'active' : 'queued', robot, reason });
    if (state === 'done') this.lastDelivery = now;
    if (isJam) this.lastJam = reason;
    if (state === 'blocked' && !isJam) this.impossible.add(id);
    else this.impossible.delete(id);
  }
}

function noteWait(waits: Wait[], wait: Wait): void {
  const last = waits.at(-1);
  if (last?.for === wait.for && last.to === wait.from) waits[waits.length - 1] = { ...last, to: wait.to };
  else waits.push(wait);
}
