import { motionLength, poseAlong, type Motion, type Pose } from '@fleetweave/core';
import { norm, poseAfter } from '@fleetweave/core/internal';

/** A stretch driven forwards with the steering held. Curvature to the left is positive. */
export interface Arc {
  readonly length: number;
  readonly curvature: number;
}

/** What is shorter than this, in metres, is rounding. */
const SHORTEST = 1e-7;

export function motionsOf(start: Pose, arcs: readonly Arc[]): Motion[] {
  let to = start;
  return arcs.map(({ length, curvature }) => {
    const from = to;
    to = poseAfter(from, length, length * curvature);
    return { from, to, curvature };
  });
}

export function arcOf(motion: Motion): Arc {
  return { length: motionLength(motion), curvature: motion.curvature };
}

export function lengthOf(arcs: readonly Arc[]): number {
  return arcs.reduce((sum, { length }) => sum + length, 0);
}

export function firstMetres(arcs: readonly Arc[], metres: number): Arc[] {
  let left = metres;
  return arcs.flatMap(({ length, curvature }) => {
    const taken = Math.min(left, length);
    left -= taken;
    return taken > SHORTEST ? { length: taken, curvature } : [];
  });
}

/** The steering that is still to come on a route, for a car that has got as far as the point nearest to it. */
export function arcsAhead(route: readonly Motion[], pose: Pose): Arc[] {
  const arcs = route.map(arcOf);
  let least = Infinity;
  let ahead: Arc[] = [];
  route.forEach((motion, at) => {
    const { length, curvature } = arcs[at];
    const along = seenFrom(motion.from, pose);
    const abreast =
      curvature === 0 ? along.x : Math.atan2(curvature * along.x, 1 - curvature * along.y) / curvature;
    const done = Math.max(0, Math.min(length, abreast));
    const nearest = poseAlong(motion, done / length);
    const miss = norm(nearest.x - pose.x, nearest.y - pose.y);
    if (miss >= least - SHORTEST) return;
    least = miss;
    ahead = [{ length: length - done, curvature }, ...arcs.slice(at + 1)];
  });
  return ahead.filter(({ length }) => length > SHORTEST);
}

/** A place in the frame of a pose. */
export function seenFrom(pose: Pose, { x, y }: Pick<Pose, 'x' | 'y'>): Pick<Pose, 'x' | 'y'> {
  const cos = Math.cos(pose.theta);
  const sin = Math.sin(pose.theta);
  return { x: cos * (x - pose.x) + sin * (y - pose.y), y: cos * (y - pose.y) - sin * (x - pose.x) };
}
