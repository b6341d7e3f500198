import { KdTree, type Space, type State } from '@fleetweave/core';
import { UnionFind } from '@fleetweave/core/internal';
import { stateBetween } from '../../path.js';
import type { PlainTree } from './jobs.js';

/** A node of the roadmap. Where motions can be reversed, one tree serves for leaving its root and for arriving. */
export interface Grove {
  readonly leaving: PlainTree;
  readonly arriving: PlainTree;
  /** The way from its root to a goal, if it holds one. */
  readonly exit: readonly State[] | undefined;
}

interface Link {
  readonly from: number;
  readonly to: number;
  /** From root to root. */
  readonly path: readonly State[];
}

/** A graph of trees that knows which can be reached from the first. */
export class TreeRoadmap {
  readonly groves: Grove[] = [];
  /** From the first root to a goal, once there is one. */
  solution: State[] | undefined;
  private readonly centres: KdTree;
  private readonly links: Link[][] = [];
  private readonly reachedBy = new Map<number, Link | undefined>();
  /** Kept only where links go both ways. */
  private readonly components = new UnionFind();

  constructor(private readonly space: Space) {
    this.centres = new KdTree(space);
  }

  add(grove: Grove): number {
    const node = this.groves.push(grove) - 1;
    this.links.push([]);
    this.components.add();
    // A running mean, which needs only interpolation.
    this.centres.add(
      grove.leaving.states.reduce((mean, state, at) => stateBetween(this.space, mean, state, 1 / (at + 1))),
    );
    if (node === 0) this.reach(node, undefined);
    return node;
  }

  /** The other trees whose centres are nearest. */
  neighbours(node: number, count: number): number[] {
    return this.centres.nearest(this.centres.states[node], count + 1).filter((other) => other !== node);
  }

  /** Whether a link would open a new way. */
  needs(from: number, to: number): boolean {
    return this.space.isReversible
      ? !this.components.areJoined(from, to)
      : from !== to && !this.reachedBy.has(to);
  }

  link(from: number, to: number, path: readonly State[]): void {
    const links = [{ from, to, path }];
    if (this.space.isReversible) {
      links.push({ from: to, to: from, path: [...path].reverse() });
      this.components.merge(from, to);
    }
    for (const link of links) this.links[link.from].push(link);
    const pending = links.filter((link) => this.reachedBy.has(link.from));
    for (let link = pending.pop(); link; link = pending.pop()) {
      if (this.reachedBy.has(link.to)) continue;
      this.reach(link.to, link);
      pending.push(...this.links[link.to]);
    }
  }

  private reach(node: number, by: Link | undefined): void {
    this.reachedBy.set(node, by);
    const { exit } = this.groves[node];
    if (!exit || this.solution) return;
    const stretches = [exit];
    for (let link = by; link; link = this.reachedBy.get(link.from)) stretches.push(link.path.slice(0, -1));
    this.solution = stretches.reverse().flat();
  }
}
