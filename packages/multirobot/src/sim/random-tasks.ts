import type { Demand, Random, Task } from '@fleetweave/core';
import { randomIndex } from '@fleetweave/core/internal';

/** Tasks in order of release, at the demand's rate as a Poisson process. Without a rate, all are released at 0. */
export function* randomTasks(demand: Demand, random: Random): Generator<Task, undefined> {
  const { rate = Infinity, count = Infinity, pickups, dropoffs, dwell } = demand;
  for (let made = 0, release = 0; made < count;) {
    const pickup = pickups[randomIndex(random, pickups.length)];
    const dropoff = dropoffs[randomIndex(random, dropoffs.length)];
    if (pickup === dropoff) continue;
    yield { id: `t${++made}`, pickup, dropoff, release, dwell, priority: 0 };
    release -= Math.log(1 - random()) / rate;
  }
}
