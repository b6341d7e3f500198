import { estimateMean, estimateMedian, estimateRate, harmonicMean, type Estimate } from './statistics.js';
import {
  amongSolvers,
  byMethod,
  byScenario,
  bySize,
  firstPlanMsOf,
  isSolved,
  relativeCostOf,
  valuesOf,
  type Quantity,
  type Study,
  type Trial,
} from './study.js';

/** How one method did. A figure is absent if no run gives it. */
export interface MethodRow {
  readonly method: string;
  readonly runs: number;
  readonly solved: number;
  /** From 0 to 1. */
  readonly successRate: Estimate;
  /** The median over its solved runs. */
  readonly firstPlanMs?: Estimate;
  /** The number of instances that every method solved. The next four figures are means over just those. */
  readonly common: number;
  readonly cost?: Estimate;
  /** Cost as a multiple of the least solo cost, or of the shortest path, that any run found. */
  readonly relativeCost?: Estimate;
  readonly makespan?: Estimate;
  readonly waitingTime?: Estimate;
  /** Harmonic means over all its runs, in which a failure costs `Infinity`. */
  readonly harmonicCost?: number;
  readonly harmonicRelativeCost?: number;
  /** Means over its solved runs. */
  readonly states?: Estimate;
  readonly collisionChecks?: Estimate;
}

/** How one method did in one scenario, at one fleet size. A method that solved none there has no say in what is common. */
export interface CaseRow extends MethodRow {
  readonly scenario: string;
  readonly robots: number;
}

export function methodRows(study: Study): MethodRow[] {
  return byMethod(study).map(([method, trials]) => rowOf(method, trials));
}

export function caseRows(study: Study): CaseRow[] {
  return byScenario(study).flatMap(([scenario, inScenario]) =>
    bySize(inScenario).flatMap(([robots, atSize]) =>
      methodRows(amongSolvers(atSize)).map((row) => ({ scenario, robots, ...row })),
    ),
  );
}

function rowOf(method: string, trials: readonly Trial[]): MethodRow {
  const solved = trials.filter(isSolved);
  const common = trials.filter(({ isCommon }) => isCommon);
  const harmonic = (measure: Quantity): number | undefined => {
    const costs = valuesOf(solved, measure);
    const failures = new Array<number>(trials.length - solved.length).fill(Infinity);
    return costs.length === solved.length ? harmonicMean(costs.concat(failures)) : undefined;
  };
  return {
    method,
    runs: trials.length,
    solved: solved.length,
    successRate: estimateRate(solved.length, trials.length),
    firstPlanMs: estimateMedian(valuesOf(solved, firstPlanMsOf)),
    common: common.length,
    cost: meanOf(common, ({ cost }) => cost),
    relativeCost: meanOf(common, relativeCostOf, 1),
    makespan: meanOf(common, ({ makespan }) => makespan),
    waitingTime: meanOf(common, ({ waitingTime }) => waitingTime),
    harmonicCost: harmonic(({ cost }) => cost),
    harmonicRelativeCost: harmonic(relativeCostOf),
    states: meanOf(solved, ({ states }) => states),
    collisionChecks: meanOf(solved, ({ collisionChecks }) => collisionChecks),
  };
}

/** No measure can go below its floor, so neither can the low end of its interval. */
function meanOf(trials: readonly Trial[], measure: Quantity, floor = 0): Estimate | undefined {
  const estimate = estimateMean(valuesOf(trials, measure));
  if (!estimate?.interval) return estimate;
  const [low, high] = estimate.interval;
  return { value: estimate.value, interval: [Math.max(Math.min(floor, estimate.value), low), high] };
}
