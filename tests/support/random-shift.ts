import { defineScenario, seededRandom } from '@fleetweave/core';
import { randomIndex, shuffle } from '@fleetweave/core/internal';
import type { Point, Random, RobotSpec, Scenario, ScenarioSpec } from '@fleetweave/core';
import { place, rectangle } from './plain-geometry.js';

export const SITE_KINDS = ['maze', 'lanes', 'hall'] as const;
export type SiteKind = (typeof SITE_KINDS)[number];

export interface RandomShiftOptions {
  readonly kind?: SiteKind;
  /** For each robot. 4 by default. */
  readonly tasks?: number;
  /** The seconds over which tasks are released and disturbances happen. 80 by default. */
  readonly span?: number;
}

type Link = readonly [number, number];
type EventSpec = NonNullable<ScenarioSpec['events']>[number];

/** Rooms on a grid, some of them joined. Robots and stations stand in the middle of rooms. */
interface Maze {
  readonly columns: number;
  readonly rows: number;
  /** Links that join every room, and further ones that close loops. */
  readonly tree: readonly Link[];
  readonly loops: readonly Link[];
  readonly walls: readonly Link[];
}

/**
 * A site with tasks and disturbances, the same for the same seed. Whoever breaks down is repaired, and
 * whatever closes reopens or can be done without, so every task that is not cancelled is possible in the end.
 */
export function randomShift(seed: number, options: RandomShiftOptions = {}): Scenario {
  const random = seededRandom(seed, 'shift');
  const { kind = SITE_KINDS[seed % SITE_KINDS.length], tasks: each = 4, span = 80 } = options;
  const maze = randomMaze(random, kind === 'hall' ? 0.85 : 0.3);
  const pitch = { maze: 1.1, lanes: 2.4, hall: 2.6 }[kind];
  const frame = { x: 0, y: 0, theta: random() < 0.5 ? 0 : 7 * random() };
  const at = (column: number, row: number): Point => place(frame, [pitch * column, pitch * row]);
  const centre = (room: number): Point => at(room % maze.columns, Math.floor(room / maze.columns));

  const rooms = shuffle(random, [...Array(maze.columns * maze.rows).keys()]);
  const count = 2 + randomIndex(random, Math.floor(rooms.length / 4) - 1);
  const robots = rooms.slice(0, count).map((room, index) => ({
    ...randomRobot(random, kind),
    id: `r${index}`,
    start: [...centre(room), frame.theta],
  }));
  const names = shuffle(random, rooms).slice(0, 5 + randomIndex(random, 5));
  const [resting, working] = [names.slice(0, 2).map(String), names.slice(2).map(String)];
  const tasks = Array.from({ length: each * count }, (_, index) => {
    const [pickup, dropoff] = shuffle(random, working);
    const [dwell, priority] = [randomIndex(random, 3), randomIndex(random, 2)];
    return { id: `t${index}`, pickup, dropoff, release: span * random(), dwell, priority };
  });

  const events: EventSpec[] = [];
  const disturb = (begin: Omit<EventSpec, 'at'>, end?: Omit<EventSpec, 'at'>): void => {
    if (random() < 0.4) return;
    const from = span * random();
    events.push({ ...begin, at: from }, ...(end ? [{ ...end, at: from + 5 + 40 * random() }] : []));
  };
  const [a, b] = maze.tree[randomIndex(random, maze.tree.length)];
  if (kind === 'lanes') disturb({ close: `${a}-${b}` }, { open: `${a}-${b}` });
  disturb(
    {
      close: 'spill',
      circle: { center: centre(rooms[randomIndex(random, rooms.length)]), radius: 0.4 * pitch },
    },
    { open: 'spill' },
  );
  disturb({ breakDown: 'r0' }, { repair: 'r0' });
  disturb({ cancel: tasks[randomIndex(random, tasks.length)].id });
  disturb(random() < 0.5 ? { join: 'r1' } : { leave: 'r1' });

  const hasBatteries = random() < 0.3;
  // The tree joins every room without this link.
  const [[c, d]] = maze.loops;
  const works = seededRandom(seed, 'works');
  if (kind === 'lanes' && works() < 0.5) events.push({ at: span * works(), close: `${c}-${d}` });
  return defineScenario({
    ...(kind === 'lanes' ? lanesOf(random, maze, centre) : floorOf(maze, at, pitch)),
    defaults: hasBatteries ? { battery: { runtime: 900, chargeTime: 60, level: 0.3 } } : {},
    robots,
    stations: Object.fromEntries(names.map((room) => [room, centre(room)])),
    ...(hasBatteries ? { chargers: resting } : random() < 0.5 && { parking: resting }),
    tasks,
    events,
  });
}

