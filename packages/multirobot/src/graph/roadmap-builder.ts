import { motionLength, type Body, type Bounds, type Goal, type Motion } from '@fleetweave/core';
import { motionTurn, norm } from '@fleetweave/core/internal';
import { roadmapOf, type EdgeTuple } from './roadmap.js';
import { lengthOf } from '../model/route.js';
import type { BodyRoadmap, Foresight, RoadmapTrip } from './body-roadmap.js';

/** Makes an edge's motions again from its ends. Few edges are ever driven, and keeping all would fill the memory. */
export type PathMaker = (from: number, to: number) => readonly Motion[];

/** A little extra for driving backwards makes for fewer changes of gear. */
export const REVERSING_TOLL = 1.1;
/** The least that an edge costs, and what a radian turned on the spot does, in outer radii. */
const LEAST_LENGTH = 0.05;
const SPIN_LENGTH = 0.7;

export function pathLength(body: Body, path: readonly Motion[]): number {
  const spinLength = SPIN_LENGTH * body.outerRadius;
  return path.reduce(
    (sum, motion) => sum + Math.max(motionLength(motion), spinLength * Math.abs(motionTurn(motion))),
    0,
  );
}

export class RoadmapBuilder {
  private readonly places: Goal[] = [];
  private readonly edges: EdgeTuple[] = [];
  private readonly strays: number[] = [];
  private readonly makers: (PathMaker | undefined)[] = [];

  constructor(
    readonly body: Body,
    private readonly bounds: Bounds,
  ) {}

  addNode(place: Goal): number {
    return this.places.push(place) - 1;
  }

  addSlide(from: number, to: number): void {
    this.addEdge(from, to, this.chord(from, to), 0, undefined);
  }

  /** Only the length of `path` counts if there is a `maker`. The `toll` multiplies it. */
  addPath(from: number, to: number, path: readonly Motion[], maker: PathMaker = () => path, toll = 1): void {
    const driven = lengthOf(path);
    // A path lies inside the ellipse whose foci are its ends, and so within half that one's width of its chord.
    const stray = Math.sqrt(Math.max(0, driven ** 2 - this.chord(from, to) ** 2)) / 2;
    this.addEdge(from, to, toll * pathLength(this.body, path), stray, maker);
  }

  /** The trips, on the finished roadmap. */
  finish(
    ends: readonly Omit<RoadmapTrip, 'roadmap'>[],
    foresight: Foresight = { foresight: 0, confined: new Set() },
  ): RoadmapTrip[] {
    const { body, bounds, places, edges } = this;
    const {
      first,
      targets,
      lengths = new Float32Array(edges.length).fill(1),
    } = roadmapOf(places.length, edges);
    const sources = new Int32Array(edges.length);
    const reach = new Float64Array(edges.length);
    const makers = this.makers.slice();
    const filled = first.slice();
    edges.forEach(([from], added) => {
      const edge = filled[from]++;
      sources[edge] = from;
      reach[edge] = body.outerRadius + this.strays[added];
      makers[edge] = this.makers[added];
    });
    const roadmap: BodyRoadmap = {
      first,
      targets,
      lengths,
      meanLength: lengths.reduce((sum, length) => sum + length, body.outerRadius) / (edges.length + 1),
      body,
      bounds,
      x: new Float64Array(places.map(({ x }) => x)),
      y: new Float64Array(places.map(({ y }) => y)),
      theta: new Float64Array(places.map(({ theta = NaN }) => theta)),
      sources,
      reach,
      starts: new Set(ends.map(({ start }) => start)),
      goals: new Set(ends.flatMap(({ goals }) => goals)),
      ...foresight,
      pathOf: pathsBy(makers, sources, targets),
    };
    return ends.map((end) => ({ ...end, roadmap }));
  }

  private addEdge(
    from: number,
    to: number,
    length: number,
    stray: number,
    maker: PathMaker | undefined,
  ): void {
    this.edges.push([from, to, Math.max(length, LEAST_LENGTH * this.body.outerRadius)]);
    this.strays.push(stray);
    this.makers.push(maker);
  }

  private chord(from: number, to: number): number {
    const { places } = this;
    return norm(places[to].x - places[from].x, places[to].y - places[from].y);
  }
}

function pathsBy(
  makers: readonly (PathMaker | undefined)[],
  sources: Int32Array,
  targets: Int32Array,
): BodyRoadmap['pathOf'] {
  const made = new Map<number, readonly Motion[]>();
  return (edge) => {
    const path = made.get(edge) ?? makers[edge]?.(sources[edge], targets[edge]);
    if (path) made.set(edge, path);
    return path;
  };
}
