import { describe, expect, it } from 'vitest';
import { comparisonOf, runsOf } from '../../testing/comparisons.js';
import type { RunRecord } from '../comparison.js';
import { harmonicCostOverTime, meanCostOverTime, solvedOverTime, type CurveStep } from './curves.js';
import { studyOf } from './study.js';

const trialsOf = (...runs: RunRecord[][]) => studyOf(comparisonOf(...runs)).trials;
const pairs = (steps: CurveStep[]) => steps.map(({ ms, value }) => [ms, Number(value.toFixed(6))]);

// prettier-ignore
const early = runsOf('a', [100], { seed: 1, firstPlanMs: 1, trace: [[1, 200], [8, 100]] });
const late = runsOf('a', [400], { seed: 2, firstPlanMs: 4, trace: [[4, 400]] });
const refused = runsOf('a', [100], { seed: 3, status: 'invalid', trace: [[2, 100]] });

describe('curves against time', () => {
  it('count the runs that have a verified plan', () => {
    expect(pairs(solvedOverTime(trialsOf(early, late, refused))).join(' ')).toBe('1,1 4,2');
  });

  it('start a mean cost only when every run has a plan, so that it never rises', () => {
    expect(pairs(meanCostOverTime(trialsOf(early, late))).join(' ')).toBe('4,3 8,2.5');
  });

  it('count a run with no plan yet as infinite in a harmonic mean', () => {
    expect(pairs(harmonicCostOverTime(trialsOf(early, late, refused))).join(' ')).toBe('1,6 4,4 8,2.4');
  });

  it('take a run with no trace to have found its plan at the end', () => {
    expect(pairs(meanCostOverTime(trialsOf(runsOf('a', [150]))))).toEqual([[20, 1.5]]);
  });

  it('thin out thousands of steps, keeping true counts and both ends', () => {
    const runs = Array.from({ length: 5000 }, (_, ms) => runsOf('a', [100], { seed: ms, firstPlanMs: ms }));
    const steps = solvedOverTime(trialsOf(...runs));
    expect(steps.length).toBeLessThan(200);
    expect(steps.every(({ ms, value }) => value === ms + 1)).toBe(true);
    expect([steps.at(0)?.ms, steps.at(-1)?.ms]).toEqual([0, 4999]);
  });
});
