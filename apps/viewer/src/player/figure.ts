import type { Point, Pose, Robot } from '@fleetweave/core';
import { boundsOf, norm, polygonContains } from '@fleetweave/core/internal';
import type { Place } from './camera.js';
import type { Colour } from '../ui/palette.js';

/** What it takes to draw a robot. */
export type Likeness = Pick<Robot, 'id' | 'shape' | 'margin' | 'start'>;

/** A robot that another lets go first and, where that is known, the contested place. */
export type Yielding = { readonly for: string } | (Place & { readonly for: string });

/** A robot as a player shows it. Its fleet sets the fields that can change. */
export class Figure {
  /** How far the body and its margin reach from the reference point. */
  readonly reach: number;
  /** A circle in the middle of the body, in its own frame, for the arrow that shows the heading. */
  readonly hub: Place & { readonly radius: number };
  pose: Pose;
  colour: Colour = 'parked';
  isPresent = true;
  waits: readonly Yielding[] = [];
  isLoaded = false;
  /** It may be elsewhere by now, and is drawn hollow. */
  isUnsure = false;
  /** The body with its margin is all that lies within `padding` of this outline. */
  private readonly corners: readonly Point[];
  private readonly padding: number;

  constructor(readonly robot: Likeness) {
    const { shape, margin, start } = robot;
    const [minX, minY, maxX, maxY] =
      shape.kind === 'disc' ? boundsOf([0, 0], shape.radius) : boundsOf(shape.points.flat());
    this.hub = { x: (minX + maxX) / 2, y: (minY + maxY) / 2, radius: Math.min(maxX - minX, maxY - minY) / 2 };
    this.corners = shape.kind === 'disc' ? [[0, 0]] : shape.points;
    this.padding = margin + (shape.kind === 'disc' ? shape.radius : 0);
    this.reach = this.padding + Math.max(...this.corners.map((corner) => norm(...corner)));
    this.pose = start;
  }

  /** The middle of the top of the box round the body and its margin, as it now stands. */
  get top(): Place {
    const { corners, padding, pose } = this;
    const [cos, sin] = [Math.cos(pose.theta), Math.sin(pose.theta)];
    const placed = corners.flatMap(([x, y]) => [pose.x + cos * x - sin * y, pose.y + sin * x + cos * y]);
    const [minX, , maxX, maxY] = boundsOf(placed, padding);
    return { x: (minX + maxX) / 2, y: maxY };
  }

  /** About how far a place is from the body. It is not positive within it. */
  gapTo({ x, y }: Place): number {
    const { pose, hub } = this;
    const { shape } = this.robot;
    const [cos, sin] = [Math.cos(pose.theta), Math.sin(pose.theta)];
    const ahead = cos * (x - pose.x) + sin * (y - pose.y);
    const left = cos * (y - pose.y) - sin * (x - pose.x);
    const gap = norm(ahead - hub.x, left - hub.y) - hub.radius;
    return shape.kind === 'polygon' && polygonContains(shape.points, ahead, left) ? Math.min(0, gap) : gap;
  }
}
