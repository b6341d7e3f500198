import { seededRandom } from '@fleetweave/core';
import { shuffle } from '@fleetweave/core/internal';
import type { Bounds, FleetMotion, FloorMap, Goal, Obstacle, Point, Robot, Scenario } from '@fleetweave/core';
import { place, rectangle } from './plain-geometry.js';

/** Scaling and turning are about (0, 0), and the shift comes last. */
export interface Transform {
  readonly angle?: number;
  /** Speeds and accelerations grow with lengths, so every time and cost stays what it was. */
  readonly scale?: number;
  readonly shift?: Point;
  /** The robots in reverse order, or shuffled by this seed. */
  readonly reorder?: 'reverse' | number;
}

/** The same puzzle in another frame, which must have the same answer. */
export function transformScenario({ map, robots }: Scenario, transform: Transform): Scenario {
  const { reorder } = transform;
  const moved = robots.map((robot) => moveRobot(robot, transform));
  if (reorder === 'reverse') moved.reverse();
  else if (reorder !== undefined) shuffle(seededRandom(reorder, 'reorder'), moved);
  return { map: moveMap(map, transform), robots: moved };
}

/** The motion that goes with `transformScenario`. */
export function transformMotion({ kind, robots }: FleetMotion, transform: Transform): FleetMotion {
  const { scale = 1 } = transform;
  return {
    kind,
    robots: robots.map(({ id, trajectory }) => ({
      id,
      trajectory: trajectory.map((knot) => ({
        ...movePlace(knot, transform),
        ...(knot.v !== undefined && { v: knot.v * scale }),
        ...(knot.curvature !== undefined && { curvature: knot.curvature / scale }),
      })),
    })),
  };
}

function movePoint([x, y]: Point, { angle = 0, scale = 1, shift = [0, 0] }: Transform): Point {
  return place({ x: shift[0], y: shift[1], theta: angle }, [scale * x, scale * y]);
}

function movePlace<Place extends Goal>(where: Place, transform: Transform): Place {
  const [x, y] = movePoint([where.x, where.y], transform);
  return {
    ...where,
    x,
    y,
    ...(where.theta !== undefined && { theta: where.theta + (transform.angle ?? 0) }),
  };
}

function moveRobot(robot: Robot, transform: Transform): Robot {
  const { scale = 1 } = transform;
  const { shape, start, goal } = robot;
  return {
    ...robot,
    shape:
      shape.kind === 'disc'
        ? { kind: 'disc', radius: shape.radius * scale }
        : { kind: 'polygon', points: shape.points.map((corner) => movePoint(corner, { scale })) },
    maxSpeed: robot.maxSpeed * scale,
    maxAccel: robot.maxAccel * scale,
    minTurnRadius: robot.minTurnRadius * scale,
    margin: robot.margin * scale,
    start: movePlace(start, transform),
    ...(goal && { goal: movePlace(goal, transform) }),
  };
}

function moveMap(map: FloorMap, transform: Transform): FloorMap {
  const { scale = 1 } = transform;
  if (map.kind === 'grid') {
    return { ...map, resolution: map.resolution * scale, origin: movePlace(map.origin, transform) };
  }
  const obstacles = map.obstacles.map((obstacle): Obstacle => {
    if ('polygon' in obstacle)
      return { polygon: obstacle.polygon.map((corner) => movePoint(corner, transform)) };
    const { center, radius } = obstacle.circle;
    return { circle: { center: movePoint(center, transform), radius: radius * scale } };
  });
  const corners = rectangle(...map.bounds).map((corner) => movePoint(corner, transform));
  const xs = corners.map(([x]) => x);
  const ys = corners.map(([, y]) => y);
  const bounds: Bounds = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
  return { kind: 'shapes', bounds, obstacles: [...obstacles, ...wallsOutside(corners)] };
}

/** The triangles between a turned rectangle, given counter-clockwise, and the upright one round it. */
function wallsOutside(corners: readonly Point[]): Obstacle[] {
  return corners.flatMap((from, at) => {
    const to = corners[(at + 1) % corners.length];
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    if (Math.min(Math.abs(dx), Math.abs(dy)) < 1e-9) return [];
    const outer: Point = dx * dy > 0 ? [to[0], from[1]] : [from[0], to[1]];
    return { polygon: [from, outer, to] };
  });
}
