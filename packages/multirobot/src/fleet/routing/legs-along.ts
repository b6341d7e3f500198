import { motionLength, steer, type Lane, type Motion, type Pose, type Search } from '@fleetweave/core';
import { motionBend, sliceMotion } from '@fleetweave/core/internal';
import { roundFootprint, type Footprint } from '../../model/footprint.js';
import { standAt, type Leg, type Stop } from '../adg/leg.js';
import { NONE } from '../../graph/roadmap.js';
import { placeOf } from '../../graph/body-roadmap.js';
import { freeFlow } from '../../model/free-flow.js';
import { smoothRoute, type TrafficTest } from '../../search/routes/smooth-route.js';
import type { Entry } from './entries.js';
import type { Network } from './network.js';
import type { Visit, TimedPath } from './timed-path.js';

/** Short legs let robots follow closely, and long ones are less work: so many to a stretch, within bounds in outer radii. */
const LEGS = { inAStretch: 40, shortest: 2, longest: 5, mostBend: 0.5 };

export interface Smoothing {
  readonly isInTheWay: TrafficTest;
  /** Whether the route must still pass through a node, as it must at a stop. */
  readonly isKept: (visit: Visit) => boolean;
  /** The way on from the stop is left as it is. */
  readonly endsAtStop?: boolean;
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

  enter({ node, motions, footprint, lane }: Entry): void {
    const { network } = this;
    const driven = motions ?? steer(network.robot, this.pose, placeOf(network.roadmap, node));
    this.add(driven, footprint, lane);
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

  /** The legs, each with the time that it takes in free flow. */
  finish(): Leg[] {
    const timed: Leg[] = [];
    for (let first = 0, end = 1; first < this.legs.length; end++) {
      if (end < this.legs.length && !this.legs[end - 1].stop) continue;
      const part = this.legs.slice(first, (first = end));
      const runs = freeFlow(
        part.flatMap(({ motions }) => motions),
        this.network.robot,
      );
      let run = 0;
      for (const leg of part) {
        const duration = leg.motions.reduce((sum) => sum + runs[run++].duration, leg.stop?.dwell ?? 0);
        timed.push({ ...leg, duration });
      }
    }
    return timed;
  }
}

/**
 * The legs that drive a way from the end of `standing`. Given a `smoothing`, it straightens and rounds
 * the stretches along which the bounding circle slides. Otherwise it goes from node to node.
 */
export function* legsAlong(
  network: Network,
  standing: Leg,
  way: TimedPath,
  smoothing?: Smoothing,
): Search<Leg[]> {
  const { roadmap } = network;
  const { entry, visits } = way;
  const writer = new LegWriter(network, standing.end);
  const isSlide = ({ edge }: Visit): boolean => (edge === NONE ? !entry.motions : !roadmap.pathOf(edge));
  const stopAt = visits.findIndex(({ stop }) => stop);
  const lastSmoothed = smoothing?.endsAtStop ? stopAt : Infinity;
  writer.add([], standing.footprint);
  for (let at = 0; at < visits.length; at++) {
    const first = at;
    if (
      smoothing &&
      at <= lastSmoothed &&
      isSlide(visits[at]) &&
      Number.isNaN(roadmap.theta[visits[at].node])
    ) {
      while (!smoothing.isKept(visits[at]) && at + 1 < visits.length && isSlide(visits[at + 1])) at++;
      const leave = first > 0 ? visits[first - 1].leave : way.leave;
      slideSmoothly(network, writer, leave, visits.slice(first, at + 1), smoothing.isInTheWay);
      yield { stage: 'smoothing' };
    } else if (at === 0) writer.enter(entry);
    else writer.follow(visits[at].edge);
    writer.standAt(visits[at].node, visits[at].stop);
  }
  return writer.finish();
}

function slideSmoothly(
  { roadmap, floor, body, robot }: Network,
  writer: LegWriter,
  leave: number,
  visits: readonly Visit[],
  isInTheWay: TrafficTest,
): void {
  const start = writer.pose;
  const waypoints = [
    { x: start.x, y: start.y, arrive: leave, leave },
    ...visits.map(({ node, arrive, leave }) => ({ x: roadmap.x[node], y: roadmap.y[node], arrive, leave })),
  ];
  const radii = (visits.length * roadmap.meanLength) / body.outerRadius / LEGS.inAStretch;
  const legLength = body.outerRadius * Math.min(LEGS.longest, Math.max(LEGS.shortest, radii));
  for (const motion of smoothRoute(
    waypoints,
    floor,
    { ...robot, start, goal: undefined },
    body,
    isInTheWay,
  ) ?? []) {
    const pieces = Math.ceil(
      Math.max(1, motionLength(motion) / legLength, Math.abs(motionBend(motion)) / LEGS.mostBend),
    );
    for (let piece = 0; piece < pieces; piece++) {
      const part = sliceMotion(motion, piece / pieces, (piece + 1) / pieces);
      writer.add([part], roundFootprint(body, part));
    }
  }
}
