import { stateAt, type Goal, type RobotPlan, type Search } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';
import type { Instance } from '../../model/strategy.js';

/** Two robots meet when their centres are within this many times the sum of their radii. */
const NEAR = 2;

/** For each robot of a plan, the places where it meets another, about a radius apart. */
export function* encountersIn(plan: readonly RobotPlan[], { robots, bodies }: Instance): Search<Goal[][]> {
  const radii = bodies.map(({ outerRadius }) => outerRadius);
  const tick = radii.reduce((least, radius, at) => Math.min(least, radius / robots[at].maxSpeed), Infinity);
  const end = plan.reduce(
    (latest, { trajectory }) => Math.max(latest, trajectory[trajectory.length - 1].t),
    0,
  );
  const encounters = robots.map((): Goal[] => []);
  const apart = (a: Goal, b: Goal): number => norm(a.x - b.x, a.y - b.y);
  for (let time = 0; time < end + tick; time += tick) {
    const places = plan.map(({ trajectory }) => stateAt(trajectory, time));
    places.forEach((place, robot) => {
      const last = encounters[robot].at(-1);
      if (last && apart(last, place) < radii[robot]) return;
      const isNear = (other: Goal, at: number): boolean =>
        at !== robot && apart(place, other) < NEAR * (radii[robot] + radii[at]);
      if (places.some(isNear)) encounters[robot].push(place);
    });
    yield { stage: 'weighing risk' };
  }
  return encounters;
}
