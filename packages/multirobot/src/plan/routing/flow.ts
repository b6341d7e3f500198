import { norm } from '@fleetweave/core/internal';
import type { Lattice } from '../../graph/lattice/lattice.js';
import type { Capsule } from '../../model/footprint.js';
import type { Waypoint } from '../../model/route.js';
import type { Track } from '../../schedule/track.js';

/**
 * A link that heavy traffic takes only the other way is longer by this share. It must outweigh a slight turn
 * within one link, since the search keeps one label for all headings.
 */
const CONTRAFLOW_TOLL = 1.5;
/** Against this many robots, a link pays half of that toll. */
const LIGHT_TRAFFIC = 4;
/** In radii: how far to the right of its solo route a robot is expected, and how far its body hinders another. */
const KEEP_RIGHT = 1.5;
const REACH = 2;

/** A robot's part in the traffic. */
export interface Stream {
  readonly track: Track;
  /** If not, the track is the solo route of a robot that has yet to be planned. */
  readonly isPlanned: boolean;
}

/**
 * Guidance: how many routes pass each node of a lattice in each direction, ignoring time, and so what it costs
 * to go against them (after Chen et al., "Traffic flow optimisation for lifelong multi-agent path finding",
 * 2024). Opposite solo routes coincide and would cancel out, so each counts a little to its right. That splits
 * a corridor into two lanes, and the planned routes that replace them make one-way streets of narrower ones.
 */
export class LatticeFlow {
  /** By `8 * node + direction`. A route also counts in the two directions next to its own. */
  private readonly along: Int32Array;
  private readonly counted: (Stream & { readonly links: readonly number[] })[] = [];
  private readonly near: number[] = [];

  constructor(private readonly lattice: Lattice) {
    this.along = new Int32Array(8 * lattice.links.length);
  }

  /** Counts these streams, one for each robot, in place of the last ones. */
  update(streams: readonly Stream[]): void {
    streams.forEach((stream, robot) => {
      const old = this.counted.at(robot);
      if (old?.track === stream.track && old.isPlanned === stream.isPlanned) return;
      for (const link of old?.links ?? []) this.along[link]--;
      this.counted[robot] = { ...stream, links: this.linksOf(stream) };
      for (const link of this.counted[robot].links) this.along[link]++;
    });
  }

  /** The share by which a link into a node is longer. */
  toll(node: number, direction: number): number {
    const withFlow = this.along[8 * node + direction];
    const against = this.along[8 * node + (direction ^ 4)];
    return against > withFlow
      ? (CONTRAFLOW_TOLL * (against - withFlow)) / (against + withFlow + LIGHT_TRAFFIC)
      : 0;
  }

  /** The toll in the middle of a short line, driven from a to b. */
  tollAlong({ ax, ay, bx, by }: Omit<Capsule, 'radius'>): number {
    const node = this.lattice.nodesNear((ax + bx) / 2, (ay + by) / 2, 0, this.near).at(0);
    return node === undefined ? 0 : this.toll(node, this.lattice.directionOf(bx - ax, by - ay));
  }

  private linksOf({ track: { x, y, cellCount }, isPlanned }: Stream): number[] {
    const { lattice } = this;
    const reach = REACH * lattice.radius;
    const passed = new Set<number>();
    const links: number[] = [];
    for (let cell = 0; cell < cellCount; cell += 2) {
      const [dx, dy] = [x[cell + 1] - x[cell], y[cell + 1] - y[cell]];
      if (dx === 0 && dy === 0) continue;
      const direction = lattice.directionOf(dx, dy);
      const shift = isPlanned ? 0 : (KEEP_RIGHT * lattice.radius) / norm(dx, dy);
      const [atX, atY] = [x[cell] + shift * dy, y[cell] - shift * dx];
      for (const node of lattice.nodesNear(atX, atY, reach, this.near)) {
        if (passed.has(node) || norm(lattice.x[node] - atX, lattice.y[node] - atY) > reach) continue;
        passed.add(node);
        for (const turn of [7, 0, 1]) links.push(8 * node + ((direction + turn) & 7));
      }
    }
    return links;
  }
}

/**
 * Tells whether a piece of a shortcut goes against the flow markedly more than the path does near there.
 * Without it, pulling a path taut would take it back into the oncoming lane.
 */
export function contraflowTest(flow: LatticeFlow, path: readonly Waypoint[]): (piece: Capsule) => boolean {
  const tolls = path.map(({ x, y }, at) =>
    at === 0 ? 0 : flow.tollAlong({ ax: path[at - 1].x, ay: path[at - 1].y, bx: x, by: y }),
  );
  return (piece) => {
    const toll = flow.tollAlong(piece) - CONTRAFLOW_TOLL / 4;
    const isAsDear = ({ x, y }: Waypoint, at: number): boolean =>
      tolls[at] >= toll && norm(x - piece.ax, y - piece.ay) < 2 * REACH * piece.radius;
    return toll > 0 && !path.some(isAsDear);
  };
}
