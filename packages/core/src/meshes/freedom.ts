import { norm, TOUCH, wrapAngle } from '../geometry/plane.js';
import { se2Space } from '../spaces/se2.js';
import { se3Space } from '../spaces/se3.js';
import type { Space, State } from '../spaces/space.js';
import type { Mesh } from './box-tree.js';

/** How a rigid body may move. It lets one collider, which works in space, serve the plane too. */
export interface Freedom {
  readonly isPlanar: boolean;
  /** The box that holds the body's origin. */
  readonly low: readonly number[];
  readonly high: readonly number[];
  /** The states, with distance as the way travelled plus `perRadian` times the angle turned. */
  space(perRadian: number): Space;
  /** The state as one of `se3Space`. It may be written to `spare`. */
  poseOf(state: State, spare: State): State;
  writeState(pose: State, out: State): void;
  /** How far a point of the body can be from the axis of a turn. */
  lever(x: number, y: number, z: number): number;
}

export function spatialFreedom(low: readonly number[], high: readonly number[]): Freedom {
  return {
    isPlanar: false,
    low,
    high,
    space: (perRadian) => se3Space(low, high, perRadian),
    poseOf: (state) => state,
    writeState(pose, out) {
      out.set(pose);
    },
    lever: (x, y, z) => Math.sqrt(x * x + y * y + z * z),
  };
}

export function planarFreedom(low: readonly number[], high: readonly number[]): Freedom {
  return {
    isPlanar: true,
    low,
    high,
    space: (perRadian) => ({
      ...se2Space([low[0], low[1], high[0], high[1]], perRadian),
      distance: (from, to) =>
        norm(to[0] - from[0], to[1] - from[1]) + perRadian * Math.abs(wrapAngle(to[2] - from[2])),
    }),
    poseOf(state, spare) {
      spare[0] = state[0];
      spare[1] = state[1];
      spare[5] = Math.sin(state[2] / 2);
      spare[6] = Math.cos(state[2] / 2);
      return spare;
    },
    writeState(pose, out) {
      out[0] = pose[0];
      out[1] = pose[1];
      out[2] = wrapAngle(2 * Math.atan2(pose[5], pose[6]));
    },
    lever: norm,
  };
}

export function isInBox({ low, high }: Freedom, state: State): boolean {
  for (let axis = 0; axis < low.length; axis++) {
    if (!(state[axis] >= low[axis] - TOUCH && state[axis] <= high[axis] + TOUCH)) return false;
  }
  return true;
}

/** How far a body reaches from the axis of any turn. */
export function radiusOf(body: Mesh, freedom: Freedom): number {
  let radius = TOUCH;
  for (let at = 0; at < body.length; at += 3) {
    radius = Math.max(radius, freedom.lever(body[at], body[at + 1], body[at + 2]));
  }
  return radius;
}
