import { InputError, type State } from '@fleetweave/core';
import { checkCount, checkPositive, randomIndex } from '@fleetweave/core/internal';
import { isInGoal } from '../../ends.js';
import type { Planner, Problem, SearchOptions } from '../../planner.js';
import { sampleSource } from '../../sample-source.js';
import { samplingPlanner, type GuidedGrowth, type Steps } from '../../sampling-planner.js';
import { defaultRange } from '../moves.js';
import { NO_PARENT, traceBranch, type Driven } from '../tree.js';
import type { TreeJob, PlainTree } from './jobs.js';
import { TreePool } from './pool.js';
import { TreeRoadmap } from './tree-roadmap.js';

/** How the work is divided between the roadmap and its trees. */
export interface SrtOptions {
  /** The longest step, in the space's distance. By default, a fifth of the way across the space. */
  readonly range?: number;
  /** How many trees each round adds; 8 by default. */
  readonly trees?: number;
  /** The samples that grow a tree, or try to join two; 20 by default. */
  readonly samples?: number;
  /** How many of the nearest trees a new one tries to join; 3 by default. */
  readonly neighbours?: number;
  /** How many others it tries, drawn at random; 1 by default. */
  readonly randomNeighbours?: number;
  /** Threads that share the growing and the joining. They change the speed, never the result. */
  readonly pool?: TreePool;
}

/** The sampling-based roadmap of trees (Plaku et al., 2005): a roadmap whose nodes are RRTs, joined by RRT-Connect. */
export function srt(options: SrtOptions = {}): Planner {
  const { trees = 8, samples = 20, neighbours = 3, randomNeighbours = 1, pool = new TreePool([]) } = options;
  checkPositive('range', options.range);
  checkCount('trees', trees);
  checkCount('samples', samples);
  checkCount('neighbours', neighbours);
  checkCount('randomNeighbours', randomNeighbours, 0);
  return samplingPlanner('srt', (problem, start, _, search) => {
    const range = options.range ?? defaultRange(problem.space);
    return new Forest(problem, start, search, { range, trees, samples, neighbours, randomNeighbours, pool });
  });
}

class Forest implements GuidedGrowth {
  size = 0;
  private readonly roadmap: TreeRoadmap;
  private readonly drawSample: (out: State) => boolean;
  private readonly goals = new Set<State>();
  private readonly work = this.rounds();
  /** Waiting for the next round. */
  private readonly roots: State[];
  /** This round's samples, from which each job draws its own. */
  private targets: State[] = [];
  private lastGoal = 0;

  constructor(
    private readonly problem: Problem,
    start: State,
    private readonly search: SearchOptions,
    private readonly options: Required<SrtOptions>,
  ) {
    this.roadmap = new TreeRoadmap(problem.space);
    this.drawSample = sampleSource(problem, search);
    this.roots = [start];
  }

  addGoal(goal: State): undefined {
    this.goals.add(goal);
    this.roots.push(goal);
  }

  step(): State[] | undefined {
    this.work.next();
    const path = this.roadmap.solution;
    if (path && this.options.pool.spared > 0) this.checkAgain(path);
    return path;
  }

  /** The first round has only the query's own trees, which is all that an easy query needs. */
  private *rounds(): Steps<void> {
    const { trees, samples } = this.options;
    for (let round = 0; ; round++) {
      if (round > 0) this.roots.push(...(yield* this.draw(trees)));
      // Two trees that are hard to join get ever longer to do it.
      const patience = samples * (1 + round);
      this.targets = yield* this.draw(samples + patience);
      const added = yield* this.grow(this.roots.splice(0));
      yield* this.join(added, patience);
    }
  }

  private *draw(count: number): Steps<State[]> {
    const states: State[] = [];
    for (let attempt = 0; attempt < count; attempt++) {
      const state = new Float64Array(this.problem.space.size);
      if (this.drawSample(state)) states.push(state);
      yield;
    }
    return states;
  }

