import { defineScenario, seededRandom } from '@fleetweave/core';
import { randomIndex, shuffle } from '@fleetweave/core/internal';
import type { Point, Random, RobotSpec, Scenario, ScenarioSpec } from '@fleetweave/core';
import { place, rectangle } from './plain-geometry.js';
import type { RandomShiftOptions } from './random-shift.js';

export const TIGHT_KINDS = ['loop', 'door', 'racks'] as const;

const AMR = { radius: 0.35, drive: 'differential', maxSpeed: 1.2, maxAccel: 1, maxTurnRate: 2 } as const;
const FORWARD_ONLY: readonly RobotSpec[] = [
  { footprint: rectangle(-0.3, -0.4, 1.1, 0.4), drive: 'car', minTurnRadius: 1.2 },
  { footprint: rectangle(-1, -0.4, 1, 0.4), drive: 'differential', maxTurnRate: 1 },
].map((body) => ({ ...body, reverse: false, maxSpeed: 1.2, maxAccel: 1 }) as RobotSpec);

type TightSite = Pick<ScenarioSpec, 'map' | 'lanes' | 'defaults' | 'robots'> & {
  readonly places: readonly (Point | string)[];
  /** It can be closed for good, and every station still be served. */
  readonly dispensable?: readonly Point[];
};

/**
 * A site where robots get in each other's way, the same for the same seed: a crowded one-way loop with dead-end
 * spurs, two rooms with a single door, or racks among which the robots cannot reverse. Every task is possible.
 */
export function tightShift(seed: number, options: Omit<RandomShiftOptions, 'kind'> = {}): Scenario {
  const random = seededRandom(seed, 'tight shift');
  const { tasks: each = 4, span = 80 } = options;
  const draw = { loop, door, racks }[TIGHT_KINDS[seed % TIGHT_KINDS.length]];
  const { places, dispensable, ...site } = draw(random);
  const names = places.map((_, at) => `s${at}`);
  const tasks = Array.from({ length: each * site.robots.length }, (_, index) => {
    const [pickup, dropoff] = shuffle(random, names);
    return { id: `t${index}`, pickup, dropoff, release: span * random(), dwell: randomIndex(random, 4) };
  });
  const stations = Object.fromEntries(places.map((at, index) => [`s${index}`, at]));
  const from = span * random();
  const breakdown = [
    { at: from, breakDown: 'r0' },
    { at: from + 5 + 40 * random(), repair: 'r0' },
  ];
  const closure = dispensable ? [{ at: span * random(), close: 'works', polygon: dispensable }] : [];
  const events = [...(random() < 0.5 ? breakdown : []), ...(random() < 0.6 ? closure : [])];
  return defineScenario({ ...site, stations, tasks, events });
}

function loop(random: Random): TightSite {
  const side = 3 + randomIndex(random, 4);
  const turn = 7 * random();
  const at = (index: number, out = 0): Point =>
    place({ x: 0, y: 0, theta: turn + (Math.floor(index / side) * Math.PI) / 2 }, [
      2 * (index % side) - side,
      -side - out,
    ]);
  const ring = [...Array(4 * side).keys()];
  const stops = shuffle(
    random,
    ring.filter((index) => index % side === 1),
  ).slice(0, 3 + randomIndex(random, 2));
  const spurs = stops.filter(() => random() < 0.6);
  const count = Math.floor(ring.length * (0.3 + 0.55 * random()));
  return {
    lanes: {
      nodes: Object.fromEntries([
        ...ring.map((index): [string, Point] => [`n${index}`, at(index)]),
        ...spurs.map((index): [string, Point] => [`x${index}`, at(index, 2 + 2 * randomIndex(random, 2))]),
      ]),
      edges: [
        ...ring.map((index) => ({ from: `n${index}`, to: `n${(index + 1) % ring.length}` })),
        ...spurs.map((index) => ({ from: `n${index}`, to: `x${index}`, twoWay: true })),
      ],
    },
    defaults: AMR,
    robots: shuffle(random, [...ring])
      .slice(0, count)
      .map((index, robot) => ({ id: `r${robot}`, start: `n${index}` })),
    places: stops.map((index) => `${spurs.includes(index) ? 'x' : 'n'}${index}`),
  };
}

/** The rooms have two doors, of which one may close. */
function door(random: Random): TightSite {
  const [width, height, depth] = [
    5 + randomIndex(random, 4),
    6 + randomIndex(random, 4),
    0.2 + 4 * random() ** 2,
  ];
  const [gap, second] = [0.85 + 0.4 * random(), random() < 0.5];
  const wall = (bottom: number, top: number): Point[] => rectangle(width, bottom, width + depth, top);
  const cells = [0, width + depth].flatMap((left) =>
    Array.from({ length: (width - 1) * height }, (_, cell): Point => [
      left + (left > 0 ? 1.5 : 0.5) + (cell % (width - 1)),
      0.5 + Math.floor(cell / (width - 1)),
    ]),
  );
  return {
    map: {
      bounds: [0, 0, 2 * width + depth, height],
      obstacles: [{ polygon: wall(0, 2) }, { polygon: wall(2 + gap, second ? height - gap : height) }],
    },
    defaults: AMR,
    robots: shuffle(random, [...cells])
      .slice(0, 4 + randomIndex(random, Math.floor(cells.length / 5)))
      .map((start, robot) => ({ id: `r${robot}`, start })),
    places: [0.6, 2 * width + depth - 0.6].flatMap((x) =>
      [1, height / 2, height - 1].map((y): Point => [x, y]),
    ),
    dispensable: second ? wall(height - gap, height) : undefined,
  };
}

function racks(random: Random): TightSite {
  const [rows, length, aisle] = [
    2 + randomIndex(random, 2),
    6 + randomIndex(random, 8),
    1.5 + 0.6 * random(),
  ];
  const [pitch, yard] = [aisle + 1.2, 7];
  const height = 8 + rows * pitch - aisle;
  const aisles = Array.from({ length: rows - 1 }, (_, row) => 4 + 1.2 + aisle / 2 + row * pitch);
  const starts = [2, height / 2, height - 2].flatMap((y) => [
    [3.5, y, 0],
    [2 * yard + length - 3.5, y, Math.PI],
  ]);
  return {
    map: {
      bounds: [0, 0, 2 * yard + length, height],
      obstacles: Array.from({ length: rows }, (_, row) => ({
        polygon: rectangle(yard, 4 + row * pitch, yard + length, 5.2 + row * pitch),
      })),
    },
    defaults: FORWARD_ONLY[randomIndex(random, FORWARD_ONLY.length)],
    robots: shuffle(random, starts)
      .slice(0, 2 + randomIndex(random, 3))
      .map((start, robot) => ({ id: `r${robot}`, start })),
    places: [
      ...aisles.flatMap((y) => [0.25, 0.75].map((along): Point => [yard + along * length, y])),
      ...[2, height - 2].map((y): Point => [yard + length / 2, y]),
    ],
  };
}
