import type { Body, Floor, Point, Pose, Robot, Sampler } from '@fleetweave/core';
import { destinationOf, norm, randomNormal, wrapAngle } from '@fleetweave/core/internal';
import { nearestWall } from '../../model/walls.js';

const PASSAGE_SHARE = 0.6;
/** Of the places to look, the share that is near the start or the goal, at any scale. */
const NEAR_ENDS_SHARE = 0.5;
const LOOKS = 8;
const SHRINKS = 6;
/** Walls face each other if the chord between them is this share of the ball's diameter. In a square corner it is 0.71. */
const FACING = 0.9;

/**
 * Samples where a robot has few options: along the middle of aisles and doors, turned to fit, and around
 * the two ends of its trip, so that a trap is not lost in a large map. Some poses fall anywhere.
 */
export function passageSampler(floor: Floor, robot: Robot, body: Body): Sampler {
  const [minX, minY, maxX, maxY] = floor.bounds;
  const size = body.outerRadius;
  const scales = norm(maxX - minX, maxY - minY) / (4 * size);
  const fit = narrowestFit(robot, body);

  return (_, checker, random) => {
    const drawPlace = (): Point => {
      if (random() >= NEAR_ENDS_SHARE)
        return [minX + random() * (maxX - minX), minY + random() * (maxY - minY)];
      const { x, y } = random() < 0.5 ? robot.start : destinationOf(robot);
      const spread = size * scales ** random();
      return [x + spread * randomNormal(random), y + spread * randomNormal(random)];
    };
    const drawInPassage = (): Pose | undefined => {
      let middle: Pose | undefined;
      for (let look = 0; !middle && look < LOOKS; look++) middle = passageNear(floor, drawPlace(), 2 * size);
      if (!middle) return undefined;
      const course = middle.theta + (random() < 0.5 ? 0 : Math.PI);
      // The way in matters as much as the passage: a robot must line up before it.
      const along = 1.5 * size * randomNormal(random);
      return {
        x: middle.x + along * Math.cos(course) + fit.offset * Math.sin(course),
        y: middle.y + along * Math.sin(course) - fit.offset * Math.cos(course),
        theta: course - fit.course,
      };
    };
    const drawAnyHeading = (): Pose => {
      const [x, y] = drawPlace();
      return { x, y, theta: 2 * Math.PI * random() };
    };
    return (out) => {
      const pose = random() < PASSAGE_SHARE ? drawInPassage() : drawAnyHeading();
      if (!pose) return false;
      out[0] = pose.x;
      out[1] = pose.y;
      if (out.length > 2) out[2] = wrapAngle(pose.theta);
      return checker.isFree(out);
    };
  };
}

/** The course, in the body's frame, along which it is slimmest, and how far to the left its middle then lies. */
function narrowestFit({ drive }: Robot, { parts }: Body): { course: number; offset: number } {
  const corners = parts.flatMap((part) =>
    Array.from({ length: part.length / 2 }, (_, at): Point => [part[2 * at], part[2 * at + 1]]),
  );
  // The slimmest course is along an edge of the hull, which joins two corners.
  const courses =
    drive === 'holonomic'
      ? corners.flatMap(([x, y]) => corners.map(([u, v]) => Math.atan2(v - y, u - x)))
      : [0];
  return courses
    .map((course) => {
      const lefts = corners.map(([x, y]) => y * Math.cos(course) - x * Math.sin(course));
      const [least, most] = [Math.min(...lefts), Math.max(...lefts)];
      return { course, offset: (least + most) / 2, width: most - least };
    })
    .reduce((best, fit) => (fit.width < best.width ? fit : best));
}

/**
 * A point midway between two walls, facing along them, if they are within `widest` of it. A ball that rests
 * on the nearest wall shrinks until it only touches the other (Ma, Bae and Choi, 2012).
 */
function passageNear(floor: Floor, [x, y]: Point, widest: number): Pose | undefined {
  const rest = nearestWall(floor, x, y, 2 * widest);
  if (!rest) return undefined;
  let radius = widest;
  let [dx, dy] = [0, 0];
  for (let shrink = 0; shrink < SHRINKS; shrink++) {
    const other = nearestWall(
      floor,
      rest.x + radius * rest.normalX,
      rest.y + radius * rest.normalY,
      2 * widest,
    );
    if (!other) return undefined;
    if (other.distance > (1 - 1e-4) * radius) break;
    [dx, dy] = [other.x - rest.x, other.y - rest.y];
    const shrunk = (dx * dx + dy * dy) / (2 * (dx * rest.normalX + dy * rest.normalY));
    // A centre deep inside an obstacle can be nearest to its far side.
    radius = shrunk > 0 && shrunk < radius ? shrunk : radius / 2;
  }
  if (norm(dx, dy) < FACING * 2 * radius) return undefined;
  return { x: rest.x + radius * rest.normalX, y: rest.y + radius * rest.normalY, theta: Math.atan2(dx, -dy) };
}
