import {
  lineOf,
  norm,
  type Bounds,
  type LaneGraph,
  type Point,
  type Scenario,
  type Station,
} from '@fleetweave/core';
import type { Layer } from './layer.js';
import type { Palette } from './palette.js';
import type { LegendEntry, Overlay } from '../replay/overlays/overlay.js';

type Kind = NonNullable<Station['role']> | 'station';

const KINDS: Readonly<Record<Kind, LegendEntry>> = {
  station: { name: 'Station', colour: 'moving', mark: 'patch' },
  parking: { name: 'Parking', colour: 'parked', mark: 'patch' },
  charger: { name: 'Charger', colour: 'arrived', mark: 'patch' },
};

/** In pixels. An arrow needs a lane of a few times its size. */
const ARROW = 4;
const SHORTEST_WITH_ARROW = 5 * ARROW;
const TEXT_HEIGHT = 10;
/** Half the side of a station's square, in metres and, at least, in pixels. */
const STATION = { metres: 0.4, pixels: 2.5 };
/** In pixels to a metre. Further out, names and nodes would hide the floor. */
const DETAILED = 10;

/** The lanes, with an arrow on each that is one-way, and the stations. */
export function site({ lanes, stations = [] }: Pick<Scenario, 'lanes' | 'stations'>): Overlay | undefined {
  if (!lanes && stations.length === 0) return undefined;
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
    const onScreen = points.map(([x, y]) => camera.toScreen({ x, y }));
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

function paintStations({ pen, camera }: Layer, stations: readonly Station[], palette: Palette): void {
  const half = halfSide(camera.scale);
  pen.globalAlpha = 0.3;
  for (const station of stations) {
    const [left, top] = camera.toScreen(station);
    pen.fillStyle = palette[KINDS[kindOf(station)].colour];
    pen.fillRect(left - half, top - half, 2 * half, 2 * half);
  }
  pen.globalAlpha = 1;
}

/** Below each station, since robots have theirs above. A name that an earlier one is in the way of is left out. */
function paintStationNames({ pen, camera }: Layer, stations: readonly Station[], palette: Palette): void {
  pen.font = `${TEXT_HEIGHT}px system-ui, sans-serif`;
  pen.textAlign = 'center';
  pen.lineWidth = 3;
  pen.strokeStyle = palette.floor;
  pen.fillStyle = palette.parked;
  const taken: Bounds[] = [];
  for (const station of stations.filter((place) => camera.sees(place))) {
    const [middle, centre] = camera.toScreen(station);
    const baseline = centre + halfSide(camera.scale) + TEXT_HEIGHT + 1;
    const reach = pen.measureText(station.name).width / 2 + 2;
    const [left, top, right] = [middle - reach, baseline - TEXT_HEIGHT, middle + reach];
    if (taken.some((box) => left < box[2] && box[0] < right && top < box[3] && box[1] < baseline)) continue;
    taken.push([left, top, right, baseline]);
    pen.strokeText(station.name, middle, baseline);
    pen.fillText(station.name, middle, baseline);
  }
}

function halfSide(scale: number): number {
  return Math.max(STATION.pixels, STATION.metres * scale);
}

function kindOf({ role }: Station): Kind {
  return role ?? 'station';
}
