import type { Place } from './camera.js';
import { paintFigure, paintHalo, SMALLEST_OUTLINE } from './figure-painter.js';
import type { Figure, Yielding } from './figure.js';
import type { Fleet } from './fleet.js';
import { paintLabels, type LabelStyle } from './labels.js';
import type { Layer } from './layer.js';
import { beginArrow, beginCircle } from './outlines.js';
import type { Palette } from '../ui/palette.js';

/** Of a robot's radius, in pixels. */
const SMALLEST_NAMED = 7;
const MOST_NAMED = 60;
const POINTER_PIXELS = 7;
const NAME: LabelStyle = { height: 11, weight: 500, colour: 'ink', drop: -7 };

/** The robots as they now stand, their ways, and who waits for whom, on top of what the layer holds. */
export function paintFleet(layer: Layer, fleet: Fleet, chosen: Figure | undefined, palette: Palette): void {
  const visible = [...fleet.figures.values()].filter(
    ({ isPresent, pose, reach }) => isPresent && layer.camera.sees(pose, reach),
  );
  const selected = chosen?.isPresent ? [chosen] : [];
  const leaders = selected.flatMap(({ waits }) => waits.flatMap((wait) => fleet.figures.get(wait.for) ?? []));
  const isAtLeast = (pixels: number) => (figure: Figure) => figure.reach >= layer.pixels(pixels);

  for (const leader of leaders) paintHalo(layer, leader, palette.waiting, palette);
  for (const figure of selected) paintHalo(layer, figure, palette.ink, palette);
  layer.isolate(() => {
    fleet.paintWays(layer, chosen, palette);
  });
  for (const figure of new Set([...visible.filter(isAtLeast(SMALLEST_OUTLINE)), ...selected])) {
    for (const wait of figure.waits) paintWait(layer, fleet, figure.pose, wait, figure === chosen, palette);
  }
  for (const figure of visible) paintFigure(layer, figure, palette);

  const troubled = visible.filter(({ colour }) => colour === 'failed').slice(0, MOST_NAMED);
  const others = visible.length <= MOST_NAMED ? visible.filter(isAtLeast(SMALLEST_NAMED)) : [];
  const named = [...new Set([...selected, ...leaders, ...troubled, ...others])];
  paintLabels(
    layer,
    named.map(({ top, robot }) => ({ ...top, text: robot.id })),
    NAME,
    palette,
  );
  for (const figure of named) fleet.paintBadge?.(layer, figure, palette);
}

/** A line to the robot that goes first. Shown in full, it leads through a ring at the contested place. */
function paintWait(
  layer: Layer,
  { figures }: Fleet,
  from: Place,
  wait: Yielding,
  isInFull: boolean,
  palette: Palette,
): void {
  const contested = isInFull && 'x' in wait ? [wait] : [];
  const leader = figures.get(wait.for);
  const places = [from, ...contested, leader?.pose ?? from];
  layer.pen.globalAlpha = isInFull ? 1 : 0.7;
  layer.strokeLine(places, { colour: palette.waiting, width: isInFull ? 2 : 1.25, isDashed: true });
  if (leader) paintPointer(layer, places[places.length - 2], leader, palette.waiting);
  layer.pen.globalAlpha = 1;
  for (const place of contested) {
    layer.useScreen();
    layer.pen.fillStyle = palette.floor;
    beginCircle(layer.pen, layer.camera.toScreen(place), 4);
    layer.pen.fill();
    layer.pen.stroke();
  }
}

/** An arrowhead that ends a line just short of a robot. */
function paintPointer(layer: Layer, from: Place, { pose, reach }: Figure, colour: string): void {
  const radius = Math.min(reach, layer.pixels(POINTER_PIXELS));
  layer.useFrame({ ...pose, theta: Math.atan2(pose.y - from.y, pose.x - from.x) });
  layer.pen.fillStyle = colour;
  beginArrow(layer.pen, { x: -reach - radius, y: 0, radius });
  layer.pen.fill();
}
