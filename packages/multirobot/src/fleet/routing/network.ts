import {
  motionLength,
  steer,
  withKeepOuts,
  type Body,
  type Floor,
  type Goal,
  type Motion,
  type Pose,
  type Robot,
} from '@fleetweave/core';
import { indexPoints, norm, type PointIndex } from '@fleetweave/core/internal';
import { capsule, enclosing, overlap, regionsOf, type Footprint } from '../../model/footprint.js';
import { FootprintIndex } from '../adg/footprint-index.js';
import { distancesTo, type Distances } from '../../graph/distances.js';
import type { Roadmap } from '../../graph/roadmap.js';
import { driveEdges } from '../../graph/lanes/drive-edges.js';
import { chordOf, placeOf, type BodyRoadmap } from '../../graph/body-roadmap.js';
import { standingRegion, sweptRegions } from '../../graph/conflicts.js';
import { keyOfPlace, type Layout } from './layout.js';

/** The tables of travel times that are kept hold no more entries than this together. */
const MOST_TABLE_ENTRIES = 40e6;
/** The side of the tiles by which obstructions are found, in outer radii. */
const TILE = 16;

/** What robots may not enter for now. */
export interface Obstruction {
  /** As the subject of a sentence, such as "the closed lane a-b". */
  readonly name: string;
  readonly footprints: readonly Footprint[];
  readonly lane?: string;
}

/** A layout as it is now: which of its edges are open, what each takes up, and how long it takes to get anywhere. */
export class Network {
  readonly roadmap: BodyRoadmap;
  readonly body: Body;
  /** Seconds for each edge, at top speed. */
  readonly seconds: Float32Array;
  /** How far from a node the edges that leave it reach. */
  readonly reach: Float32Array;
  /** The floor, with the obstructions on it. */
  floor: Floor;
  obstructions: readonly Obstruction[] = [];
  private readonly points: PointIndex;
  private readonly longestReach: number;
  /** For each edge, how many obstructions close it. */
  private readonly closures: Uint32Array;
  private readonly edgesClosedBy = new Map<Obstruction, ReadonlySet<number>>();
  private readonly areas: FootprintIndex<Footprint>;
  private open: Roadmap;
  private readonly tables = new Map<string, Distances>();
  private readonly edgeFootprints: (Footprint | undefined)[];
  private readonly nodeFootprints: (Footprint | undefined)[];

  /** `robot` stands for all of its kind. */
  constructor(
    readonly layout: Layout,
    readonly robot: Robot,
    readonly bareFloor: Floor,
  ) {
    const { x, y, lengths, sources, reach, body } = (this.roadmap = layout.roadmap);
    this.body = body;
    this.floor = bareFloor;
    this.seconds = lengths.map((length) => length / robot.maxSpeed);
    this.reach = new Float32Array(x.length).fill(body.outerRadius);
    sources.forEach((node, edge) => {
      this.reach[node] = Math.max(this.reach[node], 1.05 * (chordOf(this.roadmap, edge) + reach[edge]));
    });
    this.longestReach = this.reach.reduce((a, b) => Math.max(a, b), 0);
    this.points = indexPoints(Array.from(x).flatMap((each, node) => [each, y[node]]));
    this.closures = new Uint32Array(sources.length);
    this.areas = new FootprintIndex(bareFloor.bounds, TILE * body.outerRadius);
    this.open = { ...this.roadmap, lengths: this.seconds };
    this.edgeFootprints = new Array<undefined>(sources.length).fill(undefined);
    this.nodeFootprints = new Array<undefined>(x.length).fill(undefined);
  }

  /** Closes the edges that lead into obstructions. Whoever is in one may still drive out. */
  obstruct(obstructions: readonly Obstruction[]): void {
    const { edgesClosedBy, closures, areas } = this;
    const kept = new Set(obstructions);
    const lifted = [...edgesClosedBy].filter(([obstruction]) => !kept.has(obstruction));
    const added = obstructions.filter((obstruction) => !edgesClosedBy.has(obstruction));
    if (lifted.length + added.length === 0) return;
    for (const [obstruction, edges] of lifted) {
      edgesClosedBy.delete(obstruction);
      for (const edge of edges) closures[edge]--;
      for (const area of obstruction.footprints) areas.remove(area, area);
    }
    for (const obstruction of added) {
      const edges = this.edgesInto(obstruction);
      edgesClosedBy.set(obstruction, edges);
      for (const edge of edges) closures[edge]++;
      for (const area of obstruction.footprints) areas.add(area, area);
    }
    this.obstructions = obstructions;
    const keepOuts = obstructions.flatMap(({ footprints }) => footprints.flatMap(regionsOf));
    this.floor = withKeepOuts(this.bareFloor, keepOuts);
    this.open = this.openRoadmap();
    this.tables.clear();
  }

  isOpen(edge: number): boolean {
    return this.closures[edge] === 0;
  }

  isObstructed(footprint: Footprint): boolean {
    return this.areas.near(footprint).some((area) => overlap(footprint, area));
  }

