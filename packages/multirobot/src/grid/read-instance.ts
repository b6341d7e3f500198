import { InputError, worldToGrid, type Body, type Goal, type GridMap, type Robot } from '@fleetweave/core';
import { describePlace, destinationOf, wrapAngle } from '@fleetweave/core/internal';
import type { Instance } from '../model/strategy.js';
import { boardOf, cellAt, WALL, type Board } from './board.js';
import type { GridInstance } from './instance.js';

/** In cells. A robot that follows another round a corner comes within twice this of it. */
const LARGEST_RADIUS = Math.SQRT1_2 / 2;
const ROUNDING = 1e-4;
const OTHER_FIX = 'or use moves "any"';

export function gridOf({ map, lanes }: Instance): GridMap {
  if (lanes) {
    const problem = 'Grid moves go from cell to cell, but these robots must keep to lanes.';
    throw new InputError(`${problem} Remove the lanes, ${OTHER_FIX}.`, ['lanes']);
  }
  if (map.kind === 'grid') return map;
  throw new InputError(
    `Grid moves need a map of cells, but this one is made of shapes. Give a MovingAI .map, ${OTHER_FIX}.`,
    ['map'],
  );
}

/** The scenario in cells. Throws unless every classical plan for it is one that its robots can drive. */
export function readInstance(map: GridMap, { robots, bodies }: Instance): GridInstance {
  robots.forEach((robot, index) => {
    const misfit = misfitOf(robot, bodies[index], map.resolution);
    if (!misfit) return;
    const [field, fault] = misfit;
    throw new InputError(`Robot "${robot.id}" ${fault}, ${OTHER_FIX}.`, ['robots', index, field]);
  });
  const board = boardOf(map);
  return {
    board,
    starts: cellsOf(map, board, robots, 'start'),
    goals: cellsOf(map, board, robots, 'goal'),
  };
}

function misfitOf(robot: Robot, body: Body, side: number): [field: string, fault: string] | undefined {
  const { shape, drive, maxSpeed, maxAccel, start, goal } = robot;
  if (body.outerRadius > LARGEST_RADIUS * side) {
    const largest = Math.floor(1000 * LARGEST_RADIUS * side) / 1000;
    const fault = `is too big for grid moves in cells of ${side} m. Keep it, with its margin, within a radius of ${largest} m`;
    return [shape.kind === 'disc' ? 'radius' : 'footprint', fault];
  }
  if (drive !== 'holonomic') {
    return ['drive', `has a ${drive} drive, but grid moves leave no time to turn. Make it holonomic`];
  }
  if (maxSpeed < side) {
    return [
      'maxSpeed',
      `has a maxSpeed of ${maxSpeed}, but grid moves go a cell a second. Raise it to ${side}`,
    ];
  }
  if (maxAccel < Infinity) {
    return ['maxAccel', `has a maxAccel of ${maxAccel}, but grid moves start and stop at once. Remove it`];
  }
  if (Math.abs(wrapAngle((goal?.theta ?? start.theta) - start.theta)) > ROUNDING) {
    return ['goal', 'must end at a new heading, but grid moves never turn. Remove the heading from its goal'];
  }
  return undefined;
}

function cellsOf(map: GridMap, board: Board, robots: readonly Robot[], end: 'start' | 'goal'): number[] {
  const holders = new Map<number, Robot>();
  return robots.map((robot, index) => {
    const place = end === 'start' ? robot.start : destinationOf(robot);
    const cell = cellCentredOn(map, board, place);
    const holder = holders.get(cell);
    if (cell === WALL || holder) {
      const fault = holder
        ? `as robot "${holder.id}" has. Move one of them`
        : `which is not the centre of a free cell. Move it to one, ${OTHER_FIX}`;
      const message = `Robot "${robot.id}" has its ${end} at ${describePlace(place)}, ${fault}.`;
      throw new InputError(message, ['robots', index, end]);
    }
    holders.set(cell, robot);
    return cell;
  });
}

export function cellCentredOn(map: GridMap, board: Board, { x, y }: Goal): number {
  const [column, row] = worldToGrid(map, x, y);
  const isCentred = (cells: number): boolean => Math.abs((cells % 1) - 0.5) * map.resolution <= ROUNDING;
  return isCentred(column) && isCentred(row) ? cellAt(board, Math.floor(column), Math.floor(row)) : WALL;
}
