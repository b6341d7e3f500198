import type { State } from '@fleetweave/core';
import { randomIndex } from '@fleetweave/core/internal';
import { insideBall } from './ball.js';
import { confinedDraws, type HybridType, type SamplingContext } from './hybrid.js';
import { regionAround, type SampleRegion } from './region.js';
import type { SampleSet } from './sample-set.js';

/** A region is tight if it takes more attempts than this to find a few states that its centre sees. */
const PROBE = { inSight: 3, tightAbove: 24, mostAttempts: 300 };
/** A state is hidden if none of its so many nearest samples sees it. */
const WITNESSES = 2;
/** The share of probes that follow up a new sample, which is the loneliest of a few. */
const LEADS = { share: 0.75, compared: 4 };
const ATTEMPTS_PER_SAMPLE = 60;

/**
 * Looks for narrow passages around samples that a planner suspects. Open floor and plain walls get no samples,
 * however often they are probed. A passage does, and those are probed in turn, so it is followed to its ends.
 */
export class TightSpots {
  private readonly leads: number[] = [];
  private readonly drawn: State;
  private attempts = 0;

  constructor(
    private readonly context: SamplingContext,
    private readonly samples: SampleSet,
    private readonly neighbours: number,
  ) {
    this.drawn = new Float64Array(context.space.size);
  }

  /** Adds about `count` samples at most. It pauses after each attempt, and yields each region that proves tight. */
  *fill(suspects: readonly number[], count: number): Generator<SampleRegion | undefined, void, void> {
    const { samples, leads } = this;
    const enough = samples.size + count;
    const mostAttempts = this.attempts + ATTEMPTS_PER_SAMPLE * count;
    for (let turn = 0; suspects.length > 0 && this.attempts < mostAttempts && samples.size < enough;) {
      const isLead = leads.length > 0 && this.context.random() < LEADS.share;
      const region = isLead
        ? this.lonelyLead()
        : regionAround(samples, suspects[turn++ % suspects.length], this.neighbours);
      if (yield* this.probe(region)) yield region;
      else if (isLead) leads.splice(leads.indexOf(region.members[0]), 1);
    }
  }

  /** Taking leads in order would crowd the place where the first was found. */
  private lonelyLead(): SampleRegion {
    const { samples, leads, neighbours } = this;
    return Array.from({ length: LEADS.compared }, () =>
      regionAround(samples, leads[randomIndex(this.context.random, leads.length)], neighbours),
    ).reduce((a, b) => (b.medianRadius > a.medianRadius ? b : a));
  }

  /** Keeps hidden bridge samples and, if the region is tight, the states in sight of its centre. Returns whether it is. */
  private *probe({ centre, radius }: SampleRegion): Generator<undefined, boolean, void> {
    const { context, drawn } = this;
    const drawInside = insideBall(context.space, context.random, centre, radius);
    const draw = confinedDraws(context, drawInside, (_, out) => drawInside(out));
    const inSight: [State, HybridType][] = [];
    const wantsMore = (): boolean => inSight.length < PROBE.inSight;
    let attempts = 0;
    for (; attempts < (wantsMore() ? PROBE.mostAttempts : PROBE.tightAbove); attempts++) {
      const type = draw(drawn);
      if (type && wantsMore() && context.checker.isMotionFree(centre, drawn))
        inSight.push([drawn.slice(), type]);
      else if (type === 'bridge' && this.isHidden(drawn)) this.keep(drawn.slice(), type);
      yield;
    }
    this.attempts += attempts;
    const isTight = attempts > PROBE.tightAbove;
    if (isTight) for (const [state, type] of inSight) this.keep(state, type);
    return isTight;
  }

  private isHidden(state: State): boolean {
    const { index, states } = this.samples;
    return !index
      .nearest(state, WITNESSES)
      .some((near) => this.context.checker.isMotionFree(states[near], state));
  }

  private keep(state: State, type: HybridType): void {
    this.leads.push(this.samples.addBoosted(state, type));
  }
}
