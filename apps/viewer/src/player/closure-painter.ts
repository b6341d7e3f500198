import type { Closure, LaneGraph } from '@fleetweave/core';
import { lineOf } from '@fleetweave/core/internal';
import type { LegendEntry } from '../ui/legend.js';
import { placeAt, type Place } from './camera.js';
import { paintLabels } from './labels.js';
import type { Layer } from './layer.js';
import { beginObstacle } from './outlines.js';
import type { Palette } from '../ui/palette.js';

export const CLOSED: LegendEntry = { name: 'Closed', colour: 'failed', mark: 'patch' };

/** Closed floor or a closed lane, with its name. */
export function paintClosure(
  layer: Layer,
  { id, area }: Closure,
  graph: LaneGraph | undefined,
  palette: Palette,
): void {
  const { pen, camera } = layer;
  let outline: Place[] = [];
  if (area) {
    outline = ('polygon' in area ? area.polygon : [area.circle.center]).map(placeAt);
    layer.useScreen();
    pen.fillStyle = pen.strokeStyle = palette.failed;
    pen.lineWidth = 1;
    beginObstacle(pen, camera, area);
    pen.stroke();
    pen.globalAlpha = 0.22;
    pen.fill();
  } else if (graph) {
    pen.globalAlpha = 0.3;
    for (const lane of graph.lanes.filter((each) => each.id === id)) {
      outline = lineOf(graph, lane).map(placeAt);
      layer.strokeLine(outline, { colour: palette.failed, width: 8 });
    }
  }
  pen.globalAlpha = 1;
  const mean = (axis: keyof Place): number =>
    outline.reduce((sum, place) => sum + place[axis], 0) / outline.length;
  const label = { x: mean('x'), y: mean('y'), text: id };
  paintLabels(layer, [label], { height: 10, weight: 600, colour: 'failed', drop: 3 }, palette);
}
