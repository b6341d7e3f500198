import type { Bounds, Point } from '../geometry/plane.js';
import { rectangle } from '../geometry/polygon.js';
import type { Covariance, FloorMap, GridMap, Obstacle, ShapeMap } from '../maps/floor-map.js';
import { gridToWorld, mapBounds } from '../maps/floor-map.js';
import { gridObstaclesOf, NO_OBSTACLE } from '../maps/grid-obstacles.js';
import { randomNormal, type Random } from '../random.js';
import { factorOf } from './gaussian.js';

/**
 * One world that an uncertain map may stand for, as a certain map. A polygon in it may cross itself, and an
 * occupancy map's cells become rectangles, since they no longer lie on a grid.
 */
export function drawWorld(map: FloorMap, random: Random): ShapeMap {
  const obstacles =
    map.kind === 'grid' ? drawCells(map, random) : map.obstacles.map((each) => drawShape(each, random));
  return { kind: 'shapes', bounds: mapBounds(map), obstacles };
}

function drawShape(obstacle: Obstacle, random: Random): Obstacle {
  if ('circle' in obstacle) {
    const { circle, sigma = 0 } = obstacle;
    return { circle: { ...circle, center: scatter(circle.center, [sigma ** 2, 0, sigma ** 2], random) } };
  }
  const { polygon, covariances } = obstacle;
  return { polygon: covariances?.map((each, at) => scatter(polygon[at], each, random)) ?? polygon };
}

function drawCells(map: GridMap, random: Random): Obstacle[] {
  const { width, height, sigma = 0 } = map;
  const obstacles = gridObstaclesOf(map);
  const shifts = Array.from({ length: obstacles.count }, () =>
    scatter([0, 0], [sigma ** 2, 0, sigma ** 2], random),
  );
  const block = (cells: Bounds, [dx, dy]: Point = [0, 0]): Obstacle => ({
    polygon: rectangle(...cells)
      .map((corner) => gridToWorld(map, ...corner))
      .map(([x, y]) => [x + dx, y + dy]),
  });

  // The bounds of a turned map hold floor that is off its grid.
  const beyond = width + height;
  const blocks = [
    block([-beyond, 0, 0, height]),
    block([width, 0, width + beyond, height]),
    block([0, -beyond, width, 0]),
    block([0, height, width, height + beyond]),
  ];
  for (let row = 0; row < height; row++) {
    for (let left = 0, right = 1; right <= width; right++) {
      const id = obstacles.at(left, row);
      if (obstacles.at(right, row) === id) continue;
      if (id !== NO_OBSTACLE) blocks.push(block([left, row, right, row + 1], shifts[id]));
      left = right;
    }
  }
  return blocks;
}

function scatter([x, y]: Point, covariance: Covariance, random: Random): Point {
  const [xu, yu, yv] = factorOf(covariance);
  const [u, v] = [randomNormal(random), randomNormal(random)];
  return [x + xu * u, y + yu * u + yv * v];
}
