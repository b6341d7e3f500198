import type { Arm, Bounds, Obstacle } from '@fleetweave/core';
import {
  armChecker,
  armSpace,
  bodyChecker,
  bodyOf,
  euclideanSpace,
  indexFloor,
  provingChecker,
  se2Space,
  se3Space,
} from '@fleetweave/core';
import { rectangle } from '@fleetweave/core/internal';
import type { Scene } from './draw.js';

const block = (...bounds: Bounds): Obstacle => ({ polygon: rectangle(...bounds) });

/** Two rooms, and a corridor between them from x = 4 to 6 and y = 4.7 to 5.3. */
const ROOMS = indexFloor({
  kind: 'shapes',
  bounds: [0, 0, 10, 10],
  obstacles: [block(4, 0, 6, 4.7), block(4, 5.3, 6, 10)],
});

export const DISC: Scene = {
  space: euclideanSpace([0, 0], [10, 10]),
  checker: bodyChecker(ROOMS, bodyOf({ shape: { kind: 'disc', radius: 0.25 }, margin: 0 })),
};

/** Its reference point is at one end. */
export const PLANK: Scene = {
  space: se2Space(ROOMS.bounds),
  checker: bodyChecker(
    ROOMS,
    bodyOf({
      shape: {
        kind: 'polygon',
        points: [
          [0, -0.1],
          [0.9, -0.1],
          [0.9, 0.1],
          [0, 0.1],
        ],
      },
      margin: 0,
    }),
  ),
};

export const THREE_LINKS: Arm = {
  base: [2.5, 5],
  radius: 0.05,
  links: [{ length: 1.2 }, { length: 1.2, limits: [-2.5, 2.5] }, { length: 1 }],
};
export const ARM: Scene = { space: armSpace(THREE_LINKS), checker: armChecker(ROOMS, THREE_LINKS) };

const POSES = se3Space([0, 0, 0], [10, 10, 10], 0.5);

/** A rod 2 long, along its own z, between a floor at z = 3 and a ceiling at z = 7. Blocked, it knows no depth. */
export const ROD: Scene = {
  space: POSES,
  checker: provingChecker(
    POSES,
    ([, , z, qx, qy]) => Math.max(0, 2 - Math.abs(z - 5) - Math.abs(1 - 2 * (qx * qx + qy * qy))) / 2,
  ),
};
