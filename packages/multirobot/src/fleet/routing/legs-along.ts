import { motionLength, steer, type Lane, type Motion, type Pose } from '@fleetweave/core';
import { courseAlong, motionBend, sliceMotion } from '@fleetweave/core/internal';
import { placeOf } from '../../graph/body-roadmap.js';
import { NONE } from '../../graph/roadmap.js';
import { roundFootprint, sweptFootprint, type Footprint } from '../../model/footprint.js';
import { freeFlow } from '../../model/free-flow.js';
import { lengthOf, type Waypoint } from '../../model/route.js';
import { shortcutPoses } from '../../search/routes/shortcut-poses.js';
import { smoothRoute, type TrafficTest } from '../../search/routes/smooth-route.js';
import { standAt, type Leg, type Stop } from '../adg/leg.js';
import type { Entry } from './entries.js';
import type { Network } from './network.js';
import type { TimedPath, Visit } from './timed-path.js';

/** No leg bends by more than this, in radians. */
const MOST_BEND = 0.5;
/** Robots are slow near a halt, and a station is freed sooner by short legs: outer radii, or a share of the way to the halt. */
const NEAR_HALT = { radii: 0.7, share: 0.3 };
/** A straight of this length, in metres, is enough for any robot to reach its top speed. */
const RUN_UP = 100;

/** How a route is cut into legs: the most that one has, in metres, and whether the robot stands at either end. */
interface Cutting {
  readonly legLength: number;
  readonly halts: { readonly before: boolean; readonly after: boolean };
}

export interface Smoothing {
  readonly isInTheWay: TrafficTest;
  /** The most that a leg has, in metres. */
  readonly legLength: number;
  readonly isFromRest: boolean;
  /** Whether the route must still pass through a node, as it must at a stop. */
  readonly isKept: (visit: Visit) => boolean;
  /** Where the route begins, if that is further back on the straight by which the robot comes to its path. */
  readonly leadIn?: Pose;
}

/** Collects the legs of a route, each beginning where the last ended. */
export class LegWriter {
  private readonly legs: Leg[] = [];

  constructor(
    private readonly network: Network,
    public pose: Pose,
  ) {}

  add(motions: readonly Motion[], footprint: Footprint, lane?: Lane, stop?: Stop): void {
    const end = (this.pose = motions.at(-1)?.to ?? this.pose);
    const length = motions.reduce((sum, motion) => sum + motionLength(motion), 0);
    this.legs.push({ motions, end, footprint, length, duration: 0, stop, lane });
  }

  /** Cuts a route into legs. With `isRound`, they hold the robot's bounding circle. */
  addRoute(route: readonly Motion[], { legLength, halts }: Cutting, isRound: boolean): void {
    const { body } = this.network;
    const total = lengthOf(route);
    const lengthAt = (along: number): number => {
      const fromHalt = Math.min(halts.before ? along : Infinity, halts.after ? total - along : Infinity);
      return Math.min(legLength, Math.max(NEAR_HALT.radii * body.outerRadius, NEAR_HALT.share * fromHalt));
    };
    let done = 0;
    for (const motion of route) {
      const length = motionLength(motion);
      const longest = Math.min(length, (length * MOST_BEND) / Math.abs(motionBend(motion)) || Infinity);
      for (let from = 0; from < 1;) {
        const left = (1 - from) * length;
        const pieces = Math.ceil(left / Math.min(longest, lengthAt(done + from * length)) - 1e-6);
        const to = pieces > 1 ? from + (1 - from) / pieces : 1;
        const part = sliceMotion(motion, from, to);
        this.add([part], isRound ? roundFootprint(body, part) : sweptFootprint(body, [part]));
        from = to;
      }
      done += length;
    }
  }

  enter({ node, motions, footprint, lane }: Entry): void {
    const { network } = this;
    const driven = motions ?? steer(network.robot, this.pose, placeOf(network.roadmap, node));
    if (driven.length > 0) this.add(driven, footprint, lane);
  }

  follow(edge: number): void {
    const { network } = this;
    this.add(network.motionsOf(edge, this.pose), network.footprintOf(edge), network.layout.laneOf?.(edge));
  }

  /** A robot that waits there holds no more floor than the node. */
  standAt(node: number, stop?: Stop): void {
    const { network } = this;
    const footprint = network.footprintAt(node);
    if (stop)
      this.add(
        footprint.regions ? [] : network.spin(this.pose, stop.place.theta),
        footprint,
        undefined,
        stop,
      );
    this.legs.push(standAt(this.pose, footprint));
  }

