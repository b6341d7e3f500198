import type { Layer } from '../../player/layer.js';
import { beginCircle } from '../../player/outlines.js';
import type { Palette } from '../../ui/palette.js';
import { MARKS, pathsMarked, type CycleSketch, type SketchedCycle } from './cycle-sketch.js';

/** The paths that one cycle tested, and the collision sites that it learned from. */
export function paintCycle(
  layer: Layer,
  { paths }: CycleSketch,
  cycle: SketchedCycle,
  palette: Palette,
): void {
  const { pen } = layer;
  const strokePaths = (which: readonly number[], colour: string, width: number, opacity: number): void => {
    pen.beginPath();
    for (const path of which) {
      pen.moveTo(0, 0);
      for (const [x, y] of paths[path]) pen.lineTo(x, y);
    }
    Object.assign(pen, { strokeStyle: colour, lineWidth: layer.pixels(width), globalAlpha: opacity });
    pen.stroke();
  };
  layer.useFrame(cycle.pose);
  strokePaths(pathsMarked(cycle, MARKS.collided), palette.parked, 0.5, 0.45);
  strokePaths(pathsMarked(cycle, MARKS.survived), palette.arrived, 0.6, 0.6);

  Object.assign(pen, {
    fillStyle: palette.failed,
    strokeStyle: palette.failed,
    lineWidth: layer.pixels(0.75),
  });
  for (const [x, y, ...ranges] of cycle.sites) {
    // The sides meet on the line from the car through the site.
    const away = Math.atan2(y, x);
    pen.beginPath();
    ranges.forEach((range, side) => {
      pen.arc(x, y, range, away + (side - 1) * Math.PI, away + side * Math.PI);
    });
    pen.closePath();
    pen.globalAlpha = 0.07;
    pen.fill();
    pen.globalAlpha = 0.5;
    pen.stroke();
    pen.globalAlpha = 1;
    beginCircle(pen, [x, y], Math.min(layer.pixels(2.5), (ranges.at(0) ?? Infinity) / 6));
    pen.fill();
  }
  strokePaths(cycle.chosen === undefined ? [] : [cycle.chosen], palette.moving, 2.5, 1);
}