  /** Whether a move from one footprint, over another, leads into an obstruction. */
  isBarred(from: Footprint, over: Footprint): boolean {
    return this.areas.near(over).some((area) => enters(from, over, area));
  }

  /** Seconds from each node to a place, over the open edges and with the others away. */
  secondsTo(place: Goal): Distances {
    const { tables } = this;
    const key = keyOfPlace(place);
    const table = tables.get(key) ?? distancesTo(this.open, this.nodesAt(place));
    tables.delete(key);
    tables.set(key, table);
    for (const oldest of tables.keys()) {
      if (tables.size * this.reach.length <= MOST_TABLE_ENTRIES) break;
      tables.delete(oldest);
    }
    return table;
  }

  nodesAt(place: Goal): readonly number[] {
    const nodes = this.layout.nodesAt(place);
    return this.obstructions.length === 0
      ? nodes
      : nodes.filter((node) => !this.isObstructed(this.footprintAt(node)));
  }

  nodesWithin({ x, y }: Goal, range: number): number[] {
    return this.points.within(x, y, range);
  }

  nearestNodes({ x, y }: Goal, count: number): number[] {
    return this.points.nearest(x, y, count);
  }

  /** The nodes at which a robot might touch a footprint, given a further `range`. */
  nodesNear({ ax, ay, bx, by, radius }: Footprint, range = this.body.outerRadius): number[] {
    return this.points.within((ax + bx) / 2, (ay + by) / 2, norm(bx - ax, by - ay) / 2 + radius + range);
  }

  *edgesNear(footprint: Footprint): Generator<number> {
    const { first } = this.roadmap;
    for (const node of this.nodesNear(footprint, this.longestReach)) {
      for (let edge = first[node]; edge < first[node + 1]; edge++) yield edge;
    }
  }

  footprintAt(node: number): Footprint {
    return (this.nodeFootprints[node] ??= this.measureNode(node));
  }

  /** It holds those of both its nodes. */
  footprintOf(edge: number): Footprint {
    return (this.edgeFootprints[edge] ??= this.measureEdge(edge));
  }

  /** The motions by which a robot that stands at an edge's first node follows it. */
  motionsOf(edge: number, from: Pose): readonly Motion[] {
    const { roadmap, robot } = this;
    if (this.layout.laneOf) return driveEdges({ ...robot, start: from, goal: undefined }, roadmap, [edge])[0];
    const place = placeOf(roadmap, roadmap.targets[edge]);
    const path = roadmap.pathOf(edge);
    return path
      ? [...this.spin(from, path.at(0)?.from.theta ?? place.theta), ...path]
      : steer(robot, from, place);
  }

  spin(from: Pose, theta: number | undefined): Motion[] {
    return this.robot.drive === 'car' ? [] : steer(this.robot, from, { x: from.x, y: from.y, theta });
  }

  private edgesInto({ footprints, lane }: Obstruction): Set<number> {
    const { sources } = this.roadmap;
    const edges = new Set<number>();
    for (const area of footprints) {
      for (const edge of this.edgesNear(area))
        if (enters(this.footprintAt(sources[edge]), this.footprintOf(edge), area)) edges.add(edge);
    }
    if (lane !== undefined)
      for (const edge of sources.keys()) if (this.layout.laneOf?.(edge)?.id === lane) edges.add(edge);
    return edges;
  }

  private openRoadmap(): Roadmap {
    const { roadmap, seconds, closures } = this;
    const [first, targets, lengths] = [roadmap.first.slice(), roadmap.targets.slice(), seconds.slice()];
    let count = 0;
    for (let node = 1, edge = 0; node < first.length; first[node++] = count) {
      for (; edge < roadmap.first[node]; edge++) {
        if (closures[edge] > 0) continue;
        targets[count] = targets[edge];
        lengths[count++] = lengths[edge];
      }
    }
    return { first, targets: targets.subarray(0, count), lengths: lengths.subarray(0, count) };
  }

  private measureNode(node: number): Footprint {
    const place = placeOf(this.roadmap, node);
    const isRound = this.body.isDisc || place.theta === undefined;
    return capsule(
      place,
      place,
      this.body.outerRadius,
      isRound ? undefined : [standingRegion(this.roadmap, node)],
    );
  }

  private measureEdge(edge: number): Footprint {
    const { roadmap } = this;
    const [from, to] = [placeOf(roadmap, roadmap.sources[edge]), placeOf(roadmap, roadmap.targets[edge])];
    const path = roadmap.pathOf(edge);
    const isStraight =
      path?.every(({ curvature }) => curvature === 0) &&
      path.filter((motion) => motionLength(motion) > 0).length < 2;
    if (!path || (this.body.isDisc && isStraight)) return capsule(from, to, this.body.outerRadius);
    return enclosing(from, to, [
      standingRegion(roadmap, roadmap.sources[edge]),
      ...sweptRegions(roadmap, edge),
    ]);
  }
}

function enters(from: Footprint, over: Footprint, area: Footprint): boolean {
  return overlap(over, area) && !overlap(from, area);
}
