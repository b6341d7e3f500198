import {
  armJoints,
  gridToWorld,
  mapBounds,
  poseOfState,
  type Arm,
  type FloorMap,
  type GridMap,
  type Point,
  type Shape,
  type State,
} from '@fleetweave/core';
import { rectangle } from '@fleetweave/core/internal';
import { rounded, svgPath, type Pen, type View } from './view.js';

export function robotView(map: FloorMap, shape: Shape): View {
  const nose = shape.kind === 'disc' ? shape.radius : Math.max(...shape.points.map(([x]) => x));
  return {
    bounds: mapBounds(map),
    place: ([x, y]) => [x, y],
    obstacles: (pen) => drawMap(pen, map),
    body(pen, state) {
      const { x, y, theta } = poseOfState(state);
      const [cos, sin] = [Math.cos(theta), Math.sin(theta)];
      const placed = ([ahead, left]: Point): Point => [
        x + cos * ahead - sin * left,
        y + sin * ahead + cos * left,
      ];
      const outline =
        shape.kind === 'disc' ? pen.circle([x, y], shape.radius) : pen.polygon(shape.points.map(placed));
      const heading = state.length > 2 ? pen.line([[x, y], placed([nose, 0])]) : '';
      return svgPath('outline', outline + heading);
    },
  };
}

export function armView(map: FloorMap, arm: Arm): View {
  const jointsAt = (angles: State): Point[] => {
    const numbers = armJoints(arm, angles);
    return Array.from({ length: numbers.length / 2 }, (_, at) => [numbers[2 * at], numbers[2 * at + 1]]);
  };
  return {
    bounds: mapBounds(map),
    place: (angles) => jointsAt(angles)[arm.links.length],
    obstacles: (pen) => drawMap(pen, map),
    body(pen, angles) {
      const joints = jointsAt(angles);
      const width = Math.max(1, rounded(2 * arm.radius * pen.scale));
      const pins = joints.slice(0, -1).map((joint) => pen.circle(joint, arm.radius / 2));
      return `<path class="links" stroke-width="${width}" d="${pen.line(joints)}"/>${svgPath('pins', pins.join(''))}`;
    },
  };
}

function drawMap(pen: Pen, map: FloorMap): string {
  if (map.kind === 'grid') return svgPath('cells', blockedRuns(pen, map));
  // One element each, or obstacles of opposite winding would cancel where they overlap.
  const outlines = map.obstacles.map((obstacle) =>
    'polygon' in obstacle
      ? pen.polygon(obstacle.polygon)
      : pen.circle(obstacle.circle.center, obstacle.circle.radius),
  );
  return outlines.map((outline) => svgPath('wall', outline)).join('');
}

function blockedRuns(pen: Pen, map: GridMap): string {
  const runs: string[] = [];
  for (let row = 0; row < map.height; row++) {
    const cells = map.blocked.subarray(row * map.width, (row + 1) * map.width);
    for (let first = cells.indexOf(1); first >= 0;) {
      const free = cells.indexOf(0, first);
      const end = free < 0 ? map.width : free;
      runs.push(
        pen.polygon(rectangle(first, row, end, row + 1).map((corner) => gridToWorld(map, ...corner))),
      );
      first = cells.indexOf(1, end);
    }
  }
  return runs.join('');
}