  private *grow(roots: readonly State[]): Steps<number[]> {
    const { range, samples, pool } = this.options;
    const ways: Driven[] = this.problem.space.isReversible ? ['outward'] : ['outward', 'inward'];
    const jobs = roots.flatMap((root) =>
      ways.map((driven): TreeJob => ({
        kind: 'grow',
        root,
        driven,
        range,
        targets: this.someTargets(samples),
      })),
    );
    const run = pool.share(this.problem, jobs);
    const added: number[] = [];
    for (const [at, root] of roots.entries()) {
      const grown: PlainTree[] = [];
      for (const [way, driven] of ways.entries()) {
        const tree = yield* run(at * ways.length + way);
        if (tree) grown.push(this.keep(tree, driven));
      }
      const [leaving, arriving = leaving] = grown;
      const exit = this.goals.has(root) ? [root] : this.wayIntoGoal(leaving);
      added.push(this.roadmap.add({ leaving, arriving, exit }));
      if (exit) this.lastGoal = added[at];
    }
    return added;
  }

  private *join(added: readonly number[], patience: number): Steps<void> {
    const { roadmap } = this;
    const { range, samples, pool } = this.options;
    const pairs = this.candidates(added);
    const jobs = pairs.map(([from, to]): TreeJob => {
      const targets = this.someTargets(from === 0 && to === this.lastGoal ? patience : samples);
      return {
        kind: 'join',
        from: roadmap.groves[from].leaving,
        to: roadmap.groves[to].arriving,
        range,
        targets,
      };
    });
    const run = pool.share(this.problem, jobs);
    for (const [at, [from, to]] of pairs.entries()) {
      const way = roadmap.needs(from, to) ? yield* run(at) : undefined;
      if (way) roadmap.link(from, to, this.keep(way, 'outward').states);
      yield;
    }
  }

  /** The query's own pair, and each new tree with its nearest and some random others. */
  private candidates(added: readonly number[]): [number, number][] {
    const { roadmap } = this;
    const { neighbours, randomNeighbours } = this.options;
    const pairs = new Map<string, [number, number]>();
    const offer = (from: number, to: number): void => {
      if (roadmap.needs(from, to)) pairs.set(`${from} ${to}`, [from, to]);
    };
    offer(0, this.lastGoal);
    for (const node of added) {
      const drawn = Array.from({ length: randomNeighbours }, () =>
        randomIndex(this.search.random, roadmap.groves.length),
      );
      for (const other of [...roadmap.neighbours(node, neighbours), ...drawn]) {
        const [older, newer] = [Math.min(node, other), Math.max(node, other)];
        offer(older, newer);
        if (!this.problem.space.isReversible) offer(newer, older);
      }
    }
    return [...pairs.values()];
  }

  private someTargets(count: number): State[] {
    const { targets } = this;
    const first = randomIndex(this.search.random, targets.length);
    return [...targets.slice(first), ...targets.slice(0, first)].slice(0, count);
  }

  private keep(tree: PlainTree, driven: Driven): PlainTree {
    const { trace } = this.search;
    this.size += tree.states.length;
    tree.states.forEach((state, node) => {
      trace?.state(state);
      const parent = tree.parents[node];
      if (parent !== NO_PARENT) traceBranch(trace, driven, tree.states[parent], state);
    });
    return tree;
  }

  private wayIntoGoal({ states, parents }: PlainTree): State[] | undefined {
    const way: State[] = [];
    const inside = states.findIndex((state) => isInGoal(this.problem, state));
    for (let node = inside; node >= 0; node = parents[node]) way.unshift(states[node]);
    return inside < 0 ? undefined : way;
  }

  /** Threads build their own worlds, and nothing else can tell if they built another. */
  private checkAgain(path: readonly State[]): void {
    if (path.slice(1).every((to, from) => this.problem.checker.isMotionFree(path[from], to))) return;
    throw new InputError(
      "The pool's threads passed a motion that the problem's checker refuses. Give serveTrees the same space and checker.",
      ['pool'],
    );
  }
}
