import { poseAlong, type Knot, type Pose, type Trajectory } from '@fleetweave/core';
import { motionTurn, wrapAngle } from '@fleetweave/core/internal';
import { flowsInto } from '../model/free-flow.js';
import { cellDuration, hopSpeed } from './speed-profile.js';
import type { TimedRoute } from './timed-route.js';
import type { Track } from './track.js';

/** A leg or a halt shorter than this, in seconds, joins the leg before: its implied acceleration would be noise. */
const SHORTEST_LEG = 1e-5;
/** Without an acceleration limit, a robot crawls through a cell rather than stand, down to this share of its speed. */
const SLOWEST_CRAWL = 0.1;

/** Part of a motion at one acceleration. */
interface MotionPiece {
  readonly motion: number;
  readonly fraction: number;
  readonly from: number;
  readonly until: number;
  readonly entrySpeed: number;
  readonly exitSpeed: number;
}

/** A timed route as knots, as few as describe it exactly. */
export function trajectoryOf(timed: TimedRoute): Trajectory {
  const { route, robot } = timed.track;
  const knots: Knot[] = [];
  const addKnot = (t: number, { x, y, theta }: Pose, v: number, curvature: number): void => {
    const knot = { t, x, y, theta: wrapAngle(theta), ...(robot.maxAccel < Infinity && { v }) };
    knots.push(curvature === 0 ? knot : { ...knot, curvature });
  };

  let previous: MotionPiece | undefined;
  for (const piece of piecesOf(timed)) {
    const motion = route[piece.motion];
    const stoppedAt = previous?.until ?? 0;
    const hasStood = piece.from - stoppedAt > (previous ? SHORTEST_LEG : 0);
    if (hasStood) addKnot(stoppedAt, poseAlong(motion, piece.fraction), 0, 0);
    if (hasStood || !previous || !carriesOn(timed.track, previous, piece)) {
      addKnot(piece.from, poseAlong(motion, piece.fraction), piece.entrySpeed, motion.curvature);
    }
    previous = piece;
  }
  addKnot(previous?.until ?? 0, route.at(-1)?.to ?? robot.start, 0, 0);
  return knots;
}

function piecesOf({ track, time, speedSquared }: TimedRoute): MotionPiece[] {
  const pieces: MotionPiece[] = [];
  for (let cell = 0; cell < track.cellCount; cell++) {
    if (track.isJoint(cell)) continue;
    const motion = track.motionOf[cell];
    const fraction = track.fraction[cell];
    const from = time[cell];
    const length = track.distance[cell + 1] - track.distance[cell];
    let until = from + cellDuration(track, cell, speedSquared[cell], speedSquared[cell + 1]);
    let entrySpeed = Math.sqrt(speedSquared[cell]);
    let exitSpeed = Math.sqrt(speedSquared[cell + 1]);
    let hop = 0;
    if (track.robot.maxAccel < Infinity) {
      hop = hopSpeed(track, cell, speedSquared[cell], speedSquared[cell + 1]);
    } else {
      if (length > 0 && until - from > SLOWEST_CRAWL * (time[cell + 1] - from)) until = time[cell + 1];
      entrySpeed = exitSpeed = length / (until - from);
    }

    if (hop === 0) {
      pieces.push({ motion, fraction, from, until, entrySpeed, exitSpeed });
    } else {
      const halfway = from + length / (entrySpeed + hop);
      const middle = (fraction + track.endFraction(cell)) / 2;
      pieces.push(
        { motion, fraction, from, until: halfway, entrySpeed, exitSpeed: hop },
        { motion, fraction: middle, from: halfway, until, entrySpeed: hop, exitSpeed },
      );
    }
  }
  return pieces;
}

/** Whether one leg can stand for both pieces. */
function carriesOn({ route }: Track, before: MotionPiece, after: MotionPiece): boolean {
  if (after.until - after.from < SHORTEST_LEG && after.entrySpeed > 0) return true;
  if (before.until - before.from < SHORTEST_LEG) return false;
  const accelerationOf = (piece: MotionPiece): number =>
    (piece.exitSpeed - piece.entrySpeed) / (piece.until - piece.from);
  const isSamePace =
    Math.abs(before.exitSpeed - after.entrySpeed) < 1e-8 &&
    Math.abs(accelerationOf(before) - accelerationOf(after)) < 1e-7;
  if (!isSamePace || before.motion === after.motion) return isSamePace;
  const motions = [route[before.motion], route[after.motion]] as const;
  return (
    flowsInto(...motions) &&
    motions.every((motion) => motion.curvature === 0 && Math.abs(motionTurn(motion)) < 1e-9)
  );
}
