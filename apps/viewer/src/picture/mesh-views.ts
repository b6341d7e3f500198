import type { Mesh, Point, RigidProblem, State } from '@fleetweave/core';
import { boundsOf } from '@fleetweave/core/internal';
import { svgPath, type Pen, type View } from './view.js';

type Vector = readonly number[];
type Meshes = Pick<RigidProblem, 'world' | 'robot' | 'low' | 'high'>;

/** The directions in the scene that point right and up in the picture. */
interface Side {
  readonly label?: string;
  readonly right: Vector;
  readonly up: Vector;
}

/** With y up, as the meshes of OMPL.app have it. */
const SIDES: readonly Side[] = [
  { label: 'Front: x right, y up', right: [1, 0, 0], up: [0, 1, 0] },
  { label: 'Side: z right, y up', right: [0, 0, 1], up: [0, 1, 0] },
  { label: 'Top: x right, z down', right: [1, 0, 0], up: [0, 0, -1] },
  { label: 'From a corner', right: [0.8, 0, -0.6], up: [-0.228, 0.925, -0.304] },
];

/** A planar problem from above, or a spatial one in four parallel projections. */
export function meshViews(meshes: Meshes): View[] {
  const world = trianglesOf(meshes.world);
  const robot = trianglesOf(meshes.robot);
  if (meshes.low.length === 3) return SIDES.map((side) => viewFrom(side, meshes, world, robot));
  // A floor or a ceiling that the body cannot touch would hide the walls.
  const [, bottom, , top] = boundsOf(robot.flat().flatMap(([, , z]) => [0, z]));
  const walls = world.filter(
    (corners) => corners.some(([, , z]) => z >= bottom) && corners.some(([, , z]) => z <= top),
  );
  return [viewFrom({ ...SIDES[0], label: undefined }, meshes, walls, robot)];
}

function viewFrom(
  { label, right, up }: Side,
  { low, high }: Meshes,
  world: Vector[][],
  robot: Vector[][],
): View {
  const isPlanar = low.length === 2;
  const project = (point: Vector): Point => [dot(right, point), dot(up, point)];
  const box = [0, 1, 2, 3, 4, 5, 6, 7].map((corner) =>
    [0, 1, 2].map((axis) => ((corner >> axis) & 1 ? high : low).at(axis) ?? 0),
  );
  return {
    label,
    bounds: boundsOf([...box, ...world.flat()].flatMap(project)),
    place: ([x, y, z]) => project([x, y, isPlanar ? 0 : z]),
    obstacles(pen) {
      const { faces, rims } = outlinesOf(
        pen,
        world.map((corners) => corners.map(project)),
      );
      // In space each face lets the others show through, like an X-ray.
      const filled = isPlanar
        ? [svgPath('cells', faces.join(''))]
        : faces.map((face) => svgPath('face', face));
      return filled.join('') + svgPath('rim', rims.join(''));
    },
    body(pen, state) {
      const placed = robot.map((corners) => corners.map((corner) => project(carried(corner, state))));
      const { faces, rims } = outlinesOf(pen, placed);
      return svgPath('solid', faces.join('')) + svgPath('ridge', rims.join(''));
    },
  };
}

/** Each distinct triangle once, all wound alike so that none cancels another. Those seen edge on are rims. */
function outlinesOf(pen: Pen, triangles: readonly Point[][]): { faces: string[]; rims: string[] } {
  const [faces, rims] = [new Set<string>(), new Set<string>()];
  for (const corners of triangles) {
    const [a, b, c] = corners.toSorted((p, q) => p[0] - q[0] || p[1] - q[1]);
    const area = ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) * pen.scale ** 2;
    if (Math.abs(area) < 0.01) rims.add(pen.line([a, b, c]));
    else faces.add(pen.polygon(area > 0 ? [a, b, c] : [a, c, b]));
  }
  return { faces: [...faces], rims: [...rims] };
}

/** Where a point of the body is in a state `[x, y, theta]` or `[x, y, z, qx, qy, qz, qw]`. */
function carried(point: Vector, state: State): Vector {
  const [x, y, z, qx, qy, qz, qw] =
    state.length === 3
      ? [state[0], state[1], 0, 0, 0, Math.sin(state[2] / 2), Math.cos(state[2] / 2)]
      : state;
  const once = cross([qx, qy, qz], point);
  const twice = cross([qx, qy, qz], once);
  return [x, y, z].map((shift, axis) => shift + point[axis] + 2 * (qw * once[axis] + twice[axis]));
}

function trianglesOf(mesh: Mesh): Vector[][] {
  return Array.from({ length: mesh.length / 9 }, (_, triangle) =>
    [0, 3, 6].map((corner) => [...mesh.subarray(9 * triangle + corner, 9 * triangle + corner + 3)]),
  );
}

function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}
