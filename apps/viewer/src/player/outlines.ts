import type { Obstacle, Point, Shape } from '@fleetweave/core';
import { placeAt, type Camera } from './camera.js';
import type { Figure } from './figure.js';

function beginPolygon(pen: CanvasRenderingContext2D, points: readonly Point[]): void {
  pen.beginPath();
  for (const [x, y] of points) pen.lineTo(x, y);
  pen.closePath();
}

export function beginCircle(pen: CanvasRenderingContext2D, [x, y]: Point, radius: number): void {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
}

/** In screen pixels. */
export function beginObstacle(pen: CanvasRenderingContext2D, camera: Camera, obstacle: Obstacle): void {
  const onScreen = (point: Point): Point => camera.toScreen(placeAt(point));
  if ('polygon' in obstacle) beginPolygon(pen, obstacle.polygon.map(onScreen));
  else beginCircle(pen, onScreen(obstacle.circle.center), obstacle.circle.radius * camera.scale);
}

/** In the body frame. */
export function beginFootprint(pen: CanvasRenderingContext2D, shape: Shape): void {
  if (shape.kind === 'disc') beginCircle(pen, [0, 0], shape.radius);
  else beginPolygon(pen, shape.points);
}

/** The arrowhead that shows a heading, in the body frame. */
export function beginArrow(pen: CanvasRenderingContext2D, { x, y, radius }: Figure['hub']): void {
  beginPolygon(pen, [
    [x + 0.7 * radius, y],
    [x - 0.4 * radius, y + 0.48 * radius],
    [x - 0.15 * radius, y],
    [x - 0.4 * radius, y - 0.48 * radius],
  ]);
}

/** A parcel, and a dot in front of it. */
export function beginLoad(pen: CanvasRenderingContext2D, { x, y, radius }: Figure['hub']): void {
  beginCircle(pen, [x + 0.72 * radius, y], 0.12 * radius);
  pen.rect(x - 0.45 * radius, y - 0.45 * radius, 0.9 * radius, 0.9 * radius);
}
