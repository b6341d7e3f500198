import { nodeCount, reversed, type Roadmap } from './roadmap.js';

/** The distance table of one agent: how far it is to its goal, ignoring the other agents. */
export interface Distances {
  /** 0 exactly at a goal, and `Infinity` where no goal can be reached. */
  from(node: number): number;
}

/** Distances to the nearest of some goals, found by a backward search that goes only as far as it is asked. */
export function distancesTo(roadmap: Roadmap, goals: readonly number[]): Distances {
  return new BandDistances(backwardsOf(roadmap), goals);
}

/** The edges of a shortest path from a node to the goal of a table. None if there is no path. */
export function* edgesDown(roadmap: Required<Roadmap>, table: Distances, start: number): Generator<number> {
  const { first, targets, lengths } = roadmap;
  const through = (edge: number): number => lengths[edge] + table.from(targets[edge]);
  for (let node = start; table.from(node) > 0 && table.from(node) < Infinity;) {
    let best = first[node];
    for (let edge = best + 1; edge < first[node + 1]; edge++) if (through(edge) < through(best)) best = edge;
    yield best;
    node = targets[best];
  }
}

const AT_GOAL = -1;
/** The width of a band, in median edge lengths, and how many edges are sampled for that median. */
const BAND_WIDTH = 1.5;
const EDGES_SAMPLED = 101;

/** A roadmap with its edges turned round, which all the searches on it share. */
interface Backwards extends Required<Roadmap> {
  readonly band: number;
}

const known = new WeakMap<Roadmap, Backwards>();

function backwardsOf(roadmap: Roadmap): Backwards {
  let backwards = known.get(roadmap);
  if (!backwards) {
    const { first, targets, lengths = new Float32Array(targets.length).fill(1) } = reversed(roadmap);
    const sample = new Float32Array(EDGES_SAMPLED).map(
      (_, at) => lengths.at((at * lengths.length) / EDGES_SAMPLED) ?? 1,
    );
    const finite = sample.filter(Number.isFinite).sort();
    const band = BAND_WIDTH * (finite.at(finite.length >> 1) ?? 1);
    known.set(roadmap, (backwards = { first, targets, lengths, band }));
  }
  return backwards;
}

/**
 * Settles a band of distances at a time (Meyer and Sanders, "Delta-stepping", 2003). That needs no heap,
 * which matters since these tables are most of the work for a large fleet.
 */
class BandDistances implements Distances {
  /** 0 where not yet reached, so that memory the search never visits is never touched. */
  private readonly found: Float32Array;
  /** The nodes that have been reached but lie beyond `settled`. */
  private frontier: number[];
  /** No distance up to this one can still fall. */
  private settled = 0;

  constructor(
    private readonly backwards: Backwards,
    goals: readonly number[],
  ) {
    this.found = new Float32Array(nodeCount(backwards));
    this.frontier = [...goals];
    for (const goal of goals) this.found[goal] = AT_GOAL;
  }

  from(node: number): number {
    const { found } = this;
    while ((found[node] === 0 || found[node] > this.settled) && this.frontier.length > 0) this.settleBand();
    return found[node] === AT_GOAL ? 0 : found[node] || Infinity;
  }

  private settleBand(): void {
    const { found, frontier } = this;
    const { first, targets, lengths, band } = this.backwards;
    const limit = this.settled + band;
    const beyond: number[] = [];
    for (let at = 0; at < frontier.length; at++) {
      const node = frontier[at];
      const distance = Math.max(0, found[node]);
      if (distance > limit) {
        beyond.push(node);
        continue;
      }
      for (let edge = first[node], end = first[node + 1]; edge < end; edge++) {
        const before = targets[edge];
        const earlier = found[before];
        const through = Math.fround(distance + lengths[edge]);
        if (earlier === 0 ? through === Infinity : through >= earlier) continue;
        found[before] = through;
        if (through <= limit) frontier.push(before);
        else if (earlier === 0) beyond.push(before);
      }
    }
    this.frontier = beyond;
    // Bands that hold no node are skipped.
    let nearest = Infinity;
    for (let at = 0; at < beyond.length; at++) nearest = Math.min(nearest, found[beyond[at]]);
    this.settled = Math.max(limit, nearest);
  }
}

/** One agent, as PIBT and LaCAM know it. */
export interface GraphAgent {
  readonly roadmap: Roadmap;
  readonly start: number;
  /** The distances also say where the goals are: wherever the distance is 0. */
  readonly distances: Distances;
}
