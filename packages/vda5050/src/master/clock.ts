import { asyncScheduler, type SchedulerLike } from 'rxjs';

/** Real time that never jumps, whatever is done to the date. */
export const steadyClock: SchedulerLike = {
  now: () => performance.now(),
  schedule: asyncScheduler.schedule.bind(asyncScheduler),
};

/** A clock that runs so many times faster than another. */
export function hurried(clock: SchedulerLike, speed: number): SchedulerLike {
  return {
    now: () => speed * clock.now(),
    schedule: <State>(work: Parameters<typeof clock.schedule<State>>[0], delay = 0, state?: State) =>
      clock.schedule(work, delay / speed, state),
  };
}
