import type { Comparison, RunRecord } from '../comparison.js';
import { distinct, groupBy } from '../../group-by.js';

/** A run, seen beside the other methods' runs on its instance. */
export interface Trial extends RunRecord {
  readonly instance: string;
  /** Whether every compared method has run this instance. A sweep cut short leaves some that are not. */
  readonly isMatched: boolean;
  /** Whether every compared method solved this instance. Only then can costs be compared. */
  readonly isCommon: boolean;
  /**
   * What its cost is measured against: a fleet's least solo cost, or a body's shortest path, in any run.
   * A run's own solo cost would flatter a method whose routes are poor even with the others away.
   */
  readonly baseline: number | undefined;
}

/** The runs of the methods that are compared. */
export interface Study {
  readonly kind: Comparison['kind'];
  readonly methods: readonly string[];
  readonly trials: readonly Trial[];
}

export function studyOf({ kind, runs }: Comparison, methods = methodsOf(runs)): Study {
  const baselineKey = kind === 'fleet' ? instanceOf : ({ scenario }: RunRecord) => scenario;
  const baselines = new Map<string, number>();
  for (const run of runs.filter(isSolved)) {
    const cost = kind === 'fleet' ? run.soloCost : run.cost;
    const key = baselineKey(run);
    if (cost !== undefined && cost < (baselines.get(key) ?? Infinity)) baselines.set(key, cost);
  }

  const compared = runs.filter(({ method }) => methods.includes(method));
  const trials = [...groupBy(compared, instanceOf)].flatMap(([instance, rivals]) => {
    const isMatched = methodsOf(rivals).length === methods.length;
    const isCommon = isMatched && rivals.every(isSolved);
    const baseline = baselines.get(baselineKey(rivals[0]));
    return rivals.map((run) => ({ ...run, instance, isMatched, isCommon, baseline }));
  });
  return { kind, methods, trials };
}

/**
 * For a study of one scenario at one size. A method that solved nothing has no costs to compare, so here
 * an instance is common if all the other methods solved it.
 */
export function amongSolvers(study: Study): Study {
  const solvers = methodsOf(study.trials.filter(isSolved)).length;
  const solutions = groupBy(study.trials.filter(isSolved), ({ instance }) => instance);
  const isCommon = (trial: Trial): boolean =>
    isSolved(trial) && solutions.get(trial.instance)?.length === solvers;
  return { ...study, trials: study.trials.map((trial) => ({ ...trial, isCommon: isCommon(trial) })) };
}

export function methodsOf(runs: readonly Pick<RunRecord, 'method'>[]): readonly string[] {
  return distinct(runs, ({ method }) => method);
}

export function sizesOf(runs: readonly RunRecord[]): number[] {
  return distinct(runs, ({ robots }) => robots).sort((a, b) => a - b);
}

/** The part of a study for each scenario. */
export function byScenario(study: Study): [scenario: string, part: Study][] {
  const groups = groupBy(study.trials, ({ scenario }) => scenario);
  return [...groups].map(([scenario, trials]) => [scenario, { ...study, trials }]);
}

/** The part of a study for each fleet size, smallest first. */
export function bySize(study: Study): [robots: number, part: Study][] {
  const groups = [...groupBy(study.trials, ({ robots }) => robots)].sort(([a], [b]) => a - b);
  return groups.map(([robots, trials]) => [robots, { ...study, trials }]);
}

/** The trials of each method that has any, in the study's order. */
export function byMethod({ methods, trials }: Study): [method: string, trials: Trial[]][] {
  const groups = groupBy(trials, ({ method }) => method);
  return [...groups].sort(([a], [b]) => methods.indexOf(a) - methods.indexOf(b));
}

export function narrow(study: Study, keeps: (trial: Trial) => boolean): Study {
  return { ...study, trials: study.trials.filter(keeps) };
}

export function isSolved({ status }: RunRecord): boolean {
  return status === 'solved';
}

export function firstPlanMsOf(run: RunRecord): number | undefined {
  return run.firstPlanMs ?? run.planningMs;
}

/** A cost as a multiple of the trial's baseline. */
export function relativeCostOf({ baseline, cost: finalCost }: Trial, cost = finalCost): number | undefined {
  if (cost === undefined || baseline === undefined) return undefined;
  if (cost === baseline) return 1;
  return baseline > 0 ? cost / baseline : undefined;
}

export type Quantity = (trial: Trial) => number | undefined;

/** A measure of each trial that has it. */
export function valuesOf(trials: readonly Trial[], measure: Quantity): number[] {
  return trials.map((trial) => measure(trial)).filter((value): value is number => Number.isFinite(value));
}

function instanceOf({ scenario, robots, seed }: RunRecord): string {
  return `${robots} ${seed} ${scenario}`;
}
