import type { LaneGraph, Point, Scenario, Station } from '@fleetweave/core';
import { lineOf, norm } from '@fleetweave/core/internal';
import type { LegendEntry } from '../ui/legend.js';
import { placeAt } from './camera.js';
import { paintLabels } from './labels.js';
import type { Layer } from './layer.js';
import type { Painting } from './painting.js';
import type { Palette } from '../ui/palette.js';

type Kind = NonNullable<Station['role']> | 'station';

const KINDS: Readonly<Record<Kind, LegendEntry>> = {
  station: { name: 'Station', colour: 'moving', mark: 'square' },
  parking: { name: 'Parking', colour: 'parked', mark: 'square' },
  charger: { name: 'Charger', colour: 'arrived', mark: 'square' },
};

/** In pixels. An arrow needs a lane of a few times its size. */
const ARROW = 4;
const SHORTEST_WITH_ARROW = 5 * ARROW;
const TEXT_HEIGHT = 10;
/** Half the side of a station's square, in metres. */
export const STATION_REACH = 0.4;
/** The same, in pixels, at the least. */
const SMALLEST_STATION = 2.5;
/** In pixels to a metre. Further out, names and nodes would hide the floor. */
const DETAILED = 10;

/** The lanes, with an arrow on each that is one-way, and the stations. */
export function sitePainting({ lanes, stations = [] }: Pick<Scenario, 'lanes' | 'stations'>): Painting {
  const lines = lanes ? linesOf(lanes) : [];
  const kinds = new Set(stations.map(kindOf));
  return {
    legend: [
      ...(lanes ? [{ name: 'Lane', colour: 'edge', mark: 'line' } as const] : []),
      ...Array.from(kinds, (kind) => KINDS[kind]),
    ],
    paintStill(layer, palette) {
      layer.useScreen();
      paintLanes(layer, lines, palette);
      paintStations(layer, stations, palette);
      if (layer.camera.scale >= DETAILED) paintStationNames(layer, stations, palette);
    },
  };
}

interface Line {
  readonly points: readonly Point[];
  readonly isOneWay: boolean;
}

/** Two lanes that run along one line in opposite directions are drawn as one. */
function linesOf(graph: LaneGraph): Line[] {
  const byCourse = new Map<string, Line>();
  for (const lane of graph.lanes) {
    const points = lineOf(graph, lane);
    const opposite = String(points.toReversed());
    if (byCourse.has(opposite)) byCourse.set(opposite, { points, isOneWay: false });
    else if (!byCourse.has(String(points))) byCourse.set(String(points), { points, isOneWay: true });
  }
  return [...byCourse.values()];
}

function paintLanes({ pen, camera }: Layer, lines: readonly Line[], palette: Palette): void {
  const [strokes, marks] = [new Path2D(), new Path2D()];
  for (const { points, isOneWay } of lines) {
    const onScreen = points.map((point) => camera.toScreen(placeAt(point)));
    strokes.moveTo(...onScreen[0]);
    for (const point of onScreen) strokes.lineTo(...point);
    if (isOneWay) addArrow(marks, onScreen);
    if (camera.scale < DETAILED) continue;
    for (const [left, top] of [onScreen[0], onScreen[onScreen.length - 1]]) {
      marks.moveTo(left, top);
      marks.arc(left, top, 1.8, 0, 2 * Math.PI);
    }
  }
  pen.strokeStyle = pen.fillStyle = palette.edge;
  pen.lineWidth = 1;
  pen.globalAlpha = 0.6;
  pen.stroke(strokes);
  pen.globalAlpha = 1;
  pen.fill(marks);
}

/** Half way along. */
function addArrow(path: Path2D, points: readonly Point[]): void {
  const lengths = points.slice(1).map(([x, y], at) => norm(x - points[at][0], y - points[at][1]));
  let left = lengths.reduce((sum, length) => sum + length, 0) / 2;
  if (2 * left < SHORTEST_WITH_ARROW) return;
  let piece = 0;
  while (left > lengths[piece]) left -= lengths[piece++];
  const [[fromX, fromY], [toX, toY]] = points.slice(piece);
  const [dx, dy] = [(toX - fromX) / lengths[piece], (toY - fromY) / lengths[piece]];
  const at = (ahead: number, aside: number): Point => [
    fromX + (left + ARROW * ahead) * dx - ARROW * aside * dy,
    fromY + (left + ARROW * ahead) * dy + ARROW * aside * dx,
  ];
  path.moveTo(...at(1, 0));
  path.lineTo(...at(-1, 0.8));
  path.lineTo(...at(-1, -0.8));
}

function paintStations(layer: Layer, stations: readonly Station[], palette: Palette): void {
  const { pen } = layer;
  pen.lineWidth = 1;
  for (const station of stations) {
    pen.fillStyle = pen.strokeStyle = palette[KINDS[kindOf(station)].colour];
    beginStation(layer, station);
    pen.globalAlpha = 0.14;
    pen.fill();
    pen.globalAlpha = 0.55;
    pen.stroke();
  }
  pen.globalAlpha = 1;
}

/** Below each station, since robots have theirs above. */
function paintStationNames(layer: Layer, stations: readonly Station[], palette: Palette): void {
  const labels = stations.map(({ x, y, name }) => ({ x, y, text: name }));
  const drop = halfSide(layer.camera.scale) + TEXT_HEIGHT + 1;
  paintLabels(layer, labels, { height: TEXT_HEIGHT, weight: 400, colour: 'parked', drop }, palette);
}

/** A frame that singles a station out, with its name even from afar. */
export function paintStationMark(layer: Layer, station: Station, palette: Palette): void {
  const { pen, camera } = layer;
  layer.useScreen();
  pen.strokeStyle = palette.ink;
  pen.lineWidth = 2;
  beginStation(layer, station);
  pen.stroke();
  if (camera.scale < DETAILED) paintStationNames(layer, [station], palette);
}

function beginStation({ pen, camera }: Layer, station: Station): void {
  const [left, top] = camera.toScreen(station);
  const half = halfSide(camera.scale);
  pen.beginPath();
  pen.roundRect(left - half, top - half, 2 * half, 2 * half, half / 4);
}

function halfSide(scale: number): number {
  return Math.max(SMALLEST_STATION, STATION_REACH * scale);
}

function kindOf({ role }: Station): Kind {
  return role ?? 'station';
}
