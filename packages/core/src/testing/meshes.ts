import type { Mesh } from '../meshes/box-tree.js';
import type { RigidProblem } from '../meshes/rigid-problem.js';
import type { Space, State } from '../spaces/space.js';

type Vector = readonly number[];
type Triangle = readonly Vector[];

/** A plane that has a whole triangle behind it. */
interface Fence {
  readonly normal: Vector;
  readonly offset: number;
}

/** A ball round some of the robot's triangles: either two smaller parts, or the corners of just one. */
interface Part {
  readonly centre: Vector;
  readonly radius: number;
  readonly halves: readonly Part[];
  readonly corners?: Triangle;
}

const ROUNDING = 1e-6;

/** The surfaces of boxes, each given by its lowest corner and then its highest. */
export function boxes(...list: Vector[]): Mesh {
  const faces = [0, 1, 3, 0, 3, 2, 4, 5, 7, 4, 7, 6, 0, 1, 5, 0, 5, 4];
  faces.push(2, 3, 7, 2, 7, 6, 0, 2, 6, 0, 6, 4, 1, 3, 7, 1, 7, 5);
  const cornerOf = (box: Vector, bits: number): Vector =>
    [0, 1, 2].map((k) => box[k + 3 * ((bits >> k) & 1)]);
  return Float64Array.from(list.flatMap((box) => faces.flatMap((bits) => cornerOf(box, bits))));
}

/**
 * Whether an edge of one mesh passes through a face of the other, at any of `steps` + 1 poses along a
 * motion. It shares nothing with the collider, and skips only triangles that a plane plainly parts.
 */
export function crossingTest(
  { robot, world }: Pick<RigidProblem, 'robot' | 'world'>,
  space: Space,
): (from: State, to: State, steps: number) => boolean {
  const body = partOf(trianglesOf(robot));
  const obstacles = trianglesOf(world).map((corners) => ({ corners, fences: fencesOf(corners) }));
  const radius = Math.hypot(...body.centre) + body.radius;

  return (from, to, steps) => {
    const { travel, turn } = extentOf(from, to);
    const state = new Float64Array(space.size);
    const search = (first: number, last: number, part: Part, near: typeof obstacles): boolean => {
      const middle = Math.floor((first + last) / 2);
      space.interpolate(from, to, middle / steps, state);
      const drift = ((last - middle) / steps) * (travel + radius * turn);
      const points = (part.corners ?? [part.centre]).map((point) => place(state, point));
      const margin = drift + (part.corners ? 0 : part.radius) + ROUNDING;
      const isBeyond = ({ normal, offset }: Fence): boolean =>
        points.every((point) => dot(normal, point) > offset + margin);
      const nearer = near.filter(
        ({ corners, fences }) =>
          !fences.some(isBeyond) && !(part.corners && areParted(points, corners, margin)),
      );
      if (nearer.length === 0) return false;
      if (!part.corners && part.radius >= drift) {
        return part.halves.some((half) => search(first, last, half, nearer));
      }
      if (first < last) return search(first, middle, part, nearer) || search(middle + 1, last, part, nearer);
      return nearer.some(({ corners }) => pierces(points, corners) || pierces(corners, points));
    };
    return search(0, steps, body, obstacles);
  };
}

/** How far a motion travels, and by what angle it turns. */
export function extentOf(from: State, to: State): { travel: number; turn: number } {
  const [a, b] = [from, to].map((state) => (state.length === 3 ? spatial(state) : [...state]));
  const cosine = Math.abs([3, 4, 5, 6].reduce((sum, k) => sum + a[k] * b[k], 0));
  return { travel: Math.hypot(...minus(a, b)), turn: 2 * Math.acos(Math.min(1, cosine)) };
}

function spatial([x, y, theta]: State): Vector {
  return [x, y, 0, 0, 0, Math.sin(theta / 2), Math.cos(theta / 2)];
}

