import { describe, expect, it } from 'vitest';
import { throttled } from './throttle.js';

/** How many robots get a turn after each stretch of steps, given as its length and whether it makes headway. */
function turnsAfter(robots: number, ...stretches: [steps: number, isGaining: boolean][]): number[] {
  const pusher = { mostTurns: Infinity };
  const journal = { stepsInVain: 0, step: () => true, compatibleMoves: () => 0 };
  const stepper = throttled(journal, pusher);
  const fleet = new Int32Array(robots);
  return stretches.map(([steps, isGaining]) => {
    for (let step = 0; step < steps; step++) {
      journal.stepsInVain = isGaining ? 0 : journal.stepsInVain + 1;
      stepper.step(fleet, fleet, 0, fleet);
    }
    return Math.min(robots, pusher.mostTurns);
  });
}

describe('the throttle', () => {
  it('holds a crowd back while it is jammed, never wholly, and lets it go again', () => {
    expect(turnsAfter(100, [50, true], [12, false], [500, false], [200, true])).toEqual([100, 25, 2, 100]);
  });

  it('leaves a small fleet all its moves', () => {
    expect(turnsAfter(8, [500, false])).toEqual([8]);
  });
});
