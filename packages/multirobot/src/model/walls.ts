import type { Floor, FloorMap } from '@fleetweave/core';
import { norm, wrapAngle } from '@fleetweave/core/internal';

export interface WallPoint {
  readonly x: number;
  readonly y: number;
  /** Towards the free side. */
  readonly normalX: number;
  readonly normalY: number;
  readonly distance: number;
}

/** The nearest point of any wall within `range`, found by the slope of the clearance. */
export function nearestWall(floor: Floor, x: number, y: number, range: number): WallPoint | undefined {
  const distance = floor.clearance(x, y, range);
  if (Math.abs(distance) >= range) return undefined;
  const step = 1e-6 * range;
  const cap = Math.abs(distance) + 2 * step;
  const normalX = (floor.clearance(x + step, y, cap) - distance) / step;
  const normalY = (floor.clearance(x, y + step, cap) - distance) / step;
  return { x: x - distance * normalX, y: y - distance * normalY, normalX, normalY, distance };
}

/** The direction, modulo a right angle, that most of the walls' length runs in. */
export function wallDirection(map: FloorMap): number {
  if (map.kind === 'grid') return map.origin.theta;
  const lengthByDirection = new Map<number, { angle: number; length: number }>();
  let longest = { angle: 0, length: 0 };
  for (const obstacle of map.obstacles) {
    const corners = 'polygon' in obstacle ? obstacle.polygon : [];
    corners.forEach(([x, y], at) => {
      const [nextX, nextY] = corners[(at + 1) % corners.length];
      const angle = wrapAngle(4 * Math.atan2(nextY - y, nextX - x)) / 4;
      const walls = lengthByDirection.get(Math.round(100 * angle)) ?? { angle, length: 0 };
      walls.length += norm(nextX - x, nextY - y);
      lengthByDirection.set(Math.round(100 * angle), walls);
      if (walls.length > longest.length) longest = walls;
    });
  }
  return longest.angle;
}
