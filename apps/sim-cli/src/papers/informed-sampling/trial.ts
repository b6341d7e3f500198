import { runSearch } from '@fleetweave/core';
import { verifyPlan } from '@fleetweave/multirobot';
import type { Cycle, DriveOptions, PathTest } from '@fleetweave/planners';
import { CarPaths, driving, provingTest, steppingTest } from '@fleetweave/planners';
import { methodNamed, METHODS } from '../../methods.js';
import type { Measurement, Trial } from '../paper.js';
import { CAR, problemOf, type World } from './problems.js';

export interface Setup {
  readonly world: World;
  readonly selection: string;
  readonly locality?: string;
  /** For `knn` and `lwr`. */
  readonly neighbours?: number;
  readonly tests: number;
}

/** Seconds of driving in a cycle. At the paper's 0.0125 s to 0.2 s, the experiment would take hours. */
const PERIOD = 1;
export const BINS = 25;
/**
 * One cycle in so many uses the paper's stepping test, and the others our own. Both find the same paths free,
 * so one drive times both, on the same floors.
 */
const STEPPING_EVERY = 12;

let sharedPaths: CarPaths | undefined;

/** One problem, driven once and verified. */
export function driveOnce({ input, seed, timeLimit }: Trial<Setup>): Measurement {
  const { world, selection, locality, neighbours, tests } = input;
  const paths = (sharedPaths ??= new CarPaths(CAR));
  const problem = problemOf(world, seed);
  if (!problem) return { status: 'failed', reason: 'The map has no two open places far enough apart.' };

  const deadline = performance.now() + 1000 * timeLimit;
  const tally = new Tally(seed);
  const options: DriveOptions = {
    paths,
    floor: problem.floor,
    selection: methodNamed(METHODS.selections, 'selection', selection).create(),
    locality:
      locality === undefined
        ? undefined
        : methodNamed(METHODS.localities, 'locality', locality).create({ neighbours }),
    testsPerCycle: tests,
    period: PERIOD,
    test: tally.test,
    onCycle(cycle) {
      tally.add(cycle);
      return performance.now() > deadline ? 'stop' : undefined;
    },
  };
  const drive = runSearch(driving(problem.scenario, options));
  const violation = verifyPlan(problem.scenario, drive).violations.at(0);
  const figures = {
    numbers: { cycles: drive.metrics.cycles, stops: drive.metrics.stops, ...tally.numbers },
    lists: selection === 'low-dispersion' && locality !== undefined ? tally.lists : undefined,
  };
  if (violation) return { status: 'invalid', reason: violation.message, ...figures };
  if (drive.failure === undefined) return { status: 'solved', ...figures };
  // Without its time and place, a reason is shared by the runs that failed alike.
  const reason = drive.failure.replace(/^.*"car"/, 'The car');
  return { status: performance.now() > deadline ? 'timeout' : 'failed', reason, ...figures };
}

class Tally {
  readonly numbers = {
    tested: 0,
    survivors: 0,
    provingSurvivors: 0,
    provingMs: 0,
    steppingTests: 0,
    steppingSurvivors: 0,
    steppingMs: 0,
    /** The part of `steppingMs` that was spent inside tests, and the part of that on survivors. */
    insideTestsMs: 0,
    onSurvivorsMs: 0,
  };
  /** By the chance of surviving that the model gave a path before its test. */
  readonly lists = { tested: noneInEachBin(), survived: noneInEachBin(), chosen: noneInEachBin() };
  private readonly proving = provingTest();
  private readonly stepping = steppingTest();

  /**
   * A car with no survivor stands and searches on, where the paper's would have failed. Those cycles are left out:
   * they are low dispersion's worst, and would flatter the others.
   */
  private isSearchingOn = false;

  constructor(private turn: number) {}

  readonly test: PathTest = (floor, paths, frame, path) => {
    if (!this.isStepping || this.isSearchingOn) return this.proving(floor, paths, frame, path);
    const startedAt = performance.now();
    const overlap = this.stepping(floor, paths, frame, path);
    const spent = performance.now() - startedAt;
    this.numbers.insideTestsMs += spent;
    if (!overlap) this.numbers.onSurvivorsMs += spent;
    return overlap;
  };

  add(cycle: Cycle): void {
    if (!this.isSearchingOn) this.count(cycle);
    this.isSearchingOn = cycle.status === 'no-survivor';
  }

  private count({ tested, chances, survivors, chosen, samplingMs }: Cycle): void {
    const { numbers, lists } = this;
    const kind = this.isStepping ? 'stepping' : 'proving';
    numbers.tested += tested.length;
    numbers.survivors += survivors.length;
    numbers[`${kind}Survivors`] += survivors.length;
    numbers[`${kind}Ms`] += samplingMs;
    if (this.isStepping) numbers.steppingTests += tested.length;
    this.turn++;

    let found = 0;
    tested.forEach((path, at) => {
      const bin = Math.min(BINS - 1, Math.floor(BINS * chances[at]));
      lists.tested[bin]++;
      if (path === chosen) lists.chosen[bin]++;
      if (path !== survivors[found]) return;
      lists.survived[bin]++;
      found++;
    });
  }

  private get isStepping(): boolean {
    return this.turn % STEPPING_EVERY === 0;
  }
}

function noneInEachBin(): number[] {
  return new Array<number>(BINS).fill(0);
}
