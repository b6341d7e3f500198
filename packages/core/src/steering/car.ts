import { poseAfter, type Motion } from '../bodies/motion.js';
import { norm, type Pose } from '../geometry/plane.js';
import type { Goal, Robot } from '../model/robot.js';
import { dubinsCurve, forwardArc } from './dubins.js';
import { piecesOfTurn, SHORTEST_PIECE } from './pieces.js';
import { reedsSheppCurve } from './reeds-shepp.js';
import { curveLength, ROUNDING, type Curve } from './words.js';

type Car = Pick<Robot, 'reverse' | 'minTurnRadius'>;

export function carDistance(car: Car, from: Pose, to: Pose): number {
  return car.minTurnRadius * curveLength(carCurve(car, from, to));
}

export function steerCar(car: Car, from: Pose, goal: Goal): Motion[] {
  const { steers, lengths } = carCurve(car, from, goal);
  const radius = car.minTurnRadius;
  const motions: Motion[] = [];
  let reached = from;
  let pose = from;
  steers.forEach((steer, at) => {
    const pieces = piecesOfTurn(steer * lengths[at]);
    const curvature = steer === 0 ? 0 : (steer * Math.sign(lengths[at])) / radius;
    for (let piece = 0; piece < pieces; piece++) {
      pose = poseAfter(pose, (radius * lengths[at]) / pieces, (steer * lengths[at]) / pieces);
      if (norm(pose.x - reached.x, pose.y - reached.y) < SHORTEST_PIECE) continue;
      motions.push({ from: reached, to: pose, curvature });
      reached = pose;
    }
  });
  const last = motions.pop();
  return last ? [...motions, { ...last, to: { x: goal.x, y: goal.y, theta: goal.theta ?? pose.theta } }] : [];
}

function carCurve({ reverse, minTurnRadius }: Car, from: Pose, goal: Goal): Curve {
  const cos = Math.cos(from.theta) / minTurnRadius;
  const sin = Math.sin(from.theta) / minTurnRadius;
  const x = cos * (goal.x - from.x) + sin * (goal.y - from.y);
  const y = cos * (goal.y - from.y) - sin * (goal.x - from.x);
  if (goal.theta === undefined) return curveToPoint(x, y, reverse);
  return (reverse ? reedsSheppCurve : dubinsCurve)({ x, y, theta: goal.theta - from.theta });
}

/** The shortest way to a point that is one arc and then a straight, in one gear. */
function curveToPoint(x: number, y: number, reverse: boolean): Curve {
  const curves: Curve[] = [];
  for (const side of [1, -1]) {
    const tangentSquared = x ** 2 + y ** 2 - 2 * side * y;
    if (tangentSquared < -ROUNDING) continue;
    const straight = Math.sqrt(Math.max(0, tangentSquared));
    for (const gear of reverse ? [1, -1] : [1]) {
      const arc = forwardArc(Math.atan2(side * y - 1, gear * x) + Math.atan2(1, straight));
      curves.push({ steers: [side, 0], lengths: [gear * arc, gear * straight] });
    }
  }
  return curves.reduce((best, curve) => (curveLength(curve) < curveLength(best) ? curve : best));
}
