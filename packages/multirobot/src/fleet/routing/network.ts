import {
  motionLength,
  steer,
  withKeepOuts,
  type Body,
  type Floor,
  type Goal,
  type Lane,
  type Motion,
  type Pose,
  type Robot,
} from '@fleetweave/core';
import { indexPoints, norm, type PointIndex } from '@fleetweave/core/internal';
import { capsule, enclosing, overlap, regionsOf, type Footprint } from '../../model/footprint.js';
import { boxAround, TileIndex } from '../../model/tile-index.js';
import { distancesTo, type Distances } from '../../graph/distances.js';
import { driveEdges } from '../../graph/lanes/drive-edges.js';
import { chordOf, placeOf, type BodyRoadmap } from '../../graph/body-roadmap.js';
import { standingRegion, sweptRegions } from '../../graph/conflicts.js';
import { keyOfPlace, type Layout } from './layout.js';
import { isForwardOnly, Turnarounds } from '../../graph/turnarounds.js';
import { EXIT_TOLL, OpenEdges } from './open-edges.js';
import { Corners } from './corners.js';
import { halfWidthOf } from '../../graph/floor/pose-roadmap.js';
import { singleLanesOf } from '../../graph/single-lanes.js';

/** The tables of travel times that are kept hold no more entries than this together. */
const MOST_TABLE_ENTRIES = 40e6;
/** The side of the tiles by which obstructions are found, in outer radii. */
const TILE = 16;

