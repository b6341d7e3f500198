import type { State } from '@fleetweave/core';
import { checkPositive } from '@fleetweave/core/internal';
import { isInGoal } from '../ends.js';
import type { Planner } from '../planner.js';
import { samplingPlanner } from '../sampling-planner.js';
import { LazyTrees, type Milestone } from './lazy-trees.js';
import { defaultRange } from './moves.js';
import { isFirstsTurn } from './tree-pair.js';
import { vicinity } from './vicinity.js';

/** How long the unchecked motions are. */
export interface SblOptions {
  /** How far from a milestone its children may lie. By default, a tenth of the way across the space. */
  readonly range?: number;
}

/** A child that collides is drawn again within a half of the range, then a third, and so on. */
const ATTEMPTS = 6;
/** The newest of a cell's milestones that are looked at for a bridge. */
const BRIDGE_CANDIDATES = 8;

/**
 * The single-query, bidirectional, lazy planner (Sánchez and Latombe, 2003): two expansive-space trees
 * that check no motion until it lies on a path from the start to the goal.
 */
export function sbl(options: SblOptions = {}): Planner {
  checkPositive('range', options.range);
  return samplingPlanner('sbl', (problem, start, random, search) => {
    const { space, checker } = problem;
    // Half the usual: a long motion that nobody checks is likely to pass through a wall.
    const range = options.range ?? defaultRange(space) / 2;
    const drawNear = vicinity(problem, search);
    const trees = new LazyTrees(problem, random, search.trace);
    const { milestones } = trees;
    trees.add(start, 'outward');

    /** To the other tree's nearest milestone in the same cell or, failing that, to any one that is close. */
    const bridge = (newest: Milestone): State[] | undefined => {
      const isOutward = newest.driven === 'outward';
      const other = trees.grids[isOutward ? 'inward' : 'outward'];
      const mates = other.around(newest.state);
      let least = mates.length > 0 ? Infinity : 2 * range;
      let partner: Milestone | undefined;
      for (const id of mates.length > 0 ? mates.slice(-BRIDGE_CANDIDATES) : [other.pick(random)]) {
        const { state } = milestones[id];
        const gap = isOutward ? space.distance(newest.state, state) : space.distance(state, newest.state);
        if (gap < least) [least, partner] = [gap, milestones[id]];
      }
      return partner && (isOutward ? trees.cross(newest, partner) : trees.cross(partner, newest));
    };

    return {
      get size() {
        return milestones.length;
      },
      addGoal: (goal) => bridge(trees.add(goal, 'inward')),
      step() {
        const { outward, inward } = trees.grids;
        const grid = isFirstsTurn(outward.size, inward.size, random()) ? outward : inward;
        const parent = milestones[grid.pick(random)];
        for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
          const state = drawNear(parent.state, range / attempt, parent.driven);
          if (!checker.isFree(state)) continue;
          return grid === outward && isInGoal(problem, state)
            ? trees.cross(parent, trees.add(state, 'inward'))
            : bridge(trees.add(state, parent.driven, parent));
        }
        return undefined;
      },
    };
  });
}
