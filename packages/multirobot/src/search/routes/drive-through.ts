import {
  isMotionFree,
  isPoseFree,
  type Body,
  type Floor,
  type FloorMap,
  type Goal,
  type Motion,
  type Pose,
} from '@fleetweave/core';
import { wrapAngle } from '@fleetweave/core/internal';
import { wallDirection } from '../../model/walls.js';

/** An aisle is followed for at most so many outer radii, and for so many beyond the first place with room to turn. */
const REACH = { most: 200, beyond: 1 };

/**
 * The straight drives through a place in an aisle, from open floor to open floor: a motion in, and a motion out. A
 * robot that cannot reverse needs both, and a lattice seldom lines up well enough with the aisle to give them.
 */
export function drivesThrough(
  floor: Floor,
  map: FloorMap,
  body: Body,
  { x, y, theta }: Goal,
): [into: Motion, out: Motion][] {
  const headings =
    theta === undefined
      ? [0, 1, 2, 3].map((quarter) => wrapAngle(wallDirection(map) + (quarter * Math.PI) / 2))
      : [theta];
  return headings.flatMap((heading): [Motion, Motion][] => {
    const pose = { x, y, theta: heading };
    if (!isPoseFree(floor, body, pose)) return [];
    const [from, to] = [-1, 1].map((sense) => openFloorFrom(floor, body, pose, sense));
    return from && to
      ? [
          [
            { from, to: pose, curvature: 0 },
            { from: pose, to, curvature: 0 },
          ],
        ]
      : [];
  });
}

function openFloorFrom(floor: Floor, body: Body, pose: Pose, sense: number): Pose | undefined {
  const radius = body.outerRadius;
  const ahead = (radii: number): Pose => ({
    x: pose.x + sense * radii * radius * Math.cos(pose.theta),
    y: pose.y + sense * radii * radius * Math.sin(pose.theta),
    theta: pose.theta,
  });
  const canReach = (radii: number): boolean =>
    isMotionFree(floor, body, { from: ahead(radii - 1), to: ahead(radii), curvature: 0 });
  for (let radii = 1; radii <= REACH.most && canReach(radii); radii++) {
    const { x, y } = ahead(radii);
    if (floor.clearance(x, y, radius) >= radius)
      return ahead(canReach(radii + REACH.beyond) ? radii + REACH.beyond : radii);
  }
  return undefined;
}
