import type { LiveTask, Task } from '@fleetweave/core';
import type { FleetRequest, FleetTask, TaskEvent } from '@fleetweave/multirobot';
import type { TimestampProvider } from 'rxjs';
import { Refusal } from '../controller.js';
import type { Store, TaskRecord } from '../store/store.js';
import type { Errand } from './waypoints.js';

/** A pick or a drop is tried so often before its task fails. */
const MOST_TRIES = 3;

/** How tasks reach the coordinator. */
export interface Dispatch {
  offer(task: FleetTask): void;
  request(request: FleetRequest): void;
}

/** The truth about each task. Only a vehicle's own word makes one picked up or done. */
export class TaskBook {
  /** Changed, and not yet stored. */
  readonly changed = new Map<string, TaskRecord>();
  /** The robot that is busy with each task, and the task whose load each robot has. */
  readonly tasksOf = new Map<string, string>();
  readonly loads = new Map<string, string>();
  readonly open = new Set<string>();
  /** The tasks that are not yet released, and when they will be, by the clock. */
  private readonly upcoming = new Map<string, number>();

  constructor(
    private readonly store: Store,
    private readonly dispatch: Dispatch,
    private readonly clock: TimestampProvider,
    private readonly speed: number,
  ) {}

  /** Takes up the stored tasks. Those that some vehicle may be in the middle of wait for `offer`. */
  load(isInDoubt: (id: string) => boolean): void {
    for (const task of this.store.openTasks()) {
      this.index(task);
      if (!isInDoubt(task.id)) this.offer(task.id);
    }
  }

  find(id: string): TaskRecord | undefined {
    return this.changed.get(id) ?? this.store.task(id);
  }

  get(id: string): TaskRecord {
    const task = this.find(id);
    if (!task) throw new Refusal('unknown', `There is no task ${id}.`);
    return task;
  }

  /** Gives whether it is new. */
  add(task: Task): boolean {
    if (this.find(task.id)) return false;
    this.put({ ...task, state: 'queued', createdAt: new Date().toISOString() });
    this.offer(task.id);
    return true;
  }

  /** Hands a task to the coordinator, if anything remains to be done about it. */
  offer(id: string): void {
    const task = this.get(id);
    const wait = 1000 * task.release - this.speed * (Date.now() - Date.parse(task.createdAt));
    if (task.release > 0 && wait > 0 && task.state === 'queued')
      this.upcoming.set(id, this.clock.now() + wait);
    else this.hand(task);
  }

  offerDue(): void {
    const now = this.clock.now();
    for (const [id, dueAt] of this.upcoming)
      if (dueAt <= now && this.upcoming.delete(id)) this.hand(this.get(id));
  }

  cancel(id: string, isBeingDropped: boolean): void {
    const task = this.get(id);
    if (task.state === 'cancelled') return;
    if (!isOpen(task)) throw new Refusal('conflict', `Task ${id} is ${task.state} already.`);
    if (isBeingDropped) throw new Refusal('conflict', `The drop-off of task ${id} has been released.`);
    this.put({ ...task, state: 'cancelled', reason: undefined });
    this.dispatch.request({ type: 'cancel', id });
  }

  onEvent({ id, state, robot, reason }: TaskEvent): void {
    const task = this.find(id);
    if (!task || (task.state !== 'queued' && task.state !== 'active')) return;
    if (state === 'failed') this.fail(task, reason);
    else if (state !== 'done' && state !== 'cancelled') {
      const holder = task.carrier ?? robot;
      if (holder === task.robot && reason === task.reason) return;
      this.put({ ...task, state: holder === undefined ? 'queued' : 'active', robot: holder, reason });
    }
  }

  made({ action, task: id }: Errand, robot: string): void {
    if (id === undefined) return;
    const task = { ...this.get(id), robot, failures: undefined, reason: undefined };
    const isCancelled = task.state === 'cancelled';
    const now = new Date().toISOString();
    if (action === 'pick')
      this.put({ ...task, state: isCancelled ? 'cancelled' : 'active', carrier: robot, pickedAt: now });
    else if (isCancelled) this.put({ ...task, carrier: undefined });
    else this.put({ ...task, state: 'done', carrier: undefined, deliveredAt: now });
  }

  /** Gives whether that was the last try. */
  failed({ action, station, task: id }: Errand, robot: string): boolean {
    if (id === undefined) return false;
    const task = this.get(id);
    const failures = (task.failures ?? 0) + 1;
    if (failures < MOST_TRIES) this.put({ ...task, failures });
    else this.fail({ ...task, robot }, `The ${action} at ${station} has failed ${failures} times.`);
    return failures >= MOST_TRIES;
  }

  /** A robot has left the floor, perhaps with a load. */
  loseCarrier(robot: string): void {
    const id = this.loads.get(robot);
    if (id === undefined) return;
    this.dispatch.request({ type: 'withdraw', id });
    this.fail(this.get(id), `Robot ${robot} was taken off the floor with the load.`);
  }

  private hand(task: TaskRecord): void {
    if (!isOpen(task)) return;
    this.dispatch.offer(task);
    if (task.state === 'cancelled') this.dispatch.request({ type: 'cancel', id: task.id });
  }

  private fail(task: TaskRecord, reason: string | undefined): void {
    this.put({
      ...task,
      state: task.state === 'cancelled' ? 'cancelled' : 'failed',
      carrier: undefined,
      reason,
    });
  }

  private put(task: TaskRecord): void {
    const { robot = '' } = this.find(task.id) ?? {};
    for (const held of [this.tasksOf, this.loads]) if (held.get(robot) === task.id) held.delete(robot);
    this.changed.set(task.id, task);
    this.index(task);
  }

  private index(task: TaskRecord): void {
    const { id, robot, carrier } = task;
    if (isOpen(task)) this.open.add(id);
    else this.open.delete(id);
    if (isOpen(task) && robot !== undefined) this.tasksOf.set(robot, id);
    if (carrier !== undefined) this.loads.set(carrier, id);
  }
}

/** Without what only the controller needs. */
export function liveTask(record: TaskRecord): LiveTask {
  const { id, pickup, dropoff, release, dwell, priority, state, robot, reason } = record;
  const { createdAt, pickedAt, deliveredAt } = record;
  return {
    id,
    pickup,
    dropoff,
    release,
    dwell,
    priority,
    state,
    robot,
    reason,
    createdAt,
    pickedAt,
    deliveredAt,
  };
}

function isOpen({ state, carrier }: TaskRecord): boolean {
  return state === 'queued' || state === 'active' || carrier !== undefined;
}
