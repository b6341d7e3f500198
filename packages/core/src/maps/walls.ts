import type { Point } from '../geometry/plane.js';
import { rectangle } from '../geometry/polygon.js';
import { gridToWorld, type FloorMap, type GridMap, type ShapeMap } from './floor-map.js';

/** Numbers to a wall: ax, ay, bx, by and a radius. A circle is a wall of no length. */
export const WALL_STRIDE = 5;

/** The outline of everything solid on a map. */
export function wallsOf(map: FloorMap): Float64Array {
  return Float64Array.from(map.kind === 'grid' ? gridWalls(map) : shapeWalls(map));
}

function shapeWalls({ bounds, obstacles }: ShapeMap): number[] {
  const walls: number[] = [];
  const addOutline = (corners: readonly Point[]): void => {
    corners.forEach((corner, at) => walls.push(...corner, ...corners[(at + 1) % corners.length], 0));
  };
  addOutline(rectangle(...bounds));
  for (const obstacle of obstacles) {
    if ('polygon' in obstacle) addOutline(obstacle.polygon);
    else walls.push(...obstacle.circle.center, ...obstacle.circle.center, obstacle.circle.radius);
  }
  return walls;
}

/** The sides that part a free cell from a blocked one, joined into straight runs. */
function gridWalls(map: GridMap): number[] {
  const { width, height, blocked } = map;
  const walls: number[] = [];
  const add = (fromColumn: number, fromRow: number, toColumn: number, toRow: number): void => {
    walls.push(...gridToWorld(map, fromColumn, fromRow), ...gridToWorld(map, toColumn, toRow), 0);
  };
  const uprightSince = new Int32Array(width + 1).fill(-1);
  for (let row = 0; row <= height; row++) {
    let levelSince = -1;
    let left = 1;
    for (let column = 0; column <= width; column++) {
      const here = row < height && column < width ? blocked[row * width + column] : 1;
      const below = row > 0 && column < width ? blocked[(row - 1) * width + column] : 1;
      if (here !== below) {
        if (levelSince < 0) levelSince = column;
      } else if (levelSince >= 0) {
        add(levelSince, row, column, row);
        levelSince = -1;
      }
      if (here !== left) {
        if (uprightSince[column] < 0) uprightSince[column] = row;
      } else if (uprightSince[column] >= 0) {
        add(column, uprightSince[column], column, row);
        uprightSince[column] = -1;
      }
      left = here;
    }
  }
  return walls;
}
