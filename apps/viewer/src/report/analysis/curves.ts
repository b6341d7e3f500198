import { mean } from 'simple-statistics';
import { harmonicMean } from './statistics.js';
import { firstPlanMsOf, isSolved, relativeCostOf, valuesOf, type Trial } from './study.js';

/** A chart shows no more than this, however many plans came. */
const MOST_STEPS = 160;

/** A value that holds from its time until the next step. */
export interface CurveStep {
  readonly ms: number;
  readonly value: number;
}

/** How many of the trials have a plan, as time goes by. */
export function solvedOverTime(trials: readonly Trial[]): CurveStep[] {
  const times = valuesOf(trials.filter(isSolved), firstPlanMsOf);
  return stepTimes(times).map((ms) => ({ ms, value: times.filter((time) => time <= ms).length }));
}

/** Mean relative cost. It starts when every trial has a plan, or late and costly plans would make it rise. */
export function meanCostOverTime(trials: readonly Trial[]): CurveStep[] {
  const histories = trials.flatMap(historyOf);
  const start = histories.reduce((latest, history) => Math.max(latest, history.at(0)?.ms ?? Infinity), 0);
  return combine(histories, start, mean);
}

/** The harmonic mean of relative cost, in which a trial with no plan yet costs `Infinity`. */
export function harmonicCostOverTime(trials: readonly Trial[]): CurveStep[] {
  return combine(trials.flatMap(historyOf), 0, harmonicMean);
}

/** Whether a run went on to better its first plan. */
export function improves(trial: Trial): boolean {
  return isSolved(trial) && (trial.trace?.length ?? 0) > 1;
}

/** A trial's relative costs as they came: none if it failed. A plan with no baseline has no history at all. */
function historyOf(trial: Trial): [CurveStep[]] | [] {
  if (!isSolved(trial)) return [[]];
  const trace = trial.trace?.length ? trial.trace : [[trial.planningMs, trial.cost]];
  const steps = trace.map(([ms = NaN, cost]) => ({ ms, value: relativeCostOf(trial, cost) ?? NaN }));
  return steps.every(({ ms, value }) => Number.isFinite(ms + value)) ? [steps] : [];
}

function combine(
  histories: readonly CurveStep[][],
  start: number,
  average: (costs: number[]) => number,
): CurveStep[] {
  const times = histories.flatMap((history) => history.map(({ ms }) => ms)).filter((ms) => ms >= start);
  const reached = histories.map(() => 0);
  return stepTimes(times).map((ms) => {
    const costs = histories.map((history, at) => {
      while (reached[at] < history.length && history[reached[at]].ms <= ms) reached[at]++;
      return reached[at] === 0 ? Infinity : history[reached[at] - 1].value;
    });
    return { ms, value: average(costs) };
  });
}

/** The first time, the last, and enough of the others to follow the curve on a logarithmic axis. */
function stepTimes(times: readonly number[]): number[] {
  const sorted = Float64Array.from(new Set(times)).sort();
  if (sorted.length <= MOST_STEPS) return [...sorted];
  const stride = Math.log(sorted[sorted.length - 1] / sorted[1]) / MOST_STEPS;
  const slotOf = (at: number): number => Math.floor(Math.log(sorted[at]) / stride);
  return [...sorted.filter((_, at) => at === 0 || slotOf(at) !== slotOf(at + 1))];
}
