import type { Random, State } from '@fleetweave/core';
import type { Trace, World } from '../planner.js';
import { Grid, isDueNewGrid, projections, type Projection } from './grid.js';
import { traceBranch, type Driven } from './tree.js';

/** How much is known of a motion: nothing, that its middle is free, or that all of it is. */
type Known = 'nothing' | 'middle' | 'all';

export interface Milestone {
  readonly id: number;
  readonly state: State;
  driven: Driven;
  parent: Milestone | undefined;
  readonly children: Milestone[];
  /** Of the motion between it and its parent, in the direction that its tree is driven. */
  known: Known;
}

/** A motion of a candidate path, and the record of what is known of it. */
interface Link {
  readonly from: Milestone;
  readonly to: Milestone;
  readonly record: { known: Known };
}

/** A tree from the start (`outward`) and one to the goals (`inward`), whose motions are checked only on demand. */
export class LazyTrees {
  readonly milestones: Milestone[] = [];
  grids: Record<Driven, Grid>;
  private readonly drawProjection: () => Projection;
  private readonly middle: State;

  constructor(
    private readonly problem: World,
    random: Random,
    private readonly trace?: Trace,
  ) {
    this.drawProjection = projections(problem.space, random);
    this.middle = new Float64Array(problem.space.size);
    this.grids = this.freshGrids();
  }

  add(state: State, driven: Driven, parent?: Milestone): Milestone {
    const id = this.milestones.length;
    const milestone: Milestone = { id, state, driven, parent, children: [], known: 'nothing' };
    this.milestones.push(milestone);
    parent?.children.push(milestone);
    if (isDueNewGrid(id + 1)) this.grids = this.freshGrids();
    else this.grids[driven].add(id, state);
    this.trace?.state(state);
    if (parent) traceBranch(this.trace, driven, parent.state, state);
    return milestone;
  }

  /**
   * Checks the path over a bridge from the start's tree to the goals'. If a motion is blocked, the trees
   * part there instead of at the bridge, so no milestone and no check is lost.
   */
  cross(near: Milestone, far: Milestone): State[] | undefined {
    const way = [...lineage(near).reverse(), ...lineage(far)];
    const bridge: Link['record'] = { known: 'nothing' };
    const links = way.slice(1).map((to, at): Link => {
      const from = way[at];
      return { from, to, record: from === near ? bridge : to.parent === from ? to : from };
    });
    const blocked = this.findBlocked(links);
    if (blocked?.record === bridge) return undefined;
    this.trace?.edge(near.state, far.state);
    if (!blocked) return way.map(({ state }) => state);
    if (blocked.to.driven === 'outward') this.handOver(near, blocked.to, far, bridge.known);
    else this.handOver(far, blocked.from, near, bridge.known);
    return undefined;
  }

  /** Coarse before fine, and long before short: whatever is likeliest to fail comes first. */
  private findBlocked(links: readonly Link[]): Link | undefined {
    const { space, checker } = this.problem;
    const doubtful = links
      .filter(({ record }) => record.known !== 'all')
      .map((link) => ({ link, length: space.distance(link.from.state, link.to.state) }))
      .sort((a, b) => b.length - a.length);
    for (const { link } of doubtful) {
      if (link.record.known === 'middle') continue;
      space.interpolate(link.from.state, link.to.state, 0.5, this.middle);
      if (!checker.isFree(this.middle)) return link;
      link.record.known = 'middle';
    }
    for (const { link } of doubtful) {
      if (!checker.isMotionFree(link.from.state, link.to.state)) return link;
      link.record.known = 'all';
    }
    return undefined;
  }

  /** Hangs the milestones from `first` up to its ancestor `last`, with all their offspring, on the other tree. */
  private handOver(first: Milestone, last: Milestone, adopter: Milestone, bridge: Known): void {
    const chain = lineage(first, last);
    const knowns = [bridge, ...chain.map(({ known }) => known)];
    chain.forEach((milestone, at) => {
      const siblings = milestone.parent?.children;
      siblings?.splice(siblings.indexOf(milestone), 1);
      milestone.parent = at === 0 ? adopter : chain[at - 1];
      milestone.parent.children.push(milestone);
    });

    const pending = [first];
    for (let moved = pending.pop(); moved; moved = pending.pop()) {
      this.grids[moved.driven].remove(moved.id, moved.state);
      moved.driven = adopter.driven;
      this.grids[moved.driven].add(moved.id, moved.state);
      // Side branches are now driven the other way.
      if (!this.problem.space.isReversible) moved.known = 'nothing';
      for (const child of moved.children) pending.push(child);
    }
    chain.forEach((milestone, at) => (milestone.known = knowns[at]));
  }

  private freshGrids(): Record<Driven, Grid> {
    const projection = this.drawProjection();
    const grids = { outward: new Grid(projection), inward: new Grid(projection) };
    for (const { id, state, driven } of this.milestones) grids[driven].add(id, state);
    return grids;
  }
}

/** A milestone and its ancestors, up to `last` or the root. */
function lineage(first: Milestone, last?: Milestone): Milestone[] {
  const line = [first];
  for (let at = first; at !== last && at.parent; at = at.parent) line.push(at.parent);
  return line;
}
