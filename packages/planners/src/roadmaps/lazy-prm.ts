import { spaceExtent, type State } from '@fleetweave/core';
import { anywhereIn, checkCount, checkPositive, nearbyIn, randomIndex } from '@fleetweave/core/internal';
import { isInGoal } from '../ends.js';
import { stateBetween } from '../path.js';
import type { Planner } from '../planner.js';
import { sampleSource } from '../sample-source.js';
import { samplingPlanner } from '../sampling-planner.js';
import { LazyRoadmap } from './lazy-roadmap.js';

const FIRST_ROUND = 64;
const GROWTH_PER_ROUND = 1.5;
/** The share of later samples that are placed near edges which broke. */
const ENHANCED_SHARE = 0.5;

/** How dense the unchecked roadmap is, and how it is probed. */
export interface LazyPrmOptions {
  /** How many neighbours each sample gets. By default it grows with the logarithm of the roadmap's size. */
  readonly neighbours?: number;
  /** How finely edges are probed before their motions are proved. By default, a fiftieth of the way across the space. */
  readonly resolution?: number;
}

/**
 * Lazy PRM (Bohlin and Kavraki, 2000). It builds a roadmap without a single check, then checks only the
 * shortest path in it, drops what is blocked and searches again. When no path is left it adds a round of
 * samples, half of them where edges broke. A sampler, if one is given, checks its own samples.
 */
export function lazyPrm({ neighbours, resolution }: LazyPrmOptions = {}): Planner {
  checkCount('neighbours', neighbours);
  checkPositive('resolution', resolution);
  return samplingPlanner('lazy-prm', (problem, start, random, options) => {
    const { space, checker } = problem;
    const roadmap = new LazyRoadmap(problem, resolution ?? spaceExtent(space) / 50, options.trace);
    const { graph, broken } = roadmap;
    const drawSample = options.sampler && sampleSource(problem, options);
    const drawAnywhere = anywhereIn(space, random);
    const startNode = roadmap.add(start, true);
    const goals: number[] = [];
    let estimates: number[] = [];
    let roundEnd = FIRST_ROUND;

    const estimate = (node: number): number =>
      (estimates[node] ??= Math.min(
        ...goals.map((at) => space.distance(graph.states[node], graph.states[at])),
      ));
    const markGoal = (node: number): void => {
      goals.push(node);
      estimates = [];
    };
    const keep = (sample: State, isKnownFree: boolean): void => {
      const isGoal = isInGoal(problem, sample) && checker.isFree(sample);
      const node = roadmap.add(sample, isKnownFree || isGoal, neighbours);
      if (isGoal) markGoal(node);
    };
    const addSample = (): void => {
      if (broken.length > 0 && random() < ENHANCED_SHARE) {
        const edge = broken[randomIndex(random, broken.length)];
        const [from, to] = [graph.states[edge.from], graph.states[edge.to]];
        const drawNearby = nearbyIn(space, random, space.distance(from, to));
        keep(drawNearby(stateBetween(space, from, to, 0.5)), false);
      } else if (drawSample) {
        const sample = new Float64Array(space.size);
        if (drawSample(sample)) keep(sample, true);
      } else keep(drawAnywhere(), false);
    };
    return {
      get size() {
        return graph.states.length;
      },
      addGoal(goal) {
        const node = roadmap.add(goal, true, neighbours);
        // The direct motion has failed, or the goal would not have come here.
        for (const edge of graph.entries[node]) if (edge.from === startNode) edge.length = Infinity;
        markGoal(node);
        return undefined;
      },
      step() {
        if (graph.states.length < roundEnd) {
          addSample();
          return undefined;
        }
        const way = roadmap.candidate(startNode, goals, estimate);
        if (!way) roundEnd = GROWTH_PER_ROUND * graph.states.length;
        return way && roadmap.confirm(way) ? graph.pathAlong(startNode, way.edges) : undefined;
      },
    };
  });
}
