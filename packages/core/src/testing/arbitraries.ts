import fc from 'fast-check';
import { bodyOf, type Body } from '../bodies/body.js';
import type { Motion } from '../bodies/motion.js';
import { norm, type Point, type Pose } from '../geometry/plane.js';
import { rectangle } from '../geometry/polygon.js';
import type { FloorMap, Obstacle } from '../maps/floor-map.js';

/** Even draws, and also round numbers: they make the corners meet and the edges line up. */
export function between(low: number, high: number): fc.Arbitrary<number> {
  const steps = (count: number): fc.Arbitrary<number> =>
    fc.noBias(fc.integer({ min: 0, max: count })).map((step) => low + ((high - low) * step) / count);
  return fc.oneof(steps(999_983), steps(8));
}

export const points: fc.Arbitrary<Point> = fc.tuple(between(0, 8), between(0, 8));

export const poses: fc.Arbitrary<Pose> = fc.record({
  x: between(0, 8),
  y: between(0, 8),
  theta: between(-Math.PI, Math.PI),
});

/** Simple polygons of either winding, most of them concave, that reach up to `size` from a pose. */
export function polygonsAbout(centres: fc.Arbitrary<Pose>, size: number): fc.Arbitrary<Point[]> {
  const arms = fc.array(between(0.2 * size, size), { minLength: 3, maxLength: 8 });
  return fc.tuple(centres, arms, fc.boolean()).map(([{ x, y, theta }, lengths, isClockwise]) =>
    lengths.map((length, at): Point => {
      const angle = theta + ((isClockwise ? -2 : 2) * Math.PI * at) / lengths.length;
      return [x + length * Math.cos(angle), y + length * Math.sin(angle)];
    }),
  );
}

const obstacles: fc.Arbitrary<Obstacle> = fc.oneof(
  fc.record({ polygon: polygonsAbout(poses, 2) }),
  fc.record({ circle: fc.record({ center: points, radius: between(0.05, 1.25) }) }),
  fc.tuple(points, between(0, 4), fc.constantFrom(1e-4, 1)).map(([[x, y], length, depth]) => ({
    polygon: rectangle(x, y, x + 1 + length, y + depth),
  })),
);

/** Maps over about [0, 8] x [0, 8]: overlapping shapes, thin walls, and grids both upright and turned. */
export const maps: fc.Arbitrary<FloorMap> = fc.oneof(
  fc
    .array(obstacles, { maxLength: 10 })
    .map((list): FloorMap => ({ kind: 'shapes', bounds: [0, 0, 8, 8], obstacles: list })),
  fc
    .tuple(fc.array(fc.nat(79), { minLength: 4, maxLength: 24, size: 'max' }), fc.constantFrom(0, 0.3, -2))
    .map(([cells, theta]): FloorMap => {
      const [cos, sin] = [Math.cos(theta), Math.sin(theta)];
      const origin = { x: 4 - 5 * cos + 4 * sin, y: 4 - 5 * sin - 4 * cos, theta };
      const blocked = Uint8Array.from({ length: 80 }, (_, cell) => Number(cells.includes(cell)));
      return { kind: 'grid', width: 10, height: 8, resolution: 1, origin, blocked };
    }),
);

/** Footprints need not hold their reference point. */
export const footprints = polygonsAbout(
  fc.record({ x: between(-0.4, 0.4), y: between(0, 0.2), theta: between(0, 1) }),
  0.6,
);

export const bodies: fc.Arbitrary<Body> = fc
  .record({
    shape: fc.oneof(
      between(0.1, 0.5).map((radius) => ({ kind: 'disc', radius }) as const),
      footprints.map((corners) => ({ kind: 'polygon', points: corners }) as const),
    ),
    margin: fc.constantFrom(0, 0.05),
  })
  .map(bodyOf);

/** Lines, spins, and arcs up to a half circle. */
export const motions: fc.Arbitrary<Motion> = fc
  .tuple(poses, between(-2, 2), between(-2, 2), between(-3, 3), fc.oneof(fc.constant(0), between(-1, 1)))
  .map(([from, dx, dy, turn, tightness]) => ({
    from,
    to: { x: from.x + dx, y: from.y + dy, theta: from.theta + turn },
    curvature: dx === 0 && dy === 0 ? 0 : (2 * tightness) / norm(dx, dy),
  }));
