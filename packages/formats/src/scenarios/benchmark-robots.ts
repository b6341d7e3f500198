import { InputError, type RobotSpec } from '@fleetweave/core';

/** The robot of the grid benchmarks: small enough to follow another round a corner without touching it. */
export const BENCHMARK_ROBOT: RobotSpec = { radius: 0.35, maxSpeed: 1 };

export function firstRobots<Entry>(entries: readonly Entry[], count = entries.length): Entry[] {
  if (entries.length === 0) throw new InputError('There are no robots. Add at least one.', ['robots']);
  if (!Number.isInteger(count) || count < 1 || count > entries.length) {
    throw new InputError(
      `Cannot take ${count} robots from the ${entries.length} in this file. Ask for 1 to ${entries.length}.`,
    );
  }
  return entries.slice(0, count);
}
