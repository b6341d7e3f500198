import { NONE } from '../../graph/roadmap.js';

/** The states of a SIPP search. A label is the best path so far into one safe interval of one node. */
export class Labels {
  node = new Int32Array(0);
  interval = new Int32Array(0);
  parent = new Int32Array(0);
  direction = new Int32Array(0);
  /** The robot that the path displaces at this node, or `NONE`. */
  displaced = new Int32Array(0);
  isClosed = new Int32Array(0);
  arrival = new Float64Array(0);
  safeUntil = new Float64Array(0);
  /** Costs that are not time. */
  penalty = new Float64Array(0);
  private nextAtNode = new Int32Array(0);
  private readonly firstAtNode: Int32Array;
  private count = 0;

  constructor(nodeCount: number) {
    this.firstAtNode = new Int32Array(nodeCount).fill(NONE);
    this.grow();
  }

  clear(): void {
    while (this.count > 0) this.firstAtNode[this.node[--this.count]] = NONE;
  }

  find(node: number, interval: number): number {
    let label = this.firstAtNode[node];
    while (label !== NONE && this.interval[label] !== interval) label = this.nextAtNode[label];
    return label;
  }

  add(node: number, interval: number): number {
    if (this.count === this.node.length) this.grow();
    const label = this.count++;
    this.node[label] = node;
    this.interval[label] = interval;
    this.isClosed[label] = 0;
    this.nextAtNode[label] = this.firstAtNode[node];
    this.firstAtNode[node] = label;
    return label;
  }

  /** The robots that the path to a label displaces. */
  displacedUpTo(last: number): number[] {
    const robots = new Set<number>();
    for (let label = last; label !== NONE; label = this.parent[label]) robots.add(this.displaced[label]);
    robots.delete(NONE);
    return [...robots];
  }

  private grow(): void {
    const capacity = Math.max(4096, 2 * this.count);
    for (const field of [
      'node',
      'interval',
      'parent',
      'direction',
      'displaced',
      'isClosed',
      'nextAtNode',
    ] as const) {
      const old = this[field];
      (this[field] = new Int32Array(capacity)).set(old);
    }
    for (const field of ['arrival', 'safeUntil', 'penalty'] as const) {
      const old = this[field];
      (this[field] = new Float64Array(capacity)).set(old);
    }
  }
}
