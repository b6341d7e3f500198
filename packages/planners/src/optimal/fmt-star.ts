import type { DrawState } from '@fleetweave/core';
import type { SampleSet } from '@fleetweave/samplers';
import type { Planner } from '../planner.js';
import { sampleSource } from '../sample-source.js';
import { checkMarchingOptions, Marching, type MarchingOptions, type Supply } from './marching.js';
import { optimalPlanner } from './optimal-planner.js';

/** For `fmtStar` and `afmtStar`. */
export interface FmtStarOptions extends MarchingOptions {
  /** Takes every sample from the search's sampler, with no uniform ones mixed in. That forfeits completeness. */
  readonly unmixed?: boolean;
}

/**
 * The fast marching tree (Janson, Schmerling, Clark and Pavone, 2015) on one batch of samples, 1000 by default.
 * If that holds no path, or a shorter one is wanted, it begins again with a new batch twice the size.
 */
export function fmtStar({ samples = 1000, ...options }: FmtStarOptions = {}): Planner {
  return batchPlanner('fmt-star', { ...options, samples, keepsSamples: false });
}

/**
 * Anytime FMT* (Salzman and Halperin, 2015). It doubles its samples, 500 by default, after each march, and keeps
 * the earlier ones and all that it has learned of the motions between them.
 */
export function afmtStar({ samples = 500, ...options }: FmtStarOptions = {}): Planner {
  return batchPlanner('afmt-star', { ...options, samples, keepsSamples: true });
}

function batchPlanner(
  name: string,
  options: FmtStarOptions & { readonly samples: number; readonly keepsSamples: boolean },
): Planner {
  checkMarchingOptions(options);
  const { connection = 'plain', unmixed = false } = options;
  return optimalPlanner(name, (problem, start, random, search) => {
    const alone = unmixed ? search.sampler?.(problem.space, problem.checker, random) : undefined;
    const draw = alone ?? sampleSource(problem, search);
    return new Marching(problem, start, { ...options, connection, supply: (set) => drawnSupply(set, draw) });
  });
}

function drawnSupply(samples: SampleSet, draw: DrawState): Supply {
  const state = new Float64Array(samples.space.size);
  return {
    *fill(size) {
      while (samples.size < size) {
        if (draw(state)) samples.add(state.slice(), 'other');
        yield;
      }
    },
  };
}
