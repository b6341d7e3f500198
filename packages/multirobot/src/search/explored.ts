import type { Configuration } from './stepper.js';

/** A node of LaCAM's high-level search: a configuration, and how far the enumeration of its successors has got. */
export interface HighLevelNode {
  readonly configuration: Configuration;
  /** The robots, highest priority first. */
  readonly order: Int32Array;
  readonly parent: HighLevelNode | undefined;
  /** How many robots the next attempt forces; one more than there are, once all have been tried. */
  forced: number;
  /** Which combination of the forced robots' moves is next, as a number with one digit for each of them. */
  combination: number;
  readonly sameHash: HighLevelNode | undefined;
}

/** The memory that the engine spends on a node, its two views and its entry in the map. */
const OVERHEAD_BYTES = 350;
const LARGEST_PAGE = 1 << 20;

/** The configurations seen so far. */
export class Explored {
  bytes = 0;
  private readonly byHash = new Map<number, HighLevelNode>();
  private page = new Int32Array();
  private used = 0;

  find(configuration: Configuration): HighLevelNode | undefined {
    let visit = this.byHash.get(hashOf(configuration));
    while (visit && !isSame(visit.configuration, configuration)) visit = visit.sameHash;
    return visit;
  }

  /** Keeps a copy of a configuration. The caller fills in the order. */
  add(configuration: Configuration, parent: HighLevelNode | undefined): HighLevelNode {
    const hash = hashOf(configuration);
    const visit = {
      configuration: this.allocate(configuration.length),
      order: this.allocate(configuration.length),
      parent,
      forced: 0,
      combination: 0,
      sameHash: this.byHash.get(hash),
    };
    visit.configuration.set(configuration);
    this.byHash.set(hash, visit);
    this.bytes += OVERHEAD_BYTES + 2 * configuration.byteLength;
    return visit;
  }

  private allocate(length: number): Int32Array {
    if (this.used + length > this.page.length) {
      this.page = new Int32Array(Math.max(8 * length, Math.min(2 * this.page.length, LARGEST_PAGE)));
      this.used = 0;
    }
    return this.page.subarray(this.used, (this.used += length));
  }
}

function hashOf(configuration: Configuration): number {
  let hash = 0;
  for (let robot = 0; robot < configuration.length; robot++) {
    hash = Math.imul(hash ^ (hash >>> 15) ^ configuration[robot], 0x9e3779b1);
  }
  return hash >> 2;
}

function isSame(a: Configuration, b: Configuration): boolean {
  for (let robot = 0; robot < a.length; robot++) if (a[robot] !== b[robot]) return false;
  return true;
}
