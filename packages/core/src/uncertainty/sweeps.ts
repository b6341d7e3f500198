import { jointTurn } from '../arms/arm-space.js';
import { armJoints, linkOf, type Arm } from '../arms/arm.js';
import { sweepBody, type Body, type Region } from '../bodies/body.js';
import { motionBend, motionTurn, sliceMotion, type Motion } from '../bodies/motion.js';
import { convexHull } from '../geometry/convex.js';
import type { State } from '../spaces/space.js';

/** The most that anything turns within one piece of a sweep, in radians, unless the caller says otherwise. */
const FINE_TURN = 0.02;

/** The floor that a body covers in a motion, in pieces so short that each is close to a slide. */
export function sweepPieces(body: Body, motion: Motion, turnStep = FINE_TURN): Region[] {
  const turn = Math.max(Math.abs(motionBend(motion)), body.isDisc ? 0 : Math.abs(motionTurn(motion)));
  const count = Math.max(1, Math.ceil(turn / turnStep));
  return Array.from({ length: count }, (_, piece) => ({
    parts: sweepBody(body, sliceMotion(motion, piece / count, (piece + 1) / count)).parts,
    inflation: body.inflation,
  }));
}

/** A region for each link of an arm. */
export function placeLinks(arm: Arm, angles: State): Region[] {
  const joints = armJoints(arm, angles);
  return arm.links.map((_, link) => ({
    parts: [linkOf(joints, link)],
    inflation: arm.radius,
  }));
}

/** The floor that an arm covers in a motion, link by link. */
export function sweepLinks(arm: Arm, from: State, to: State, turnStep = FINE_TURN): Region[] {
  const turns = arm.links.map((link, at) => jointTurn(link, from[at], to[at]));
  let [swing, widest] = [0, 0];
  for (const turn of turns) {
    swing += turn;
    widest = Math.max(widest, Math.abs(swing));
  }
  const count = Math.max(1, Math.ceil(widest / turnStep));
  const stops = Array.from({ length: count + 1 }, (_, stop) =>
    armJoints(
      arm,
      turns.map((turn, at) => from[at] + (turn * stop) / count),
    ),
  );
  return stops.slice(1).flatMap((after, stop) =>
    arm.links.map((_, link) => ({
      parts: [convexHull([stops[stop], after].flatMap((joints) => linkOf(joints, link)))],
      inflation: arm.radius,
    })),
  );
}
