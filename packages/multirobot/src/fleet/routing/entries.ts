import {
  isMotionFree,
  motionLength,
  poseAlong,
  steer,
  type Lane,
  type Motion,
  type Pose,
} from '@fleetweave/core';
import { courseAlong, motionTurn, norm, sliceMotion, wrapAngle } from '@fleetweave/core/internal';
import {
  capsule,
  enclosing,
  regionsOf,
  standingFootprint,
  sweptFootprint,
  type Footprint,
} from '../../model/footprint.js';
import type { Leg } from '../adg/leg.js';
import { placeOf } from '../../graph/body-roadmap.js';
import { freeFlowTime } from '../../model/free-flow.js';
import type { Network } from './network.js';

/** Poses this close, in metres and radians, are one. */
const ROUNDING = 1e-6;
const NODES_TRIED = { round: 12, posed: 48 };
const MOST_ENTRIES = 8;

/** A way from where a robot stands onto its roadmap. */
export interface Entry {
  readonly node: number;
  /** Undefined if its bounding circle slides straight there. */
  readonly motions: readonly Motion[] | undefined;
  readonly footprint: Footprint;
  readonly seconds: number;
  readonly lane?: Lane;
}

/** The node at which a leg ends, if the robot holds all that the node takes up. */
export function nodeAtEndOf(network: Network, { end, footprint }: Leg): number | undefined {
  const { theta, body } = network.roadmap;
  const isRound = body.isDisc || !footprint.regions;
  return network
    .nodesWithin(end, ROUNDING)
    .find((node) =>
      Number.isNaN(theta[node]) ? isRound : Math.abs(wrapAngle(theta[node] - end.theta)) < ROUNDING,
    );
}

/** The ways onto the roadmap from the end of a leg. On lanes, a robot between two nodes keeps to its lane. */
export function entriesFrom(network: Network, leg: Leg): Entry[] {
  const node = nodeAtEndOf(network, leg);
  if (node !== undefined)
    return [{ node, motions: undefined, footprint: network.footprintAt(node), seconds: 0 }];
  const isOnLanes = network.layout.laneOf !== undefined;
  const onwards = isOnLanes || network.robot.drive === 'car' ? alongEdges(network, leg.end) : [];
  const entries = isOnLanes && onwards.length > 0 ? onwards : [...onwards, ...steered(network, leg)];
  const clear = entries.filter(({ footprint }) => !network.isObstructed(footprint));
  if (clear.length === 0) return exitsAmong(network, leg, entries);
  const safe = clear.filter(({ node }) => !network.open.isTrap(node));
  return safe.length > 0 ? safe : clear;
}

/** The entries by which a robot that stands in an obstruction gets out soonest. None if it stands outside. */
function exitsAmong(network: Network, { end, footprint }: Leg, entries: readonly Entry[]): Entry[] {
  const { body, robot } = network;
  const standing = footprint.regions ? standingFootprint(body, end) : capsule(end, end, body.outerRadius);
  if (!network.isObstructed(standing)) return [];
  const costs = entries.map(({ node, seconds }) => network.exitCostBy(end, node, seconds));
  const limit = Math.min(...costs) + body.outerRadius / robot.maxSpeed;
  return entries.filter((_, at) => costs[at] < limit);
}

function steered(network: Network, { end, footprint }: Leg): Entry[] {
  const { roadmap, robot, body, bareFloor } = network;
  const isRound = robot.drive !== 'car' && (body.isDisc || !footprint.regions);
  // One that has been left closer to a wall than it should be may drive away from it.
  const room = Math.max(0, Math.min(body.outerRadius, bareFloor.clearance(end.x, end.y, body.outerRadius)));
  const entries: Entry[] = [];
  for (const node of network.nearestNodes(end, isRound ? NODES_TRIED.round : NODES_TRIED.posed)) {
    const place = placeOf(roadmap, node);
    if (isRound && place.theta === undefined) {
      if (!bareFloor.isCapsuleFree(end.x, end.y, place.x, place.y, room)) continue;
      const seconds = norm(place.x - end.x, place.y - end.y) / robot.maxSpeed;
      entries.push({ node, motions: undefined, footprint: capsule(end, place, body.outerRadius), seconds });
    } else {
      const motions = steer(robot, end, place);
      if (motions.every((motion) => isMotionFree(bareFloor, body, motion)))
        entries.push(driven(network, end, motions, node));
    }
  }
  return entries.sort((a, b) => a.seconds - b.seconds).slice(0, network.layout.laneOf ? 2 : MOST_ENTRIES);
}

/** The lane along which a short motion runs, in that lane's direction. */
export function laneUnder(network: Network, motion: Motion): Lane | undefined {
  const runsAlike = ({ motions = [] }: Entry): boolean => {
    const onwards = motions.find((each) => motionLength(each) > 0);
    return onwards !== undefined && Math.cos(courseAlong(onwards, 0) - courseAlong(motion, 0.5)) > 0.99;
  };
  return alongEdges(network, poseAlong(motion, 0.5)).find(runsAlike)?.lane;
}

/** The rest of each edge that passes through a pose. */
function alongEdges(network: Network, pose: Pose): Entry[] {
  const { roadmap, robot, body, layout } = network;
  const entries: Entry[] = [];
  for (const edge of network.edgesNear(capsule(pose, pose, 0))) {
    const { x, y, theta = pose.theta } = placeOf(roadmap, roadmap.sources[edge]);
    const whole = network.motionsOf(edge, { x, y, theta });
    const isFreeToSpin = body.isDisc && robot.drive !== 'car';
    for (const [at, motion] of whole.entries()) {
      const fraction = fractionAt(motion, pose, isFreeToSpin);
      if (fraction === undefined) continue;
      const rest = [sliceMotion(motion, fraction, 1), ...whole.slice(at + 1)].filter(isOfAnySize);
      const motions = [...network.spin(pose, rest.at(0)?.from.theta), ...rest];
      entries.push({ ...driven(network, pose, motions, roadmap.targets[edge]), lane: layout.laneOf?.(edge) });
      break;
    }
  }
  return entries;
}

function driven(network: Network, from: Pose, motions: readonly Motion[], node: number): Entry {
  const swept = motions.length > 0 ? regionsOf(sweptFootprint(network.body, motions)) : [];
  const footprint = enclosing(from, placeOf(network.roadmap, node), [
    ...swept,
    ...regionsOf(network.footprintAt(node)),
  ]);
  return { node, motions, footprint, seconds: freeFlowTime(motions, network.robot) };
}

/** How far through a motion it passes a pose, if it does. */
function fractionAt(motion: Motion, pose: Pose, isAnyHeading: boolean): number | undefined {
  const { from, curvature } = motion;
  const length = motionLength(motion);
  if (length < ROUNDING && isAnyHeading) return undefined;
  const fraction =
    length < ROUNDING
      ? wrapAngle(pose.theta - from.theta) / motionTurn(motion)
      : motionLength({ from, to: pose, curvature }) / length;
  if (!(fraction >= 0 && fraction <= 1 + ROUNDING)) return undefined;
  const { x, y, theta } = poseAlong(motion, fraction);
  const isFacing = isAnyHeading || Math.abs(wrapAngle(theta - pose.theta)) < ROUNDING;
  return isFacing && norm(x - pose.x, y - pose.y) < ROUNDING ? fraction : undefined;
}

function isOfAnySize(motion: Motion): boolean {
  return motionLength(motion) > ROUNDING || Math.abs(motionTurn(motion)) > ROUNDING;
}
