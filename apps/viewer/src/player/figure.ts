import { boundsOf, norm, polygonContains, type Point, type Pose, type Robot } from '@fleetweave/core';
import type { Track } from '../replay/replay.js';
import type { Activity } from '../replay/activity.js';
import type { Place } from './camera.js';

export type Body = Pick<Robot, 'id' | 'shape' | 'margin' | 'start'>;

/** A robot as a player shows it. The last two fields change with every frame. */
export interface Figure {
  readonly track: Track;
  /** The body with its margin is all that lies within `padding` of this outline. */
  readonly corners: readonly Point[];
  readonly padding: number;
  /** How far the body and its margin reach from the reference point. */
  readonly reach: number;
  /** A circle in the middle of the body, in its own frame, for the arrow that shows the heading. */
  readonly hub: { readonly x: number; readonly y: number; readonly radius: number };
  pose: Pose;
  activity: Activity;
}

export function figureOf(track: Track): Figure {
  const { shape, margin, start } = track.robot;
  const [minX, minY, maxX, maxY] =
    shape.kind === 'disc' ? boundsOf([0, 0], shape.radius) : boundsOf(shape.points.flat());
  const hub = { x: (minX + maxX) / 2, y: (minY + maxY) / 2, radius: Math.min(maxX - minX, maxY - minY) / 2 };
  const corners: readonly Point[] = shape.kind === 'disc' ? [[0, 0]] : shape.points;
  const padding = margin + (shape.kind === 'disc' ? shape.radius : 0);
  const reach = padding + Math.max(...corners.map((corner) => norm(...corner)));
  return { track, corners, padding, reach, hub, pose: start, activity: 'parked' };
}

/** The middle of the top of the box round the body and its margin, as it now stands. */
export function topOf({ corners, padding, pose }: Figure): Place {
  const [cos, sin] = [Math.cos(pose.theta), Math.sin(pose.theta)];
  const placed = corners.flatMap(([x, y]) => [pose.x + cos * x - sin * y, pose.y + sin * x + cos * y]);
  const [minX, , maxX, maxY] = boundsOf(placed, padding);
  return { x: (minX + maxX) / 2, y: maxY };
}

/** The robot under a place or, since robots may be tiny on screen, the nearest within `slack` metres. */
export function figureAt(figures: readonly Figure[], place: Place, slack: number): Figure | undefined {
  let nearest: Figure | undefined;
  let least = slack;
  for (const figure of figures) {
    const { pose, hub, track } = figure;
    const cos = Math.cos(pose.theta);
    const sin = Math.sin(pose.theta);
    const ahead = cos * (place.x - pose.x) + sin * (place.y - pose.y);
    const left = cos * (place.y - pose.y) - sin * (place.x - pose.x);
    const { shape } = track.robot;
    if (shape.kind === 'polygon' && polygonContains(shape.points, ahead, left)) return figure;
    const gap = norm(ahead - hub.x, left - hub.y) - hub.radius;
    if (gap < least) [nearest, least] = [figure, gap];
  }
  return nearest;
}
