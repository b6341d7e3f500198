import {
  isMotionFree,
  motionLength,
  type Body,
  type Floor,
  type Goal,
  type Lane,
  type LaneGraph,
  type LaneNode,
  type Motion,
  type Pose,
  type Robot,
} from '@fleetweave/core';
import { LANE_PLAY, lineOf, norm, ON_NODE, wrapAngle } from '@fleetweave/core/internal';
import type { BodyRoadmap } from '../body-roadmap.js';
import { REVERSING_TOLL } from '../roadmap-builder.js';
import { withHeadings } from '../../model/headings.js';
import { alignJoints, KINK, kinkBetween, type EndCourses } from './joints.js';
import { lanePath } from './lane-path.js';
import { faces, NodeLayout, SAME_HEADING } from './node-layout.js';

/** Lanes as one kind of robot can drive them. Each lane is an edge for each way of facing along it. */
export interface LaneRoadmap extends BodyRoadmap {
  /** Undefined for an edge that stays on one spot, such as a turn. */
  laneOf(edge: number): Lane | undefined;
  nodeOf(node: number): LaneNode;
  /** The nodes that count as standing at a place. A heading must be a lane's, or have been among the `poses`. */
  nodesAt(place: Goal): number[];
}

/** Where walls leave no room for smooth bends, tighter ones are tried, and then a stop at each corner. */
const PLAYS = [LANE_PLAY, LANE_PLAY / 8, 0];
const GENTLE_RADIUS = 3;
/** A wider turn on the spot, in radians, is several edges. */
const WIDEST_SPIN = 2;
/** Each heading that a holonomic body may keep along the lanes is a copy of the whole graph. */
const MOST_KEPT_HEADINGS = 4;

/** Robots with equal keys can share a roadmap. */
export function laneKindOf({ lanes }: LaneGraph, robot: Robot): string {
  const { id, shape, margin, drive, reverse, minTurnRadius, maxSpeed } = robot;
  const barred = lanes.flatMap((lane, at) => (lane.barred?.includes(id) ? at : []));
  const pace = lanes.some((lane) => (lane.maxSpeed ?? Infinity) < maxSpeed) ? maxSpeed : 0;
  return JSON.stringify([shape, margin, drive, reverse, minTurnRadius, pace, barred]);
}

/**
 * The roadmap of all robots of `robot`'s kind. It leaves out the lanes that are barred to them, that the
 * floor blocks, and that bend too tightly for a car. A slow lane counts as longer. `poses` are the places at
 * which such robots start or must stand. Given a `spacing`, they may also wait that often along each lane.
 */
export function laneRoadmap(
  graph: LaneGraph,
  floor: Floor,
  robot: Robot,
  body: Body,
  poses: readonly Goal[],
  spacing = Infinity,
): LaneRoadmap {
  const layer = new LaneLayer(graph, floor, robot, body, spacing);
  for (const pose of poses) layer.addPose(pose);
  const courses = alignJoints(graph);
  for (const [at, lane] of graph.lanes.entries()) {
    if (!lane.barred?.includes(robot.id)) layer.addLane(lane, courses[at]);
  }
  layer.addTurns();

  const { layout } = layer;
  const roadmap = layout.finish();
  const { first, sources } = roadmap;
  return {
    ...roadmap,
    laneOf: (edge) => layout.exits[sources[edge]][edge - first[sources[edge]]].lane,
    nodeOf: (node) => graph.nodes[layout.sites[node]],
    nodesAt: (place) =>
      sitesAt(graph, place)
        .flatMap((site) => layout.stands[site])
        .flatMap((stand) => (faces(stand, place.theta) ? stand.node : [])),
  };
}

function sitesAt({ nodes }: LaneGraph, { x, y, node }: Goal): number[] {
  const sites: number[] = [];
  for (let site = 0; site < nodes.length; site++) {
    if (norm(nodes[site].x - x, nodes[site].y - y) <= ON_NODE) sites.push(site);
  }
  const named = sites.find((site) => nodes[site].id === node);
  return named === undefined ? sites : [named];
}

class LaneLayer {
  readonly layout: NodeLayout;
  private readonly hasHeadings: boolean;
  /** For each node, the headings that poses ask for. */
  private readonly asked: number[][];
  private readonly keptHeadings: number[] = [];
  /** Lanes of no length, which a robot takes at whatever heading it has. */
  private readonly handovers: Lane[] = [];

  constructor(
    private readonly graph: LaneGraph,
    private readonly floor: Floor,
    private readonly robot: Robot,
    private readonly body: Body,
    spacing: number,
  ) {
    this.hasHeadings = !body.isDisc || robot.drive === 'car';
    this.layout = new NodeLayout(graph, body, this.hasHeadings, floor.bounds, spacing);
    this.asked = graph.nodes.map(() => []);
    if (!this.hasHeadings) for (const site of graph.nodes.keys()) this.layout.standAt(site, 0);
  }

