import type { State } from '@fleetweave/core';
import { checkCount, checkPositive, randomIndex } from '@fleetweave/core/internal';
import { isInGoal } from '../../ends.js';
import type { Planner, Problem, SearchOptions } from '../../planner.js';
import { samplingPlanner, type GuidedGrowth, type Steps } from '../../sampling-planner.js';
import { defaultRange } from '../moves.js';
import { vicinity, type DrawNear } from '../vicinity.js';
import { potentials, type Potential } from './potential.js';

/** How it descends, and how long it tries to leave a local minimum. */
export interface RppOptions {
  /** The longest step, in the space's distance. By default, a tenth of the way across the space. */
  readonly range?: number;
  /** How many random walks may fail to find a deeper minimum before it backtracks; 8 by default. */
  readonly walks?: number;
}

/** Steps are tried at these shares of the range in turn. */
const RANGE_SHARES = [1, 1 / 3, 1 / 9];
/** A state is a local minimum once this many neighbours in a row, and more for each dimension, lead no lower. */
const PROBES = 12;
const PROBES_PER_DIMENSION = 3;
/** A lesser fall, as a share of the range, is creeping and no progress. */
const LEAST_FALL = 1e-3;
const LONGEST_WALK = 128;

/**
 * The randomized path planner (Barraquand and Latombe, 1991). It descends a potential that draws the body's
 * control points through the workspace to their goals, and escapes each local minimum by random walks.
 */
export function rpp(options: RppOptions = {}): Planner {
  const { walks = 8 } = options;
  checkPositive('range', options.range);
  checkCount('walks', walks);
  return samplingPlanner('rpp', (problem, start, _, search) => {
    const range = options.range ?? defaultRange(problem.space) / 2;
    return new Descent(problem, start, search, { range, walks });
  });
}

/** Searches the graph of local minima depth first, so all that it need keep is the way to where it stands. */
class Descent implements GuidedGrowth {
  size = 1;
  private readonly path: State[];
  private readonly goals: State[] = [];
  private readonly drawNear: DrawNear;
  private readonly work = this.roam();
  private isSolved = false;

  constructor(
    private readonly problem: Problem,
    start: State,
    private readonly search: SearchOptions,
    private readonly options: Required<RppOptions>,
  ) {
    this.path = [start];
    this.drawNear = vicinity(problem, search);
    search.trace?.state(start);
  }

  addGoal(goal: State): undefined {
    this.goals.push(goal);
  }

  step(): State[] | undefined {
    this.work.next();
    return this.isSolved ? this.path : undefined;
  }

  private get here(): State {
    return this.path[this.path.length - 1];
  }

  private *roam(): Steps<void> {
    const { path, goals } = this;
    const { random } = this.search;
    const potentialFor = yield* potentials(this.problem, path[0]);
    while (true) {
      const goal = goals[randomIndex(random, goals.length)];
      const potential = yield* potentialFor(goal);
      let deepest = yield* this.descend(potential, goal);
      for (let failures = 0; failures < this.options.walks;) {
        const minimum = path.length;
        yield* this.walk((state) => potential(state) < deepest);
        const depth = yield* this.descend(potential, goal);
        if (depth < deepest - LEAST_FALL * this.options.range) {
          deepest = depth;
          failures = 0;
        } else if (++failures < this.options.walks) {
          // The last walk stays, so that backtracking may also land on it, and the search can get anywhere.
          path.length = minimum;
        }
      }
      path.length = 1 + randomIndex(random, path.length);
    }
  }

  /** Goes down to a local minimum, tries for the goal from there, and returns its depth. */
  private *descend(potential: Potential, goal: State): Steps<number> {
    const { space, checker } = this.problem;
    const patience = PROBES + PROBES_PER_DIMENSION * space.dimension;
    let depth = potential(this.here);
    for (let misses = 0; misses < patience;) {
      const next = this.neighbour(misses);
      const height = potential(next);
      const hasFallen = height < depth - LEAST_FALL * this.options.range && this.moveTo(next);
      if (hasFallen) depth = height;
      misses = hasFallen ? 0 : misses + 1;
      yield;
    }
    if (checker.isMotionFree(this.here, goal)) {
      this.keep(goal);
      this.isSolved = true;
    }
    yield;
    return depth;
  }

  /** Of any length, since nothing tells how wide the basin is. It ends early once it is out. */
  private *walk(isOut: (state: State) => boolean): Steps<void> {
    for (let left = LONGEST_WALK ** this.search.random(), misses = 0; left > 0; left--) {
      misses = this.moveTo(this.neighbour(misses)) ? 0 : misses + 1;
      yield;
      if (misses === 0 && isOut(this.here)) return;
    }
  }

  private neighbour(misses: number): State {
    return this.drawNear(
      this.here,
      this.options.range * RANGE_SHARES[misses % RANGE_SHARES.length],
      'outward',
    );
  }

  private moveTo(state: State): boolean {
    const { checker } = this.problem;
    if (!(checker.isFree(state) && checker.isMotionFree(this.here, state))) return false;
    this.keep(state);
    this.isSolved = isInGoal(this.problem, state);
    return true;
  }

  private keep(state: State): void {
    this.search.trace?.state(state);
    this.search.trace?.edge(this.here, state);
    this.path.push(state);
    this.size++;
  }
}