function place(state: State, point: Vector): Vector {
  const isFlat = state.length === 3;
  const axis = isFlat ? [0, 0, Math.sin(state[2] / 2)] : [state[3], state[4], state[5]];
  const real = isFlat ? Math.cos(state[2] / 2) : state[6];
  const once = cross(axis, point);
  const twice = cross(axis, once);
  return [
    point[0] + 2 * (real * once[0] + twice[0]) + state[0],
    point[1] + 2 * (real * once[1] + twice[1]) + state[1],
    point[2] + 2 * (real * once[2] + twice[2]) + (isFlat ? 0 : state[2]),
  ];
}

function partOf(triangles: Triangle[]): Part {
  const points = triangles.flat();
  const centre = [0, 1, 2].map((k) => points.reduce((sum, point) => sum + point[k], 0) / points.length);
  const radius = points.reduce((most, point) => Math.max(most, Math.hypot(...minus(point, centre))), 0);
  if (triangles.length === 1) return { centre, radius, halves: [], corners: triangles[0] };
  const half = triangles.length >> 1;
  return { centre, radius, halves: [triangles.slice(0, half), triangles.slice(half)].map(partOf) };
}

function fencesOf(corners: Triangle): Fence[] {
  const edges = edgesOf(corners);
  const face = cross(edges[0], edges[1]);
  const directions = [[1, 0, 0], [0, 1, 0], [0, 0, 1], face, ...edges.map((edge) => cross(edge, face))];
  return directions.flatMap((direction) =>
    [1, -1].map((sign) => {
      const normal = direction.map((part) => (sign * part) / Math.hypot(...direction));
      return { normal, offset: Math.max(...corners.map((corner) => dot(normal, corner))) };
    }),
  );
}

function pierces(edges: Triangle, face: Triangle): boolean {
  const [a, b, c] = face;
  return edges.some((p, at) => {
    const q = edges[(at + 1) % 3];
    if (volume(a, b, c, p) * volume(a, b, c, q) >= 0) return false;
    const side = volume(p, q, a, b);
    const [second, third] = [volume(p, q, b, c), volume(p, q, c, a)];
    return Math.min(side, second, third) >= 0 || Math.max(side, second, third) <= 0;
  });
}

/** Six times the signed volume of a tetrahedron. */
function volume(a: Vector, b: Vector, c: Vector, d: Vector): number {
  let sum = 0;
  for (let i = 0, j = 1, k = 2; i < 3; i++, j = k, k = i - 1) {
    sum += (b[i] - a[i]) * ((c[j] - a[j]) * (d[k] - a[k]) - (c[k] - a[k]) * (d[j] - a[j]));
  }
  return sum;
}

/** Whether some plane along an edge of each triangle, or along the first's face, has them a margin apart. */
function areParted(one: Triangle, other: Triangle, margin: number): boolean {
  const isBetween = (normal: Vector): boolean => {
    let [least, most] = [Infinity, -Infinity];
    for (const p of one) {
      for (const q of other) {
        const gap = dot(normal, p) - dot(normal, q);
        least = Math.min(least, gap);
        most = Math.max(most, gap);
      }
    }
    return Math.max(least, -most) > margin * Math.sqrt(dot(normal, normal));
  };
  const [own, others] = [edgesOf(one), edgesOf(other)];
  return isBetween(cross(own[0], own[1])) || own.some((a) => others.some((b) => isBetween(cross(a, b))));
}

function edgesOf([a, b, c]: Triangle): Vector[] {
  return [minus(b, a), minus(c, b), minus(a, c)];
}

function trianglesOf(mesh: Mesh): Triangle[] {
  return Array.from({ length: mesh.length / 9 }, (_, at) =>
    [0, 3, 6].map((corner) => [...mesh.subarray(9 * at + corner, 9 * at + corner + 3)]),
  );
}

function minus(a: Vector, b: Vector): Vector {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}
