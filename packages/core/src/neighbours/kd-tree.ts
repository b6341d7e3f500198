import { InputError } from '../input-error.js';
import type { Space, State } from '../spaces/space.js';
import { AxisTree } from './axis-tree.js';
import { Shortlist, type Direction } from './shortlist.js';
import { VantageTree } from './vantage-tree.js';

/**
 * Neighbours in a growing set of states, in any space. It splits the states along the space's axes or, if
 * there are none, by their distance from one another. A space that allows neither is scanned.
 */
export class KdTree {
  /** In the order of adding. Queries answer with indices into this list. */
  readonly states: State[] = [];
  private readonly tree: AxisTree | VantageTree;

  constructor(private readonly space: Space) {
    const hasAxes = space.quaternion !== undefined || space.axes?.some(({ weight }) => weight > 0);
    const Tree = hasAxes || space.obeysTriangleInequality === false ? AxisTree : VantageTree;
    this.tree = new Tree(space, this.states);
  }

  /** Keeps the state, which must not change afterwards, and returns its index. */
  add(state: State): number {
    const point = this.states.push(state) - 1;
    this.tree.add(point);
    return point;
  }

  /**
   * Up to `count` states, nearest first. A `tolerance` buys speed: each answer is then at most
   * `1 + tolerance` times as far as the exact one of its rank (Arya et al., 1998).
   */
  nearest(query: State, count = 1, direction: Direction = 'to-query', tolerance = 0): number[] {
    if (!(tolerance >= 0 && tolerance < Infinity)) {
      throw new InputError(
        `The tolerance is ${tolerance}. Give 0 for exact answers, or a share such as 0.5.`,
      );
    }
    if (!(count >= 1)) return [];
    return this.answer(new Shortlist(this.space, query, direction, Math.floor(count), Infinity, tolerance));
  }

  /** Every state at most `radius` away, nearest first. */
  within(query: State, radius: number, direction: Direction = 'to-query'): number[] {
    if (!(radius >= 0)) throw new InputError(`The radius is ${radius}. Give a distance of 0 or more.`);
    return this.answer(new Shortlist(this.space, query, direction, Infinity, radius, 0));
  }

  private answer(shortlist: Shortlist): number[] {
    this.tree.search(shortlist);
    return shortlist.nearestFirst();
  }
}
