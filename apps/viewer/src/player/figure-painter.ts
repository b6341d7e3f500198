import type { Figure } from './figure.js';
import type { Layer } from './layer.js';
import { beginArrow, beginFootprint, beginLoad } from './outlines.js';
import type { Palette } from '../ui/palette.js';

// Detail is left out where it could not be seen. Sizes are of a robot's radius, in pixels.
export const SMALLEST_OUTLINE = 2;
const SMALLEST_ARROW = 4;

/** The body with its margin, and on it the heading or the load. */
export function paintFigure(layer: Layer, figure: Figure, palette: Palette): void {
  const { pen } = layer;
  const { robot, pose, reach, hub, isUnsure } = figure;
  const colour = palette[figure.colour];
  if (reach < layer.pixels(SMALLEST_OUTLINE)) {
    const half = Math.max(0.9 * reach, layer.pixels(1.25));
    layer.useFrame({ x: pose.x, y: pose.y, theta: 0 });
    pen.fillStyle = colour;
    pen.fillRect(-half, -half, 2 * half, 2 * half);
    return;
  }

  layer.useFrame(pose);
  beginFootprint(pen, robot.shape);
  if (robot.margin >= layer.pixels(0.5)) {
    pen.globalAlpha = 0.25;
    strokeAround(layer, robot.margin, colour);
    pen.globalAlpha = 1;
  }
  pen.fillStyle = isUnsure ? palette.floor : colour;
  pen.fill();
  if (isUnsure) strokeAround(layer, layer.pixels(0.75), colour);
  if (hub.radius < layer.pixels(SMALLEST_ARROW)) return;
  pen.fillStyle = isUnsure ? colour : palette.floor;
  (figure.isLoaded ? beginLoad : beginArrow)(pen, hub);
  pen.fill();
}

/** A line that follows the footprint, a little outside its margin. */
export function paintHalo(layer: Layer, { robot, pose }: Figure, colour: string, palette: Palette): void {
  layer.useFrame(pose);
  beginFootprint(layer.pen, robot.shape);
  strokeAround(layer, robot.margin + layer.pixels(4), colour);
  strokeAround(layer, robot.margin + layer.pixels(2), palette.floor);
}

/** A stroke with round joins covers exactly the current path, grown by half its width. */
function strokeAround({ pen }: Layer, distance: number, colour: string): void {
  pen.strokeStyle = colour;
  pen.lineWidth = 2 * distance;
  pen.stroke();
}
