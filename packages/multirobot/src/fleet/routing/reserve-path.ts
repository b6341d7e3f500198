import type { Search } from '@fleetweave/core';
import type { Reservation } from '../adg/schedule.js';
import { Fitting } from '../adg/fit.js';
import { standingFootprint } from '../../model/footprint.js';
import { standAt, type Leg } from '../adg/leg.js';
import type { FleetSchedule } from '../adg/fleet-schedule.js';
import type { TrafficTest } from '../../search/routes/smooth-route.js';
import { nodeAtEndOf } from './entries.js';
import { legsAlong, type Smoothing } from './legs-along.js';
import type { Network } from './network.js';
import type { Visit, TimedPath } from './timed-path.js';

/** The true legs of a way take longer than the search reckoned, and may have to claim that they do not. */
const SQUEEZES = { smooth: [1, 0.88], kept: [1, 0.88, 0.75, 0.6], plain: [1, 0.8, 0.6, 0.3, 0.01] };
/** How much later than the search promised a reservation may end: so many seconds, and a share of the trip. */
const PATIENCE = { seconds: 2, share: 0.15 };
/** A robot that stays at a node for longer than this, in seconds, waits there for another. */
const SHORTEST_WAIT = 0.05;

/** A way, and the terms on which it was found. */
export interface Proposal {
  readonly way: TimedPath;
  /** The reservation that it follows, and when the robot was expected at the end of that. */
  readonly anchor: Reservation;
  readonly ready: number;
  /** It is of use only if it makes its stop before this. */
  readonly before: number;
}

/** One manner of driving a way. */
interface Draft {
  readonly smoothing?: Smoothing;
  readonly squeezes: readonly number[];
}

/** Books a way smoothed if that keeps its promise, and otherwise from node to node. */
export function* reservePath(order: FleetSchedule, network: Network, proposal: Proposal): Search<boolean> {
  const standing = standAfter(network, proposal.anchor);
  for (const { smoothing, squeezes } of draftsOf(order, network, proposal)) {
    const legs = yield* legsAlong(network, standing, proposal.way, smoothing);
    yield { stage: 'reservation' };
    if (fit(order, proposal, legs, squeezes)) return true;
  }
  return false;
}

/** What a robot holds while it stands at the end of a reservation. It lies within that reservation's footprint. */
export function standAfter(network: Network, { leg }: Reservation): Leg {
  if (leg.motions.length === 0) return standAt(leg.end, leg.footprint);
  const node = nodeAtEndOf(network, leg);
  if (node !== undefined) return standAt(leg.end, network.footprintAt(node));
  const footprint = standingFootprint(network.body, leg.end);
  return standAt(leg.end, leg.footprint.regions ? footprint : { ...footprint, regions: undefined });
}

function draftsOf({ graph, headway }: FleetSchedule, network: Network, proposal: Proposal): Draft[] {
  const { anchor, before } = proposal;
  const plain = { squeezes: before < Infinity ? [1] : SQUEEZES.plain };
  if (network.layout.laneOf || network.robot.drive === 'car') return [plain];
  const spare = headway / 2;
  const isInTheWay: TrafficTest = ({ ax, ay, bx, by, radius }, from, until) =>
    graph.isTaken(
      { ax, ay, bx, by, radius, regions: undefined },
      anchor.schedule,
      Math.min(from - spare, Number.MAX_VALUE),
      until + spare,
    );
  const isStop = (visit: Visit): boolean => visit.stop !== undefined;
  // A robot that is to wait may need the very spot that the search found for that.
  const isHalt = (visit: Visit): boolean => isStop(visit) || visit.leave > visit.arrive + SHORTEST_WAIT;
  return [
    { smoothing: { isInTheWay, isKept: isStop }, squeezes: SQUEEZES.smooth },
    { smoothing: { isInTheWay, isKept: isHalt }, squeezes: SQUEEZES.kept },
    // Shortcuts are most often barred on the way on from the stop, among the ends of other schedules.
    ...(proposal.way.visits.slice(0, -1).some(isStop)
      ? [{ smoothing: { isInTheWay, isKept: isHalt, endsAtStop: true }, squeezes: SQUEEZES.kept }]
      : []),
    plain,
  ];
}

/** The fleet has moved on since the search, so the proof and the reservation are one step, on the graph as it is now. */
function fit(
  order: FleetSchedule,
  proposal: Proposal,
  legs: readonly Leg[],
  squeezes: readonly number[],
): boolean {
  const { way, anchor, before } = proposal;
  const ready = order.readyAfter(anchor);
  const { arrive } = way.visits.find(({ stop }) => stop) ?? way.visits[way.visits.length - 1];
  const trip = arrive - proposal.ready;
  const due = Math.min(before, Math.max(arrive, ready + trip) + PATIENCE.seconds + PATIENCE.share * trip);
  const stopAt = legs.findIndex(({ stop }) => stop);
  const fitting = new Fitting(order.graph, anchor, legs);
  for (const squeeze of squeezes) {
    const enters = fitting.enters(ready, { headway: order.headway, pace: squeeze });
    if (!enters || enters[stopAt < 0 ? legs.length - 1 : stopAt] > due) continue;
    return order.amend(anchor, legs, enters, squeeze);
  }
  return false;
}