/** The radius that stands for a robot's reference point, in metres. */
const POINT = 1e-3;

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
  readonly corners: Corners;
  /** For each node, 1 if two robots that came from opposite ends could not pass there. */
  readonly singleLanes: Uint8Array;
  /** The floor, with the obstructions on it. */
  floor: Floor;
  obstructions: readonly Obstruction[] = [];
  open: OpenEdges;
  turnarounds: Turnarounds;
  private readonly points: PointIndex;
  /** How far from a node the edges that leave it reach. */
  private readonly reach: Float32Array;
  private readonly longestReach: number;
  private readonly edgesTouching = new Map<Obstruction, readonly number[]>();
  private readonly areas: TileIndex<Footprint>;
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
    this.corners = new Corners(this.roadmap, robot, layout.laneOf !== undefined);
    const halfWidth = Number.isNaN(this.roadmap.theta[0]) ? body.outerRadius : halfWidthOf(body, robot);
    this.singleLanes = singleLanesOf(this.roadmap, layout.laneOf ? undefined : bareFloor, halfWidth);
    this.reach = new Float32Array(x.length).fill(body.outerRadius);
    sources.forEach((node, edge) => {
      this.reach[node] = Math.max(this.reach[node], 1.05 * (chordOf(this.roadmap, edge) + reach[edge]));
    });
    this.longestReach = this.reach.reduce((a, b) => Math.max(a, b), 0);
    this.points = indexPoints(Array.from(x).flatMap((each, node) => [each, y[node]]));
    this.areas = new TileIndex(bareFloor.bounds, TILE * body.outerRadius);
    this.edgeFootprints = new Array<undefined>(sources.length).fill(undefined);
    this.nodeFootprints = new Array<undefined>(x.length).fill(undefined);
    [this.open, this.turnarounds] = this.openEdges();
  }

  /** Closes the edges that touch obstructions, but for the shortest ways out of them. */
  obstruct(obstructions: readonly Obstruction[]): void {
    const { edgesTouching, areas } = this;
    const kept = new Set(obstructions);
    const lifted = this.obstructions.filter((obstruction) => !kept.has(obstruction));
    const added = obstructions.filter((obstruction) => !edgesTouching.has(obstruction));
    if (lifted.length + added.length === 0) return;
    for (const obstruction of lifted) {
      edgesTouching.delete(obstruction);
      for (const area of obstruction.footprints) areas.remove(area, boxAround(area));
    }
    for (const obstruction of added) {
      const touching = (area: Footprint): number[] =>
        [...this.edgesNear(area)].filter((edge) => overlap(this.footprintOf(edge), area));
      edgesTouching.set(obstruction, obstruction.footprints.flatMap(touching));
      for (const area of obstruction.footprints) areas.add(area, boxAround(area));
    }
    this.obstructions = obstructions;
    const keepOuts = obstructions.flatMap(({ footprints }) => footprints.flatMap(regionsOf));
    this.floor = withKeepOuts(this.bareFloor, keepOuts);
    [this.open, this.turnarounds] = this.openEdges();
    this.tables.clear();
  }

  isOpen(edge: number): boolean {
    return this.open.timed.lengths[edge] < Infinity;
  }

  /** Whether a robot could stand at a place facing so that it could never leave. */
  hasTrapAt(place: Goal): boolean {
    return this.nodesAt(place).some((node) => this.open.isTrap(node));
  }

  isLaneClosed(lane: Lane | undefined): boolean {
    return lane !== undefined && this.obstructions.some((obstruction) => obstruction.lane === lane.id);
  }

  isObstructed(footprint: Footprint): boolean {
    return this.areasOn(footprint).length > 0;
  }

  /** The parts of obstructions that a footprint overlaps. */
  areasOn(footprint: Footprint): Footprint[] {
    if (this.obstructions.length === 0) return [];
    return this.areas.near(footprint).filter((area) => overlap(footprint, area));
  }

  /** The seconds, with tolls, in which a robot that is inside an obstruction gets out by way of a node. */
  exitCostBy(from: Goal, node: number, seconds: number): number {
    const toll = this.leadsDeeper(from, placeOf(this.roadmap, node)) ? EXIT_TOLL.deeper : 0;
    return seconds + toll + this.open.exitCost(node);
  }

  /** Seconds from each node to a place, over the open edges and with the others away. */
  secondsTo(place: Goal): Distances {
    const { tables } = this;
    const key = keyOfPlace(place);
    let table = tables.get(key);
    if (table) return table;
    tables.set(key, (table = distancesTo(this.open.timed, this.nodesAt(place))));
    for (const oldest of tables.keys()) {
      if (tables.size * this.reach.length <= MOST_TABLE_ENTRIES) break;
      tables.delete(oldest);
    }
    return table;
  }

  /** The same from another place, at which the robot faces so that it is not trapped, if it can. */
  secondsBetween(from: Goal, to: Goal): number {
    const table = this.secondsTo(to);
    const nodes = this.nodesAt(from);
    const canAvoidTrap = nodes.length > 1 && nodes.some((node) => !this.open.isTrap(node));
    let least = Infinity;
    for (const node of nodes)
      if (!canAvoidTrap || !this.open.isTrap(node)) least = Math.min(least, table.from(node));
    return least;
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

  /** Floor that holds all the edges from a node. */
  surroundingsOf(node: number): Footprint {
    const place = { x: this.roadmap.x[node], y: this.roadmap.y[node] };
    return capsule(place, place, this.reach[node]);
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

  private openEdges(): [OpenEdges, Turnarounds] {
    const { roadmap, seconds, layout, obstructions } = this;
    const { sources, targets } = roadmap;
    const hasClosedLanes = obstructions.some(({ lane }) => lane !== undefined);
    const onClosedLanes = hasClosedLanes
      ? [...sources.keys()].filter((edge) => this.isLaneClosed(layout.laneOf?.(edge)))
      : [];
    // A robot that is part of the way along a lane when that closes must still get off it.
    const stranded = new Set(
      onClosedLanes.map((edge) => sources[edge]).filter((node) => layout.isMidLane?.(node)),
    );
    const open = new OpenEdges({
      roadmap,
      seconds,
      stations: layout.places.flatMap((place) => this.nodesAt(place)),
      isForwardOnly: isForwardOnly(this.robot),
      touching: new Set([...this.edgesTouching.values(), onClosedLanes].flat()),
      barred: new Set(onClosedLanes.filter((edge) => !stranded.has(sources[edge]))),
      isInside: (node) => stranded.has(node) || this.isObstructed(this.footprintAt(node)),
      leadsDeeper: (edge) =>
        this.leadsDeeper(placeOf(roadmap, sources[edge]), placeOf(roadmap, targets[edge])),
    });
    return [open, new Turnarounds(roadmap, open.timed, (node) => open.isTrap(node))];
  }

  private leadsDeeper(from: Goal, to: Goal): boolean {
    return this.isObstructed(capsule(from, to, POINT)) && !this.isObstructed(capsule(from, from, POINT));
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
