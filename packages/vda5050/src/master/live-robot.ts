import type { LiveRobot, Point } from '@fleetweave/core';
import type { TaskBook } from './task-book.js';
import type { Vehicle } from './vehicle.js';

export interface Circumstances {
  readonly now: number;
  readonly book: TaskBook;
  readonly isFleetPaused: boolean;
  /** Whom each robot waits for. */
  readonly leaders: ReadonlyMap<string, string | undefined>;
}

/** A vehicle as an operator sees it. */
export function liveRobot(vehicle: Vehicle, { now, book, isFleetPaused, leaders }: Circumstances): LiveRobot {
  const { robot, pose, route, contact } = vehicle;
  const { id } = robot;
  const trouble = vehicle.trouble(now);
  const [task, waitsFor] = [book.tasksOf.get(id), leaders.get(id)];
  const base = route.line.slice(1).map(({ x, y }): Point => [x, y]);
  const activity = (): LiveRobot['state'] => {
    if (isFleetPaused) return 'paused';
    if (base.length > 0) return 'driving';
    if (route.errand) return 'working';
    return (task ?? waitsFor) === undefined ? 'idle' : 'waiting';
  };
  const errors = contact.state?.errors.map(({ type, description }) => description || type);
  return {
    id,
    ...pose,
    state: trouble?.state ?? activity(),
    reason: trouble?.reason,
    battery: contact.state?.battery,
    task,
    isLoaded: book.loads.has(id),
    base,
    waitsFor,
    errors: [...new Set(errors)],
  };
}
