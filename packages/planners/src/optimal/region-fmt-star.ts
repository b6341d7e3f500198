import type { DrawState, Random } from '@fleetweave/core';
import { checkAtLeast, checkCount, checkPositive, shuffle } from '@fleetweave/core/internal';
import { RegionSampling, type RegionOptions, type SampleSet } from '@fleetweave/samplers';
import type { Planner, Trace } from '../planner.js';
import { sampleSource } from '../sample-source.js';
import type { Steps } from '../sampling-planner.js';
import type { Stalls } from './march.js';
import { checkMarchingOptions, Marching, type MarchingOptions, type Supply } from './marching.js';
import { optimalPlanner } from './optimal-planner.js';

/** The defaults are Zhong and Liu's, but for `feedback`. */
export interface RegionFmtStarOptions extends MarchingOptions, RegionOptions {
  /** Whether to look for narrow passages where a march has stalled; true by default. False is the method as published. */
  readonly feedback?: boolean;
}

const ATTEMPTS_PER_STEP = 20;
/** The most that feedback may take of a round's new samples. */
const FEEDBACK_SHARE = 0.5;

/**
 * Anytime FMT* with the modified connection, on samples that favour the difficult regions of the space (Zhong
 * and Liu, "A region-specific hybrid sampling method for optimal path planning", 2016). A sampler that is given
 * to the search adds its own samples to these.
 */
export function regionFmtStar(options: RegionFmtStarOptions = {}): Planner {
  checkMarchingOptions(options);
  checkPositive('spread', options.spread);
  checkCount('neighbours', options.neighbours);
  checkAtLeast('threshold', options.threshold, 0);
  const { samples = 500, connection = 'modified', feedback = true } = options;

  return optimalPlanner('region-fmt-star', (problem, start, random, search) => {
    const { space, checker } = problem;
    const drawOther = search.sampler && sampleSource(problem, search);
    const supply = (set: SampleSet): Supply => {
      const sampling = new RegionSampling({ space, checker, random }, set, options);
      return new RegionSupply(set, sampling, { random, feedback, drawOther });
    };
    return new Marching(problem, start, { ...options, samples, connection, keepsSamples: true, supply });
  });
}

class RegionSupply implements Supply {
  constructor(
    private readonly samples: SampleSet,
    private readonly sampling: RegionSampling,
    private readonly options: { random: Random; feedback: boolean; drawOther?: DrawState },
  ) {}

  *fill(size: number, stalls?: Stalls): Steps<void> {
    const { samples, sampling } = this;
    const { random, feedback, drawOther } = this.options;
    if (feedback && stalls) {
      const probing = sampling.probe(suspectsAmong(stalls, random), FEEDBACK_SHARE * (size - samples.size));
      for (let attempts = 1; !probing.next().done; attempts++) if (attempts % ATTEMPTS_PER_STEP === 0) yield;
    }
    const other = new Float64Array(samples.space.size);
    while (samples.size < size) {
      this.step();
      if (samples.size < size && drawOther?.(other)) samples.add(other.slice(), 'other');
      yield;
    }
    if (sampling.regions.length === 0) sampling.learnRegions();
    while (sampling.isBoosting) {
      this.step();
      yield;
    }
  }

  show(trace: Trace): void {
    for (const { centre, radius, difficulty } of this.sampling.regions)
      trace.region?.(centre, radius, difficulty);
  }

  private step(): void {
    const { samples, sampling } = this;
    const before = samples.size;
    for (let left = ATTEMPTS_PER_STEP; left > 0 && samples.size === before; left--) sampling.attempt();
  }
}

/** The two sides of the front take turns, however few samples one of them has. */
function suspectsAmong({ reached, missed }: Stalls, random: Random): number[] {
  const sides = [shuffle(random, reached), shuffle(random, missed)];
  const turns = Math.max(reached.length, missed.length);
  return Array.from({ length: turns }, (_, turn) => sides.map((side) => side[turn % side.length])).flat();
}