  addPose(pose: Goal): void {
    const { keptHeadings } = this;
    const { theta } = pose;
    if (theta === undefined || !this.hasHeadings) return;
    for (const site of sitesAt(this.graph, pose)) {
      this.layout.standAt(site, theta);
      if (!this.asked[site].includes(theta)) this.asked[site].push(theta);
    }
    const isNew = keptHeadings.every((kept) => Math.abs(wrapAngle(kept - theta)) > SAME_HEADING);
    if (this.robot.drive === 'holonomic' && isNew && keptHeadings.length < MOST_KEPT_HEADINGS)
      keptHeadings.push(theta);
  }

  addLane(lane: Lane, courses: EndCourses): void {
    const { drive, reverse, minTurnRadius, maxSpeed } = this.robot;
    const line = lineOf(this.graph, lane);
    if (line.length === 1) {
      this.handovers.push(lane);
      return;
    }
    const radius = Math.max(GENTLE_RADIUS, 2 * minTurnRadius);
    const slowness = Math.max(1, maxSpeed / (lane.maxSpeed ?? Infinity));
    const add = (from: number, to: number, face: (path: Motion[]) => readonly Motion[], toll = 1): void => {
      for (const play of PLAYS) {
        const path = face(lanePath(line, { courses: { from, to }, play, radius }));
        if (!this.canDrive(path)) continue;
        const limited = lane.maxSpeed ? path.map((motion) => ({ ...motion, maxSpeed: lane.maxSpeed })) : path;
        const start = this.layout.standAt(lane.from, path[0].from.theta);
        const end = this.layout.standAt(lane.to, path[path.length - 1].to.theta);
        this.layout.join(start, end, limited, lane, toll * slowness);
        return;
      }
    };
    const forwards = (path: Motion[]): readonly Motion[] =>
      withHeadings(path, {
        ...this.robot,
        drive: 'differential',
        reverse: false,
        start: path[0].from,
        goal: undefined,
      });
    const backwards = (path: Motion[]): Motion[] => turned(forwards(path), (theta) => theta + Math.PI);

    for (const from of this.coursesAt(lane.from, courses.from)) {
      for (const to of this.coursesAt(lane.to, courses.to)) {
        add(from, to, forwards);
        if (this.hasHeadings && (reverse || drive === 'holonomic')) add(from, to, backwards, REVERSING_TOLL);
      }
    }
    for (const kept of this.keptHeadings) add(courses.from, courses.to, (path) => turned(path, () => kept));
  }

  /** Joins each heading at a node to the next one round, both ways. */
  addTurns(): void {
    const { layout, graph } = this;
    this.addHandovers();
    for (const [site, { x, y }] of graph.nodes.entries()) {
      if (layout.stands[site].length === 0) layout.standAt(site, 0);
      if (!this.hasHeadings || this.robot.drive === 'car') continue;
      const headings = layout.stands[site].map(({ theta = 0 }) => theta).sort((a, b) => a - b);
      for (const [at, heading] of headings.entries()) {
        const gap = (headings.at(at + 1) ?? headings[0] + 2 * Math.PI) - heading;
        const steps = Math.ceil(gap / WIDEST_SPIN);
        for (let step = 0; step < steps; step++) {
          const [from, to] = [step, step + 1].map((done) => ({
            x,
            y,
            theta: heading + (gap * done) / steps,
          }));
          this.addTurn(site, from, to);
        }
      }
    }
  }

  private addTurn(site: number, from: Pose, to: Pose): void {
    const { layout } = this;
    if (!this.canDrive([{ from, to, curvature: 0 }])) return;
    const [a, b] = [layout.standAt(site, from.theta), layout.standAt(site, to.theta)];
    layout.join(a, b, [{ from, to, curvature: 0 }]);
    layout.join(b, a, [{ from: to, to: from, curvature: 0 }]);
  }

  private addHandovers(): void {
    const { layout, handovers } = this;
    // One handover may bring a new heading to the next.
    for (let known = -1; known < layout.sites.length;) {
      known = layout.sites.length;
      for (const lane of handovers) {
        for (const { node, theta = 0 } of layout.stands[lane.from])
          layout.join(node, layout.standAt(lane.to, theta), [], lane);
      }
    }
  }

  /** A car that stands slightly askew cannot turn on the spot to fix that, so the lane bends to meet it. */
  private coursesAt(site: number, course: number): number[] {
    const kinks =
      this.robot.drive === 'car' ? this.asked[site].map((theta) => kinkBetween(course, theta)) : [];
    const slight = kinks.filter((kink) => Math.abs(kink) > KINK.none && Math.abs(kink) <= KINK.curved);
    return [course, ...slight.map((kink) => course + kink)];
  }

  private canDrive(path: readonly Motion[]): boolean {
    const { drive, minTurnRadius } = this.robot;
    const canSteer = (motion: Motion): boolean =>
      motionLength(motion) > 0 && Math.abs(motion.curvature) * minTurnRadius <= 1;
    return path.every(
      (motion) => (drive !== 'car' || canSteer(motion)) && isMotionFree(this.floor, this.body, motion),
    );
  }
}

function turned(path: readonly Motion[], heading: (theta: number) => number): Motion[] {
  const turn = (pose: Pose): Pose => ({ ...pose, theta: heading(pose.theta) });
  return path.map((motion) => ({ ...motion, from: turn(motion.from), to: turn(motion.to) }));
}
