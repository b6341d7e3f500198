import {
  motionLength,
  type Body,
  type Bounds,
  type Lane,
  type LaneGraph,
  type Motion,
  type Pose,
} from '@fleetweave/core';
import { motionTurn, sliceMotion, wrapAngle } from '@fleetweave/core/internal';
import type { BodyRoadmap } from '../body-roadmap.js';
import { RoadmapBuilder } from '../roadmap-builder.js';

/** Headings this close, in radians, are one. */
export const SAME_HEADING = 1e-5;

/** A cut this near the end of a motion, as a share of a part, is made at that end. */
const ROUNDING = 1e-4;

/** A way to stand on a node of the lanes. */
export interface Stand {
  readonly node: number;
  /** Undefined for a body that is the same at every heading, and may spin. */
  readonly theta: number | undefined;
}

/** Gathers the nodes and edges of a roadmap on lanes, and remembers what each is on the lanes. */
export class NodeLayout {
  /** For each node of the lanes. */
  readonly stands: readonly Stand[][];
  /** For each node of the roadmap, the node of the lanes that it is on or was last on. */
  readonly sites: number[] = [];
  /** For each node of the roadmap, its edges in order. */
  readonly exits: { readonly to: number; readonly lane: Lane | undefined }[][] = [];
  private readonly builder: RoadmapBuilder;
  private readonly waitingPlaces = new Map<string, number>();

  /** No point of the body moves further than `spacing` along one edge. */
  constructor(
    private readonly graph: LaneGraph,
    private readonly body: Body,
    private readonly hasHeadings: boolean,
    bounds: Bounds,
    private readonly spacing: number,
  ) {
    this.builder = new RoadmapBuilder(body, bounds);
    this.stands = graph.nodes.map(() => []);
  }

  standAt(site: number, theta: number): number {
    const stands = this.stands[site];
    const known = stands.find((stand) => faces(stand, theta));
    if (known) return known.node;
    const node = this.addNode(site, { ...this.graph.nodes[site], theta: wrapAngle(theta) });
    stands.push({ node, theta: this.hasHeadings ? wrapAngle(theta) : undefined });
    return node;
  }

  /** Without a lane, the path is a turn on the spot. */
  join(from: number, to: number, path: readonly Motion[], lane?: Lane, toll = 1): void {
    const pieces = this.cut(path);
    // Both directions of a lane share their waiting places, so a robot may go in part of the way and back.
    const sites = [this.sites[from], this.sites[to]].sort((a, b) => a - b);
    let reached = from;
    for (const [at, piece] of pieces.entries()) {
      const next =
        at === pieces.length - 1
          ? to
          : this.waitingPlace(sites, piece[piece.length - 1].to, this.sites[from]);
      this.link(reached, next, piece, lane, toll);
      reached = next;
    }
  }

  finish(): BodyRoadmap {
    // The author of the lanes chose how close robots may stand at nodes, as with starts and goals on an open floor.
    return this.builder.finish(this.sites.map((_, start) => ({ start, goals: [start] })))[0].roadmap;
  }

  /** The parts are of equal length, so the lane back is cut at the same places. */
  private cut(path: readonly Motion[]): (readonly Motion[])[] {
    const radius = this.body.isDisc ? 0 : this.body.outerRadius;
    const travels = path.map((motion) => motionLength(motion) + radius * Math.abs(motionTurn(motion)));
    const total = travels.reduce((sum, travel) => sum + travel, 0);
    const count = Math.ceil(total / this.spacing - ROUNDING);
    if (count < 2) return [path];
    const parts = Array.from({ length: count }, (): Motion[] => []);
    let done = 0;
    for (const [at, motion] of path.entries()) {
      const [from, to] = [done, (done += (count * travels[at]) / total)];
      const first = Math.min(count - 1, Math.floor(from + ROUNDING));
      const last = Math.max(first, Math.ceil(to - ROUNDING) - 1);
      const fractionAt = (cut: number): number => (cut - from) / (to - from);
      for (let part = first; part <= last; part++) {
        parts[part].push(
          sliceMotion(
            motion,
            part === first ? 0 : fractionAt(part),
            part === last ? 1 : fractionAt(part + 1),
          ),
        );
      }
    }
    return parts;
  }

  private waitingPlace(sites: readonly number[], pose: Pose, site: number): number {
    const numbers = [
      pose.x,
      pose.y,
      ...(this.hasHeadings ? [Math.cos(pose.theta), Math.sin(pose.theta)] : []),
    ];
    // The odd offset keeps round numbers away from the edge between two keys.
    const key = [...sites, ...numbers.map((value) => Math.floor(value * 1e4 + 0.437))].join();
    const node = this.waitingPlaces.get(key) ?? this.addNode(site, pose);
    this.waitingPlaces.set(key, node);
    return node;
  }

  private link(
    from: number,
    to: number,
    path: readonly Motion[],
    lane: Lane | undefined,
    toll: number,
  ): void {
    const parallel = this.exits[from].filter((exit) => exit.to === to);
    if (from === to || parallel.some((exit) => exit.lane === lane)) return;
    const end = path.at(-1)?.to;
    // LaCAM names a move by the node that it leads to, so a parallel edge needs a node of its own.
    const relay = parallel.length > 0 && end ? this.addNode(this.sites[to], end) : to;
    this.builder.addPath(from, relay, path, undefined, toll);
    this.exits[from].push({ to: relay, lane });
    if (relay !== to) this.link(relay, to, [], undefined, 1);
  }

  private addNode(site: number, { x, y, theta }: Pose): number {
    this.sites.push(site);
    this.exits.push([]);
    return this.builder.addNode(this.hasHeadings ? { x, y, theta } : { x, y });
  }
}

export function faces({ theta }: Stand, heading: number | undefined): boolean {
  return theta === undefined || heading === undefined || Math.abs(wrapAngle(theta - heading)) <= SAME_HEADING;
}
