import { poseAlong, stateAt, type Trajectory } from '@fleetweave/core';
import { destinationOf, motionBend } from '@fleetweave/core/internal';
import type { Place } from '../player/camera.js';
import type { Figure } from '../player/figure.js';
import type { Layer } from '../player/layer.js';
import { beginArrow, beginCircle, beginFootprint } from '../player/outlines.js';
import type { Track } from './replay.js';

/** The most that an arc turns, in radians, within one drawn chord. */
const CHORD_BEND = 0.08;

/** A robot with no route gets a dashed line to where it should go. */
export function paintRoute(layer: Layer, { robot, trajectory }: Track, colour: string, width: number): void {
  if (trajectory.length > 1) layer.strokeLine(routeOf(trajectory), { colour, width });
  else layer.strokeLine([robot.start, destinationOf(robot)], { colour, width, isDashed: true });
}

/** The outline of the robot as it will stand, with an arrow if the goal has a heading. */
export function paintGoal(
  layer: Layer,
  { robot, trajectory }: Track,
  { hub, reach }: Figure,
  colour: string,
  width: number,
): void {
  const { goal } = robot;
  if (!goal || !layer.camera.sees(goal, reach)) return;
  const { pen } = layer;
  layer.useFrame({ x: goal.x, y: goal.y, theta: goal.theta ?? trajectory[trajectory.length - 1].theta });
  pen.strokeStyle = colour;
  pen.lineWidth = layer.pixels(width);
  if (reach < layer.pixels(1.5)) beginCircle(pen, [0, 0], layer.pixels(1.5));
  else beginFootprint(pen, robot.shape);
  pen.stroke();
  if (goal.theta === undefined || hub.radius < layer.pixels(6)) return;
  beginArrow(pen, hub);
  pen.stroke();
}

/** Where a robot is at even steps between two times. */
export function placesBetween({ trajectory }: Track, from: number, to: number, chords: number): Place[] {
  return Array.from({ length: chords + 1 }, (_, chord) =>
    stateAt(trajectory, from + ((to - from) * chord) / chords),
  );
}

/** Places along a trajectory, close enough on its arcs to be joined by straight lines. */
function routeOf(trajectory: Trajectory): Place[] {
  const places: Place[] = [trajectory[0]];
  for (let leg = 1; leg < trajectory.length; leg++) {
    const from = trajectory[leg - 1];
    const motion = { from, to: trajectory[leg], curvature: from.curvature ?? 0 };
    const chords = Math.max(1, Math.ceil(Math.abs(motionBend(motion)) / CHORD_BEND));
    for (let chord = 1; chord <= chords; chord++) places.push(poseAlong(motion, chord / chords));
  }
  return places;
}