  /**
   * The legs, each with the time that it takes in free flow. The robot comes at speed from the motion `before`, if
   * there is one. With `goesOn` it will not brake at the end, since its schedule is extended before then.
   */
  finish(before?: Motion, goesOn = false): Leg[] {
    const { legs } = this;
    const timed: Leg[] = [];
    for (let first = 0, end = 1; first < legs.length; end++) {
      if (end < legs.length && !legs[end - 1].stop) continue;
      const runUp = first === 0 && before ? [straightOn(before, -RUN_UP)] : [];
      const part = legs.slice(first, (first = end));
      const route = part.flatMap(({ motions }) => motions);
      const last = goesOn && !legs[end - 1].stop ? route.at(-1) : undefined;
      const runs = freeFlow(
        [...runUp, ...route, ...(last ? [straightOn(last, RUN_UP)] : [])],
        this.network.robot,
      );
      let run = runUp.length;
      for (const leg of part) {
        const duration = leg.motions.reduce((sum) => sum + runs[run++].duration, leg.stop?.dwell ?? 0);
        timed.push({ ...leg, duration });
      }
    }
    return timed;
  }
}

/** The straight that goes on from the end of a motion or, for a negative length, that leads up to there. */
function straightOn(motion: Motion, length: number): Motion {
  const { to } = motion;
  const course = courseAlong(motion, 1);
  const reach = motionLength(motion) > 0 ? length : 0;
  const far = { x: to.x + reach * Math.cos(course), y: to.y + reach * Math.sin(course), theta: to.theta };
  return length < 0 ? { from: far, to, curvature: 0 } : { from: to, to: far, curvature: 0 };
}

/**
 * Writes the legs that drive a path from `start`. Given a `smoothing`, it straightens and rounds the stretches along
 * which the bounding circle slides, and cuts short those between poses. Otherwise it goes from node to node.
 */
export function writeLegs(
  writer: LegWriter,
  network: Network,
  start: Pose,
  path: TimedPath,
  smoothing?: Smoothing,
): void {
  const { roadmap, floor, body, robot } = network;
  const { entry, visits } = path;
  const isSlide = ({ edge, node }: Visit): boolean =>
    Number.isNaN(roadmap.theta[node]) && (edge === NONE ? !entry.motions : !roadmap.pathOf(edge));
  const isPose = ({ node }: Visit): boolean => !Number.isNaN(roadmap.theta[node]);
  for (let at = 0; at < visits.length; at++) {
    const first = at;
    const isAlike = smoothing && [isSlide, isPose].find((test) => test(visits[first]));
    if (isAlike) {
      while (!smoothing.isKept(visits[at]) && at + 1 < visits.length && isAlike(visits[at + 1])) at++;
      const leave = first > 0 ? visits[first - 1].leave : path.leave;
      const stretch = visits.slice(first, at + 1);
      const from = first === 0 ? start : writer.pose;
      const waypoints: Waypoint[] = [
        { x: from.x, y: from.y, arrive: leave, leave },
        ...stretch.map(({ node, arrive, leave }) => ({
          x: roadmap.x[node],
          y: roadmap.y[node],
          arrive,
          leave,
        })),
      ];
      const halts = { before: first > 0 || smoothing.isFromRest, after: smoothing.isKept(visits[at]) };
      const cutting = { legLength: smoothing.legLength, halts };
      const driver = { ...robot, start: writer.pose, goal: undefined };
      if (isAlike === isSlide) {
        const leadIn = first === 0 && smoothing.leadIn ? { ...waypoints[0], ...smoothing.leadIn } : undefined;
        writer.addRoute(
          smoothRoute(waypoints, floor, driver, body, smoothing.isInTheWay, leadIn) ?? [],
          cutting,
          true,
        );
      } else {
        let pose = writer.pose;
        const hops = stretch.map(({ edge }) => {
          const hop = edge === NONE ? (entry.motions ?? []) : network.motionsOf(edge, pose);
          pose = hop.at(-1)?.to ?? pose;
          return hop;
        });
        writer.addRoute(
          shortcutPoses(hops, waypoints, floor, driver, body, smoothing.isInTheWay),
          cutting,
          false,
        );
      }
    } else if (at === 0) writer.enter(entry);
    else writer.follow(visits[at].edge);
    writer.standAt(visits[at].node, visits[at].stop);
  }
}
