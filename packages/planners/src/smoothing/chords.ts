import { poseAlong, poseOfState, steer } from '@fleetweave/core';
import { motionBend, wrapAngle } from '@fleetweave/core/internal';
import type { Checker, Motion, State, Steering } from '@fleetweave/core';

/** The most that an arc bends within one chord, in radians. A chord is then within 0.015 rad of the heading. */
const CHORD_BEND = 0.03;
/** Each halving brings chords four times closer to their arc, so this many leave only rounding. */
const MOST_HALVINGS = 10;

/**
 * Spells out a steered path in straight motions. Spins and straight runs are such already. An arc becomes
 * chords, and since a chord cuts the corner, any that `slider` finds blocked is halved.
 */
export function chordsOf(path: readonly State[], steering: Steering, slider: Checker): State[] {
  const states = [path[0]];
  const follow = (motion: Motion, from: number, to: number, halvings: number): void => {
    const { x, y, theta } = poseAlong(motion, to);
    const end = Float64Array.of(x, y, wrapAngle(theta));
    if (halvings === 0 || slider.isMotionFree(states[states.length - 1], end)) {
      states.push(end);
      return;
    }
    follow(motion, from, (from + to) / 2, halvings - 1);
    follow(motion, (from + to) / 2, to, halvings - 1);
  };
  for (let at = 1; at < path.length; at++) {
    for (const motion of steer(steering, poseOfState(path[at - 1]), poseOfState(path[at]))) {
      const chords = Math.max(1, Math.ceil(Math.abs(motionBend(motion)) / CHORD_BEND));
      const halvings = motion.curvature === 0 ? 0 : MOST_HALVINGS;
      for (let chord = 0; chord < chords; chord++)
        follow(motion, chord / chords, (chord + 1) / chords, halvings);
    }
  }
  // The goal as it was given, without the rounding of the last motion.
  return [...states.slice(0, Math.max(1, states.length - 1)), path[path.length - 1]];
}
