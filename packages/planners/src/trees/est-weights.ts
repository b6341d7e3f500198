import { KdTree, type Random, type Space, type State } from '@fleetweave/core';
import { Grid, isDueNewGrid, projections } from './grid.js';
import { Lottery } from './lottery.js';
import { NO_PARENT } from './tree.js';

export interface Setting {
  readonly space: Space;
  readonly random: Random;
  /** The tree as it grows. */
  readonly tree: { readonly states: readonly State[]; readonly parents: readonly number[] };
  /** How far from a node its children may lie. */
  readonly range: number;
  /** The estimated cost from a state to the far end of the query. */
  readonly costToGo: (state: State) => number;
}

/** Given a tree, a function that picks the node to expand next. It keeps up with the tree by itself. */
export type Weighting = (setting: Setting) => () => number;

/** How far a neighbourhood reaches, as a share of the range. */
const NEIGHBOURHOOD_SHARE = 1 / 4;

/** Each occupied cell of a coarse grid is as likely as any other. */
const grid: Weighting = ({ space, random, tree: { states } }) => {
  const drawProjection = projections(space, random);
  let cells = new Grid(drawProjection());
  let known = 0;
  return () => {
    while (known < states.length) if (isDueNewGrid(++known)) cells = new Grid(drawProjection());
    while (cells.size < known) cells.add(cells.size, states[cells.size]);
    return cells.pick(random);
  };
};

/** In inverse proportion to the number of nodes nearby (Hsu, Latombe and Motwani, 1997). */
const neighbourhood: Weighting = (setting) => {
  const lottery = new Lottery();
  const count = crowdCounter(setting, (node, crowd) => {
    lottery.set(node, 1 / crowd);
  });
  return () => {
    count();
    return lottery.draw(setting.random);
  };
};

/**
 * Favours nodes that are recent, lonely, seldom expanded, and on a cheap way to the goal by A*'s estimate
 * (Phillips, Bedrossian and Kavraki, 2004).
 */
const cost: Weighting = (setting) => {
  const { space, random, tree, range, costToGo } = setting;
  const lottery = new Lottery();
  const nodes: { fromRoot: number; estimate: number; crowd: number; expansions: number }[] = [];
  const weigh = (node: number): void => {
    const { estimate, crowd, expansions } = nodes[node];
    lottery.set(
      node,
      (node + 1) / (crowd * (expansions + 1) ** 2 * (estimate / range + NEIGHBOURHOOD_SHARE) ** 3),
    );
  };
  const count = crowdCounter(setting, (node, crowd) => {
    if (node === nodes.length) {
      const [state, parent] = [tree.states[node], tree.parents[node]];
      const fromRoot =
        parent === NO_PARENT ? 0 : nodes[parent].fromRoot + space.distance(tree.states[parent], state);
      nodes.push({ fromRoot, estimate: fromRoot + costToGo(state), crowd, expansions: 0 });
    }
    nodes[node].crowd = crowd;
    weigh(node);
  });
  return () => {
    count();
    const node = lottery.draw(random);
    nodes[node].expansions++;
    weigh(node);
    return node;
  };
};

/** How the node to expand is picked: by `grid` cell, by how few are in its `neighbourhood`, or guided by `cost`. */
export type EstWeights = 'grid' | 'neighbourhood' | 'cost';

export const WEIGHTINGS: Record<EstWeights, Weighting> = { grid, neighbourhood, cost };

/** Each call takes in the tree's new nodes, and reports every node whose crowd, itself included, has changed. */
function crowdCounter(
  { space, tree: { states }, range }: Setting,
  report: (node: number, crowd: number) => void,
): () => void {
  const counted = new KdTree(space);
  const crowds: number[] = [];
  return () => {
    for (let node = crowds.length; node < states.length; node++) {
      const near = counted.within(states[node], NEIGHBOURHOOD_SHARE * range);
      counted.add(states[node]);
      crowds.push(near.length + 1);
      report(node, crowds[node]);
      for (const other of near) report(other, ++crowds[other]);
    }
  };
}
