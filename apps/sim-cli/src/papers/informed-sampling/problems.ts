/** The worlds and queries of the paper's section 8.1. */
import { gridToWorld, indexFloor, seededRandom, worldToGrid } from '@fleetweave/core';
import { randomIndex, shuffle } from '@fleetweave/core/internal';
import type { Floor, GridMap, Point, Pose, Random, Robot, Scenario } from '@fleetweave/core';

/** A room with this share of its floor covered, or a map. */
export type World = { readonly coverage: number } | { readonly map: GridMap };

export interface Problem {
  readonly scenario: Scenario;
  readonly floor: Floor;
}

export const CAR: Robot = {
  id: 'car',
  shape: { kind: 'disc', radius: 0.205 },
  drive: 'car',
  reverse: false,
  maxSpeed: 0.3,
  maxAccel: Infinity,
  maxTurnRate: Infinity,
  minTurnRadius: 0.48,
  margin: 0,
  start: { x: 0, y: 0, theta: 0 },
};

// In metres.
const ROOM_SIDE = 20;
const OBSTACLE_SIDE = 0.1;
const ROOM_QUERY = 14;
const MAP_QUERY = 39;
/** Start and goal have this much room, and are joined by a way with the second. The car may still find none. */
const ROOM_AT_ENDS = 0.5;
const ROOM_ON_THE_WAY = 0.25;
/** The start faces this much clear floor. */
const RUN_UP = 1.8;
const MOST_DRAWS = 100_000;

interface OpenFloor {
  readonly map: GridMap;
  readonly floor: Floor;
  /** For each cell, the number of its connected region of open floor, or 0. */
  readonly regions: Int32Array;
}

/** Each run is handed a copy of the map, and to survey it anew would take as long as the drive. */
let lastMap: OpenFloor | undefined;

/** The same for every method, given the seed. There is none if a map has no two places far enough apart. */
export function problemOf(world: World, seed: number): Problem | undefined {
  const random = seededRandom(seed, 'query');
  if ('coverage' in world) return queryOn(survey(room(world.coverage, seed)), ROOM_QUERY, random);
  if (!lastMap || !isSameMap(lastMap.map, world.map)) lastMap = survey(world.map);
  return queryOn(lastMap, MAP_QUERY, random);
}

function room(coverage: number, seed: number): GridMap {
  const side = Math.round(ROOM_SIDE / OBSTACLE_SIDE);
  const blocked = new Uint8Array(side * side).fill(1, 0, Math.round(coverage * side * side));
  shuffle(seededRandom(seed, 'room'), blocked);
  return { kind: 'grid', width: side, height: side, resolution: OBSTACLE_SIDE, origin: CAR.start, blocked };
}

function isSameMap({ blocked, ...frame }: GridMap, { blocked: otherCells, ...otherFrame }: GridMap): boolean {
  return JSON.stringify(frame) === JSON.stringify(otherFrame) && Buffer.compare(blocked, otherCells) === 0;
}

function survey(map: GridMap): OpenFloor {
  const floor = indexFloor(map);
  const regions = new Int32Array(map.blocked.length);
  const isOpen = map.blocked.map((blocked, cell) =>
    Number(!blocked && floor.clearance(...centreOf(map, cell), ROOM_ON_THE_WAY) >= ROOM_ON_THE_WAY),
  );
  for (let first = 0; first < regions.length; first++) {
    const frontier = isOpen[first] ? [first] : [];
    for (let cell = frontier.pop(); cell !== undefined; cell = frontier.pop()) {
      if (!isOpen[cell]) continue;
      isOpen[cell] = 0;
      regions[cell] = first + 1;
      frontier.push(cell - 1, cell + 1, cell - map.width, cell + map.width);
    }
  }
  return { map, floor, regions };
}

function centreOf(map: GridMap, cell: number): Point {
  return gridToWorld(map, (cell % map.width) + 0.5, Math.floor(cell / map.width) + 0.5);
}

function queryOn({ map, floor, regions }: OpenFloor, distance: number, random: Random): Problem | undefined {
  const isRoomy = ({ x, y }: Pose): boolean => floor.clearance(x, y, ROOM_AT_ENDS) >= ROOM_AT_ENDS;
  const ahead = ({ x, y }: Pose, theta: number, metres: number): Pose => ({
    x: x + metres * Math.cos(theta),
    y: y + metres * Math.sin(theta),
    theta,
  });
  for (let draw = 0; draw < MOST_DRAWS; draw++) {
    const cell = randomIndex(random, regions.length);
    const [x, y] = centreOf(map, cell);
    const start = { x, y, theta: Math.PI * (2 * random() - 1) };
    const goal = ahead(start, 2 * Math.PI * random(), distance);
    if (regions[cell] === 0 || !isRoomy(start) || !isRoomy(goal)) continue;
    const [column, row] = worldToGrid(map, goal.x, goal.y).map(Math.floor);
    const runUp = ahead(start, start.theta, RUN_UP);
    if (regions[row * map.width + column] !== regions[cell]) continue;
    if (!floor.isCapsuleFree(x, y, runUp.x, runUp.y, ROOM_ON_THE_WAY)) continue;
    return { floor, scenario: { map, robots: [{ ...CAR, start, goal: { x: goal.x, y: goal.y } }] } };
  }
  return undefined;
}
