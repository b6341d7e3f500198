import { FINEST_PIECE } from '../bodies/collision.js';
import { convexGap, convexHull, type Convex } from '../geometry/convex.js';
import { HALF_TURN, TOUCH } from '../geometry/plane.js';
import type { Floor } from '../maps/floor.js';
import { floorWorkspace } from '../spaces/floor-workspace.js';
import type { MeasuringChecker, State } from '../spaces/space.js';
import { jointTurn } from './arm-space.js';
import { armJoints, checkArm, linkOf, type Arm } from './arm.js';
import { reachFor } from './reach-for.js';

/**
 * Checks an arm in `armSpace` against a floor, its joint limits and itself. Two links that share a joint may
 * fold over each other. Motions are proved free, with no fixed step.
 */
export function armChecker(floor: Floor, arm: Arm): MeasuringChecker {
  checkArm(arm);
  const { links, radius } = arm;
  const radii = links.map(() => radius);
  const roomAtBase = Math.max(0, floor.clearance(...arm.base));
  const isInLimits = (angles: State): boolean =>
    links.every(
      ({ limits }, at) => !limits || (angles[at] >= limits[0] - TOUCH && angles[at] <= limits[1] + TOUCH),
    );
  const gapAt = (angles: ArrayLike<number>, cap: number): number => {
    const joints = armJoints(arm, angles);
    return leastGap(
      floor,
      links.map((_, at) => linkOf(joints, at)),
      radii,
      cap,
    );
  };
  const isFree = (angles: State): boolean => isInLimits(angles) && gapAt(angles, 0) >= -TOUCH;

  /** Halves a motion until each link stays within a clear region: the hull of its two places, grown by its bulge. */
  const isSwingFree = (from: readonly number[], turns: readonly number[]): boolean => {
    const after = (share: number): number[] => from.map((angle, at) => angle + share * turns[at]);
    const [first, last] = [armJoints(arm, from), armJoints(arm, after(1))];
    let [swing, travel, bulge] = [0, 0, 0];
    const grown = links.map(({ length }, at) => {
      swing += turns[at];
      travel += length * Math.abs(swing);
      // A point strays from its chord by at most an eighth of its second derivative.
      bulge += (length * swing ** 2) / 8;
      return radius + bulge;
    });
    const hulls = links.map((_, at) => convexHull([...linkOf(first, at), ...linkOf(last, at)]));
    if (leastGap(floor, hulls, grown, 0) >= -TOUCH) return true;
    if (travel < FINEST_PIECE) return false;
    const middle = after(0.5);
    const halves = turns.map((turn) => turn / 2);
    return gapAt(middle, 0) >= -TOUCH && isSwingFree(from, halves) && isSwingFree(middle, halves);
  };

  return {
    isFree,
    isMotionFree(from, to) {
      const turns = links.map((link, at) => jointTurn(link, from[at], to[at]));
      if (links.some(({ limits }, at) => !limits && Math.abs(turns[at]) > HALF_TURN)) return false;
      return isFree(to) && isFree(from) && isSwingFree(Array.from(from), turns);
    },
    // A gap closes by at most the sum of the weighted turns, which is at most sqrt(n) times their norm.
    clearance: (angles) =>
      isInLimits(angles) ? gapAt(angles, roomAtBase) / Math.sqrt(links.length) : -Infinity,
    workspace: floorWorkspace(floor, (point, angles) => reachFor(arm, point, angles)),
  };
}

/** The least gap, up to `cap`, from any link to a wall or to a link that it shares no joint with. */
function leastGap(floor: Floor, shapes: readonly Convex[], radii: readonly number[], cap: number): number {
  let least = cap;
  // The far links sweep the most, so they fail first.
  for (let at = shapes.length - 1; at >= 0 && least >= -TOUCH; at--) {
    least = Math.min(least, floor.convexClearance(shapes[at], least + radii[at]) - radii[at]);
    for (let other = 0; other < at - 1; other++) {
      least = Math.min(least, convexGap(shapes[at], shapes[other]) - radii[at] - radii[other]);
    }
  }
  return least;
}
