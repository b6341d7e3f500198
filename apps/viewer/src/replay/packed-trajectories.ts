import type { Knot, Trajectory } from '@fleetweave/core';
import { IntegerReader, IntegerWriter } from '../packing/bytes.js';

/** Micrometres and microseconds: speed is derived from both, and must stay true on a short leg. */
const STEPS_PER_UNIT = 1e6;
const NO_SPEED = -1;

/** Time and pose are stored as the change since the last knot, which is small and often repeats. */
export function packTrajectories(trajectories: readonly Trajectory[]): Uint8Array {
  const writer = new IntegerWriter();
  writer.write(trajectories.length);
  for (const trajectory of trajectories) {
    writer.write(trajectory.length);
    let last: Knot = { t: 0, x: 0, y: 0, theta: 0 };
    for (const knot of trajectory) {
      writer.write(toSteps(knot.t) - toSteps(last.t));
      writer.write(toSteps(knot.x) - toSteps(last.x));
      writer.write(toSteps(knot.y) - toSteps(last.y));
      writer.write(toSteps(knot.theta) - toSteps(last.theta));
      writer.write(knot.v === undefined ? NO_SPEED : toSteps(Math.max(0, knot.v)));
      writer.write(toSteps(knot.curvature ?? 0));
      last = knot;
    }
  }
  return writer.bytes;
}

export function unpackTrajectories(bytes: Uint8Array): Trajectory[] {
  const reader = new IntegerReader(bytes);
  return Array.from({ length: reader.read() }, () => {
    let [t, x, y, theta] = [0, 0, 0, 0];
    return Array.from({ length: reader.read() }, (): Knot => {
      t += reader.read();
      x += reader.read();
      y += reader.read();
      theta += reader.read();
      const v = reader.read();
      return {
        t: t / STEPS_PER_UNIT,
        x: x / STEPS_PER_UNIT,
        y: y / STEPS_PER_UNIT,
        theta: theta / STEPS_PER_UNIT,
        v: v === NO_SPEED ? undefined : v / STEPS_PER_UNIT,
        curvature: reader.read() / STEPS_PER_UNIT,
      };
    });
  });
}

function toSteps(value: number): number {
  return Math.round(value * STEPS_PER_UNIT);
}
