import { KdTree, type State } from '@fleetweave/core';
import { checkAtLeast, checkCount } from '@fleetweave/core/internal';
import { Boost } from './boost.js';
import { classifyRegion, quartilesOf, type Difficulty, type Quartiles } from './classify.js';
import {
  hybridDraws,
  type DrawTyped,
  type HybridOptions,
  type HybridType,
  type SamplingContext,
} from './hybrid.js';
import { ratiosOf, type Tally, type TypeCounts } from './ratios.js';
import { buildRegions, regionAround, type SampleRegion } from './region.js';
import type { SampleSet } from './sample-set.js';
import { TightSpots } from './tight-spots.js';

/** The defaults are Zhong and Liu's. */
export interface RegionOptions extends HybridOptions {
  /** How many samples a region is made of, besides its centre; 10 by default. */
  readonly neighbours?: number;
  /** Up to this `buRatio` the space has wide open areas, and uniform and Gaussian samples are rationed; 0.5 by default. */
  readonly threshold?: number;
}

/** A region, and how it was classed when it was made. */
export interface JudgedRegion extends SampleRegion {
  readonly difficulty: Difficulty;
}

/** One uniform sample in so many is kept whatever the rules say, as completeness and optimality need. */
const UNIFORM_FLOOR = 32;

/**
 * Zhong and Liu's sampling, one attempt at a time. It is plain hybrid sampling until `learnRegions`. From then
 * on it boosts any difficult region that is waiting, and is otherwise guided hybrid sampling (their algorithm 5).
 */
export class RegionSampling {
  /** Every attempt in the whole space, whether or not its sample was kept. */
  readonly tally: Tally = { uniform: 0, gaussian: 0, bridge: 0, failed: 0 };
  readonly regions: JudgedRegion[] = [];
  private readonly neighbours: number;
  private readonly threshold: number;
  private readonly draw: DrawTyped;
  private readonly drawn: State;
  private readonly centres: KdTree;
  private readonly boosts: Boost[] = [];
  private readonly guided: TypeCounts = { uniform: 0, gaussian: 0, bridge: 0 };
  private quartiles?: Quartiles;
  private largestRadius = 0;

  constructor(
    private readonly context: SamplingContext,
    private readonly samples: SampleSet,
    private readonly options: RegionOptions = {},
  ) {
    checkCount('neighbours', options.neighbours);
    checkAtLeast('threshold', options.threshold, 0);
    this.neighbours = options.neighbours ?? 10;
    this.threshold = options.threshold ?? 0.5;
    this.draw = hybridDraws(context, options);
    this.drawn = new Float64Array(context.space.size);
    this.centres = new KdTree(context.space);
  }

  get isBoosting(): boolean {
    return this.boosts.length > 0;
  }

  /** Covers the samples so far with regions, whose sizes become the standard for all later ones. */
  learnRegions(): void {
    const regions = buildRegions(this.samples, this.neighbours);
    this.quartiles = quartilesOf(regions);
    for (const region of regions) this.judge(region, this.quartiles);
  }

  /** Adds one sample at most. */
  attempt(): void {
    const boost = this.boosts.at(-1);
    if (boost) {
      boost.attempt();
      if (boost.isDone) this.boosts.pop();
      return;
    }
    const type = this.draw(this.drawn);
    this.tally[type ?? 'failed']++;
    if (!type) return;
    if (this.quartiles) this.offer(this.drawn, type, this.quartiles);
    else this.samples.add(this.drawn.slice(), type);
  }

  /**
   * Probes the places where a planner got stuck, pausing after each attempt. Those that prove tight become
   * difficult regions, and share about `count` new samples at most.
   */
  *probe(suspects: readonly number[], count: number): Generator<void, void, void> {
    const { context, samples, neighbours } = this;
    const isKnown = ({ centre }: SampleRegion): boolean =>
      this.regionsAt(centre).some(({ difficulty }) => difficulty === 'difficult');
    for (const tight of new TightSpots(context, samples, neighbours).fill(suspects, count)) {
      if (tight && !isKnown(tight)) this.keep({ ...tight, difficulty: 'difficult' });
      yield;
    }
  }

  private offer(state: State, type: HybridType, quartiles: Quartiles): void {
    const isOwed = type === 'uniform' && this.tally.uniform % UNIFORM_FLOOR === 0;
    if (!isOwed && !this.isWithinRation(type)) return;
    const homes = this.regionsAt(state);
    const isEasy = homes.length > 0 && homes.every(({ difficulty }) => difficulty === 'easy');
    if (!isOwed && type === 'uniform' && isEasy) return;

    this.guided[type]++;
    const sample = this.samples.add(state.slice(), type);
    for (const { counts } of homes) counts[type]++;
    if (homes.length === 0) this.judge(regionAround(this.samples, sample, this.neighbours), quartiles);
  }

  /** In an open space, each bridge sample pays for one Gaussian sample and for 1 / guRatio uniform ones. */
  private isWithinRation(type: HybridType): boolean {
    const { tally, guided } = this;
    if (type === 'bridge' || ratiosOf(tally).buRatio > this.threshold) return true;
    if (type === 'gaussian') return guided.bridge >= guided.gaussian;
    return guided.bridge * tally.uniform >= tally.gaussian * guided.uniform;
  }

  private regionsAt(state: State): JudgedRegion[] {
    const { space } = this.context;
    return this.centres
      .within(state, this.largestRadius)
      .map((at) => this.regions[at])
      .filter(({ centre, radius }) => space.distance(centre, state) <= radius);
  }

  private judge(region: SampleRegion, quartiles: Quartiles): void {
    const difficulty = classifyRegion(region, quartiles, this.tally);
    this.keep({ ...region, difficulty });
    if (difficulty !== 'difficult') return;
    this.boosts.push(new Boost(this.context, this.samples, region, quartiles.upper, this.options));
  }

  private keep(region: JudgedRegion): void {
    this.regions.push(region);
    this.centres.add(region.centre);
    this.largestRadius = Math.max(this.largestRadius, region.radius);
  }
}
