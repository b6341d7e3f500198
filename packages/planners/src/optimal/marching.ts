import type { State } from '@fleetweave/core';
import { checkChoice, checkCount, checkPositive } from '@fleetweave/core/internal';
import { SampleSet } from '@fleetweave/samplers';
import { isInGoal } from '../ends.js';
import type { Problem, Trace } from '../planner.js';
import type { Steps } from '../sampling-planner.js';
import { NO_PARENT } from '../trees/tree.js';
import { Goals } from './goals.js';
import { March, type OneStepConnection, type Stalls } from './march.js';
import { MotionMemory } from './motion-memory.js';
import type { ImprovingGrowth } from './optimal-planner.js';

/** What the three FMT* planners share. */
export interface MarchingOptions {
  /** How many samples the first march gets. Each later one gets twice as many as the last. */
  readonly samples?: number;
  /** Whether a sample is offered a parent that has failed it before (`plain`), or the next best (`modified`). */
  readonly connection?: OneStepConnection;
  /** Scales the reach of a sample's neighbourhood; 1.1 by default. */
  readonly radiusMultiplier?: number;
}

/** Fills one set of samples, march after march. */
export interface Supply {
  /** Adds samples until the set holds `size`. It is told where the last march stalled, if that found no path. */
  fill(size: number, stalls?: Stalls): Steps<void>;
  show?(trace: Trace): void;
}

export interface MarchingPlan extends MarchingOptions {
  readonly samples: number;
  readonly connection: OneStepConnection;
  /** Whether a march inherits the samples and collision results of the last. */
  readonly keepsSamples: boolean;
  readonly supply: (samples: SampleSet) => Supply;
}

/** About half a gigabyte. A search that needs more begins again with other samples. */
const MOST_SAMPLES = 2 ** 20;
/** The rule for the number of neighbours is exponential in the dimension. Beyond this, it would take all samples. */
const MOST_DIMENSIONS = 6;

export function checkMarchingOptions({ samples, connection, radiusMultiplier }: MarchingOptions): void {
  checkCount('samples', samples);
  checkChoice('connection', connection, ['plain', 'modified']);
  checkPositive('radiusMultiplier', radiusMultiplier);
}

/** What the FMT* planners share: sampling and marching by turns, on twice as many samples each time. */
export class Marching implements ImprovingGrowth {
  private readonly goals: Goals;
  private readonly rounds = this.marchForEver();
  private readonly found: State[][] = [];
  private samples?: SampleSet;
  private supply?: Supply;
  /** The last march to have ended or, until one has, the first. */
  private shown?: March;

  constructor(
    private readonly problem: Problem,
    private readonly start: State,
    private readonly plan: MarchingPlan,
  ) {
    this.goals = new Goals(problem);
  }

  get size(): number {
    return this.samples?.size ?? 1;
  }

  addGoal(goal: State): undefined {
    this.goals.add(goal);
  }

  step(): State[] | undefined {
    if (this.goals.states.length > 0) this.rounds.next();
    return this.found.pop();
  }

  show(trace: Trace): void {
    const { shown } = this;
    const samples = shown?.samples ?? this.samples;
    samples?.states.forEach((state, sample) => {
      const type = samples.boosted.has(sample) ? 'boosted' : samples.types[sample];
      if (type !== 'start' && type !== 'goal') trace.state(state, type === 'other' ? undefined : type);
    });
    shown?.parents.forEach((parent, sample) => {
      if (parent !== NO_PARENT) trace.edge(shown.samples.states[parent], shown.samples.states[sample]);
    });
    this.supply?.show?.(trace);
  }

  private *marchForEver(): Steps<never> {
    const { samples: first } = this.plan;
    for (let count = first; ; count = 2 * count > MOST_SAMPLES ? first : 2 * count)
      yield* this.marchOnNewSet(count);
  }

  private *marchOnNewSet(firstCount: number): Steps<void> {
    const { problem, plan, goals } = this;
    const { space, checker } = problem;
    const samples = (this.samples = new SampleSet(space));
    const supply = (this.supply = plan.supply(samples));
    const motions = new MotionMemory(checker, samples.states, space.isReversible);
    samples.add(this.start, 'start');
    let goalCount = 0;
    const takeGoals = (): void => {
      while (goalCount < goals.states.length) samples.add(goals.states[goalCount++], 'goal');
    };
    let stalls: Stalls | undefined;
    let count = firstCount;
    do {
      const before = samples.size;
      takeGoals();
      yield* supply.fill(1 + goalCount + count, stalls);
      // A goal region is drawn from all the while.
      takeGoals();
      for (let sample = before; sample < samples.size; sample++) {
        if (isInGoal(problem, samples.states[sample])) samples.types[sample] = 'goal';
      }

      const march = new March(samples, motions, {
        neighbours: neighbourCount(samples.size, space.dimension, plan.radiusMultiplier),
        connection: plan.connection,
        costToGo: (state) => goals.costToGo(state),
      });
      this.shown ??= march;
      const path = yield* march.run();
      this.shown = march;
      if (path) this.found.push(path);
      stalls = path ? undefined : march.stalls();
      yield;
      count = 2 * (samples.size - 1 - goalCount);
    } while (plan.keepsSamples && count <= MOST_SAMPLES);
  }
}

/** The rule that OMPL's FMT* uses, as Zhong and Liu did. */
function neighbourCount(samples: number, dimension: number, radiusMultiplier = 1.1): number {
  const capped = Math.min(dimension, MOST_DIMENSIONS);
  return Math.ceil((2 * radiusMultiplier) ** capped * (Math.E / capped) * Math.log(samples));
}
