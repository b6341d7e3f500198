import type { Configuration, Stepper } from '../stepper.js';
import type { Journal } from './journal.js';
import type { BodyPibt } from './body-pibt.js';

/** A smaller fleet that makes no progress is tightly coupled and not jammed, and is better off with all its moves. */
const SMALLEST_CROWD = 20;
const TURNS = { least: 2, halvedAfter: 6, growth: 1.03 };

/**
 * Clears jams. Where crowds meet at a door, those behind fill every gap that a push opens. So while the fleet
 * makes no headway, ever fewer robots take a turn and the rest move only when pushed or forced. The search
 * stays complete, and the plan is retimed later, so those held back lose no time that they need not.
 */
export function throttled(
  journal: Pick<Journal, 'step' | 'stepsInVain' | 'compatibleMoves'>,
  stepper: Pick<BodyPibt, 'mostTurns'>,
): Stepper {
  return {
    step(present: Configuration, order: Int32Array, forced: number, next: Configuration): boolean {
      const { stepsInVain } = journal;
      if (order.length >= SMALLEST_CROWD && stepsInVain % TURNS.halvedAfter === 0) {
        const factor = stepsInVain === 0 ? TURNS.growth : 0.5;
        stepper.mostTurns = Math.max(TURNS.least, factor * Math.min(order.length, stepper.mostTurns));
      }
      return journal.step(present, order, forced, next);
    },
    compatibleMoves: () => journal.compatibleMoves(),
  };
}
