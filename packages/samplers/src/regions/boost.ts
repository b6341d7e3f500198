import type { State } from '@fleetweave/core';
import { insideBall } from './ball.js';
import {
  confinedDraws,
  partnersIn,
  type DrawTyped,
  type HybridOptions,
  type SamplingContext,
} from './hybrid.js';
import { quantile } from './quantile.js';
import type { SampleRegion } from './region.js';
import type { SampleSet } from './sample-set.js';

/** When a boost gives up, for each sample that its region was made of. */
const MOST = { attempts: 200, samples: 10 };

/**
 * Fills a region by hybrid sampling until the samples nearest to its centre are no sparser than a given
 * median radius (Zhong and Liu's algorithm 4). One that is nearly all obstacle may never be, so it gives up in time.
 */
export class Boost {
  private readonly draw: DrawTyped;
  private readonly drawn: State;
  private readonly nearest: number[];
  private attemptsLeft: number;
  private samplesLeft: number;

  constructor(
    context: SamplingContext,
    private readonly samples: SampleSet,
    private readonly region: SampleRegion,
    private readonly medianRadius: number,
    options?: HybridOptions,
  ) {
    const { space, random } = context;
    const drawInside = insideBall(space, random, region.centre, region.radius);
    this.draw = confinedDraws(context, drawInside, partnersIn(context, options));
    this.drawn = new Float64Array(space.size);
    this.nearest = [...region.distances];
    this.attemptsLeft = MOST.attempts * region.distances.length;
    this.samplesLeft = MOST.samples * region.distances.length;
  }

  get isDone(): boolean {
    return this.attemptsLeft <= 0 || this.samplesLeft <= 0;
  }

  /** Adds one sample at most. */
  attempt(): void {
    const { samples, region, nearest, drawn } = this;
    this.attemptsLeft--;
    const type = this.draw(drawn);
    if (!type) return;
    const distance = samples.space.distance(region.centre, drawn);
    if (distance > region.radius) return;
    samples.addBoosted(drawn.slice(), type);
    region.counts[type]++;
    nearest.push(distance);
    nearest.sort((a, b) => a - b).pop();
    this.samplesLeft = quantile(nearest, 0.5) <= this.medianRadius ? 0 : this.samplesLeft - 1;
  }
}
