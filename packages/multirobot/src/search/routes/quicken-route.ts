import {
  isMotionFree,
  isPoseFree,
  motionLength,
  poseAlong,
  steer,
  type Body,
  type Floor,
  type Goal,
  type Motion,
  type Pose,
  type Random,
  type Robot,
  type Search,
  type Steering,
} from '@fleetweave/core';
import {
  courseAlong,
  destinationOf,
  motionTurn,
  randomIndex,
  randomNormal,
  sliceMotion,
  wrapAngle,
} from '@fleetweave/core/internal';
import { freeFlowTime, NO_LENGTH } from '../../model/free-flow.js';
import { mergeMotions, WIDEST_TURN } from '../../model/merge-motions.js';
import type { Route } from '../../model/route.js';

interface Setting {
  readonly floor: Floor;
  readonly robot: Robot;
  readonly body: Body;
  readonly random: Random;
}

/** To keep motions few, each is charged the time to drive this share of the body's radius. */
const MOTION_CHARGE = 0.05;
const WORTHWHILE_GAIN = 0.005;
const TRIES_PER_SLICE = 64;
/** No motion smaller than this, in metres and radians, is cut further. */
const SLIVER = 1e-3;
/** A gain below this share of the cost is not worth a collision check. */
const LEAST_GAIN = 2e-4;

/**
 * Cuts the time that a free route takes, given the robot's limits, so that spins, stops and reversals all
 * count. It steers random stretches anew, directly or through a nudged point, rounds corners, and
 * keeps what is quicker. It ends once `patience` tries for each motion have brought no worthwhile gain.
 */
export function* quickenRoute(initial: Route, setting: Setting, patience: number): Search<Route> {
  const { floor, robot, body, random } = setting;
  const charge = (MOTION_CHARGE * body.outerRadius) / robot.maxSpeed;
  const costOf = (route: Route): number => freeFlowTime(route, robot) + charge * route.length;
  let route: Route = initial;
  let cost = costOf(route);

  const offer = (motions: Route): void => {
    if (motions === route) return;
    const candidate = mergeMotions(robot.start, motions);
    const candidateCost = costOf(candidate);
    if (candidateCost > (1 - LEAST_GAIN) * cost) return;
    const unchecked = candidate.filter((motion) => !route.includes(motion));
    if (!unchecked.every((motion) => isPoseFree(floor, body, motion.to))) return;
    if (!unchecked.every((motion) => isMotionFree(floor, body, motion))) return;
    route = candidate;
    cost = candidateCost;
  };

  offer([...initial]);
  let milestone = { done: 0, cost };
  for (let done = 1; route.length > 1 && done - milestone.done <= patience * route.length; done++) {
    offer(random() < 0.9 ? resteerStretch(route, setting) : roundCorner(route, setting));
    if (cost < (1 - WORTHWHILE_GAIN) * milestone.cost) milestone = { done, cost };
    if (done % TRIES_PER_SLICE === 0) yield { stage: 'shortening', done };
  }
  return route;
}

function resteerStretch(route: Route, setting: Setting): Route {
  const { robot, random } = setting;
  const count = 2 + Math.floor((route.length - 1) * random() ** 2);
  // Drawing past both ends and clamping gives the first and last motions their share of tries.
  const drawn = randomIndex(random, route.length + count - 1) - count + 1;
  const first = Math.max(0, drawn);
  const last = Math.min(route.length, drawn + count) - 1;
  const isDirect = random() < 0.5;
  const mayCut = (motion: Motion): boolean =>
    first < last && random() < (isDirect ? 0.7 : 0.3) && !isSliver(motion);
  const head = route.slice(0, first);
  const tail = route.slice(last + 1);
  if (mayCut(route[first])) head.push(sliceMotion(route[first], 0, 0.02 + 0.96 * random()));
  if (mayCut(route[last])) tail.unshift(sliceMotion(route[last], 0.02 + 0.96 * random(), 1));

  const steering = drawSteering(setting);
  const endOf = (motions: Route): Pose => motions.at(-1)?.to ?? robot.start;
  if (!isDirect) {
    const via = nudge(route[first + randomIndex(random, last - first + 1)], steering, setting);
    head.push(...steer(steering, endOf(head), via));
  }
  return [...head, ...steer(steering, endOf(head), tail.at(0)?.from ?? destinationOf(robot)), ...tail];
}

/** Replaces a corner between two lines, and the spin in it if there is one, by an arc. */
function roundCorner(route: Route, { robot, random }: Setting): Route {
  const first = randomIndex(random, route.length - 1);
  const last = Math.min(route.length - 1, first + (motionLength(route[first + 1]) < NO_LENGTH ? 2 : 1));
  const [before, after] = [route[first], route[last]];
  const cut = Math.min(motionLength(before), motionLength(after)) * 0.98 * 0.05 ** random();
  if (robot.drive === 'car' || before.curvature !== 0 || after.curvature !== 0 || cut < SLIVER) return route;

  const bend = wrapAngle(courseAlong(after, 0) - courseAlong(before, 1));
  const entry = sliceMotion(before, 0, 1 - cut / motionLength(before));
  const exit = sliceMotion(after, cut / motionLength(after), 1);
  const arc = { from: entry.to, to: exit.from, curvature: Math.tan(bend / 2) / cut };
  const keepsGear = robot.drive === 'holonomic' || Math.abs(motionTurn(arc) - bend) < 1e-6;
  if (!keepsGear || Math.max(Math.abs(bend), Math.abs(motionTurn(arc))) > WIDEST_TURN) return route;
  return [...route.slice(0, first), entry, arc, exit, ...route.slice(last + 1)];
}

function isSliver(motion: Motion): boolean {
  return motionLength(motion) < SLIVER && Math.abs(motionTurn(motion)) < SLIVER;
}

/** The shortest curve is not always the quickest: a longer one may need no reversal, no spin, or less braking. */
function drawSteering({ robot, body, random }: Setting): Steering {
  const { drive, minTurnRadius, maxSpeed, maxAccel, maxTurnRate } = robot;
  const reverse = robot.reverse && random() < 0.7;
  const fullSpeedRadius = Math.max(maxSpeed ** 2 / maxAccel, maxSpeed / maxTurnRate);
  if (drive === 'holonomic' || fullSpeedRadius <= minTurnRadius || random() < 0.5) {
    return { drive, reverse, minTurnRadius };
  }
  const radius = Math.min(fullSpeedRadius, 8 * body.outerRadius) / 2 ** randomIndex(random, 3);
  return { drive: 'car', reverse, minTurnRadius: Math.max(minTurnRadius, radius) };
}

/** A place near a motion. Mostly it has no heading, because arriving as one happens to takes fewer motions. */
function nudge(motion: Motion, { drive }: Steering, { body, random }: Setting): Goal {
  const pose = poseAlong(motion, random() < 0.6 ? 1 : random());
  const spread = 2 * 0.02 ** random();
  const reach = spread * Math.max(body.outerRadius, motionLength(motion) / 4);
  const x = pose.x + reach * randomNormal(random);
  const y = pose.y + reach * randomNormal(random);
  if (random() < (drive === 'holonomic' ? 0.3 : 0.8)) return { x, y };
  return {
    x,
    y,
    theta: pose.theta + (body.isDisc && drive === 'holonomic' ? 0 : (spread / 2) * randomNormal(random)),
  };
}