function randomRobot(random: Random, kind: SiteKind): RobotSpec {
  const isBox = kind !== 'maze' && random() < 0.4;
  return {
    ...(isBox ? { footprint: rectangle(-0.4, -0.3, 0.6, 0.3) } : { radius: random() < 0.7 ? 0.35 : 0.28 }),
    ...(kind === 'hall' && random() < 0.15
      ? { drive: 'car', minTurnRadius: 0.6 }
      : random() < 0.7 && { drive: 'differential', reverse: random() < 0.7, maxTurnRate: 2 }),
    ...(random() < 0.3 && { margin: 0.04 }),
    ...(random() < 0.8 && { maxAccel: random() < 0.7 ? 1 : 0.4 }),
    maxSpeed: random() < 0.7 ? 1.5 : 0.8,
  };
}

/** Kruskal's maze. Each wall that is left is then taken down with some chance, and two at least. */
function randomMaze(random: Random, openness: number): Maze {
  const [columns, rows] = [4 + randomIndex(random, 5), 3 + randomIndex(random, 4)];
  const group = [...Array(columns * rows).keys()];
  const links = group.flatMap((room): Link[] => [
    ...((room + 1) % columns === 0 ? [] : [[room, room + 1] as const]),
    ...(room + columns < group.length ? [[room, room + columns] as const] : []),
  ]);
  const [tree, loops, walls]: Link[][] = [[], [], []];
  for (const link of shuffle(random, links)) {
    const [kept, merged] = link.map((room) => group[room]);
    group.forEach((each, room) => (group[room] = each === merged ? kept : each));
    (kept !== merged ? tree : loops.length < 2 || random() < openness ? loops : walls).push(link);
  }
  return { columns, rows, tree, loops, walls };
}

function floorOf(
  { columns, rows, walls }: Maze,
  at: (column: number, row: number) => Point,
  pitch: number,
): Pick<ScenarioSpec, 'map'> {
  const half = 0.06 / pitch;
  const wall = (left: number, bottom: number, right: number, top: number): { polygon: Point[] } => ({
    polygon: rectangle(left - half, bottom - half, right + half, top + half).map((corner) => at(...corner)),
  });
  const [right, top] = [columns - 0.5, rows - 0.5];
  const inner = walls.map(([a, b]) => {
    const [x, y] = [(a % columns) + 0.5, Math.floor(a / columns) + 0.5];
    return b === a + 1 ? wall(x, y - 1, x, y) : wall(x - 1, y, x, y);
  });
  const outer = [
    wall(-0.5, -0.5, right, -0.5),
    wall(-0.5, top, right, top),
    wall(-0.5, -0.5, -0.5, top),
    wall(right, -0.5, right, top),
  ];
  const corners = outer.flatMap(({ polygon }) => polygon);
  const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
  return {
    map: {
      bounds: [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)],
      obstacles: [...inner, ...outer],
    },
  };
}

function lanesOf(
  random: Random,
  { columns, rows, tree, loops }: Maze,
  centre: (room: number) => Point,
): Pick<ScenarioSpec, 'lanes'> {
  const lane = (
    [from, to]: Link,
    twoWay: boolean,
  ): NonNullable<Extract<ScenarioSpec['lanes'], { edges: unknown }>>['edges'][number] => ({
    id: `${from}-${to}`,
    from: String(from),
    to: String(to),
    twoWay,
    ...(random() < 0.2 && { maxSpeed: 0.6 }),
  });
  return {
    lanes: {
      nodes: Object.fromEntries([...Array(columns * rows).keys()].map((room) => [room, centre(room)])),
      edges: [...tree.map((link) => lane(link, true)), ...loops.map((link) => lane(link, random() < 0.5))],
    },
  };
}
