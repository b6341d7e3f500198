import type { State } from '@fleetweave/core';
import type { World } from '../../planner.js';
import type { Steps } from '../../sampling-planner.js';
import { connect, extend } from '../moves.js';
import { TreePair } from '../tree-pair.js';
import { Tree, type Driven } from '../tree.js';

/** A tree as plain data. Its root comes first. */
export interface PlainTree {
  readonly states: readonly State[];
  readonly parents: readonly number[];
}

/** Plain data that carries its own samples, so that it has the same outcome wherever it is done. */
export type TreeJob = { readonly range: number; readonly targets: readonly State[] } & (
  | { readonly kind: 'grow'; readonly root: State; readonly driven: Driven }
  | { readonly kind: 'join'; readonly from: PlainTree; readonly to: PlainTree }
);

const CLOSE_PAIRS = 4;

/** Gives the tree that was grown, or the path from root to root as a tree of one branch. */
export function* doJob(world: World, job: TreeJob): Steps<PlainTree | undefined> {
  if (job.kind === 'join') {
    const states = yield* join(world, job);
    return states && { states, parents: states.map((_, at) => at - 1) };
  }
  const tree = new Tree(world, job.driven);
  tree.add(job.root);
  for (const target of job.targets) {
    extend(tree, target, job.range);
    yield;
  }
  return { states: tree.states, parents: tree.parents };
}

/** First a few close pairs of states, and then RRT-Connect from the two trees as they stand. */
function* join(
  world: World,
  { from, to, range, targets }: TreeJob & { kind: 'join' },
): Steps<State[] | undefined> {
  const trees = new TreePair({ ...world, start: from.states[0], goal: to.states[0] }, from.states[0]);
  const { fromStart, toGoal } = trees;
  for (let at = 1; at < from.states.length; at++) fromStart.add(from.states[at], from.parents[at]);
  for (let at = 0; at < to.states.length; at++) toGoal.add(to.states[at], to.parents[at]);

  const stride = Math.ceil(from.states.length / CLOSE_PAIRS);
  for (let node = from.states.length - 1; node >= 0; node -= stride) {
    const path = trees.pathThrough(fromStart, node, (tree, state) =>
      tree.grow(tree.nearest(state), state, 1),
    );
    if (path) return path;
    yield;
  }
  for (const [turn, target] of targets.entries()) {
    const grown = turn % 2 === 0 ? fromStart : toGoal;
    const node = extend(grown, target, range);
    const path =
      node === undefined
        ? undefined
        : trees.pathThrough(grown, node, (tree, state) => connect(tree, state, range));
    if (path) return path;
    yield;
  }
  return undefined;
}
