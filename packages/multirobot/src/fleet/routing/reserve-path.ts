import type { Motion } from '@fleetweave/core';
import { standingFootprint, type Footprint } from '../../model/footprint.js';
import { flowsInto } from '../../model/free-flow.js';
import type { TrafficTest } from '../../search/routes/smooth-route.js';
import { Fitting } from '../adg/fit.js';
import type { FleetSchedule } from '../adg/fleet-schedule.js';
import type { Reservation } from '../adg/schedule.js';
import { nodeAtEndOf } from './entries.js';
import { LegWriter, writeLegs, type Smoothing } from './legs-along.js';
import type { Network } from './network.js';
import type { TimedPath, Visit } from './timed-path.js';
import type { Terrain } from './terrain.js';

/** The true legs of a path take longer than the search reckoned, and may have to claim that they do not. */
const SQUEEZES = { smooth: [1, 0.85], kept: [1, 0.85, 0.7, 0.55], plain: [1, 0.8, 0.6, 0.3, 0.01] };
/** How much later than the search promised a path may end: so many seconds, and a share of its time. */
const PATIENCE = { seconds: 1.5, share: 0.15 };
/** A robot that stays at a node for longer than this, in seconds, waits there for another. */
const SHORTEST_WAIT = 0.05;
/**
 * Short legs let robots follow closely, and long ones are less work. So their length, in outer radii, falls with the
 * traffic. It is no use to go far below the distance that a robot keeps anyway, which is given in headways.
 */
const LEG = { shortest: 1.2, longest: 5, atFullLoad: 0.4, headways: 0.5 };
/** How much of the straight before a path may be used to round the corner onto it, in outer radii. */
const LEAD_IN = 4;

/** A path, and the terms on which it was found. */
export interface Proposal {
  readonly path: TimedPath;
  /** The reservation that it follows, and when the robot was expected at the end of that. */
  readonly anchor: Reservation;
  readonly ready: number;
  /** The robot is to drive on from the end of it. */
  readonly goesOn: boolean;
}

/** One manner of driving a path. */
interface Draft {
  readonly anchor: Reservation;
  readonly smoothing?: Smoothing;
  readonly squeezes: readonly number[];
}

/** Reserves a path smoothed if that keeps its promise, and otherwise from node to node. */
export function reservePath(fleet: FleetSchedule, terrain: Terrain, proposal: Proposal): boolean {
  const { network } = terrain;
  const { path, goesOn } = proposal;
  const end = path.visits.find(({ stop }) => stop) ?? path.visits[path.visits.length - 1];
  const due = end.arrive + PATIENCE.seconds + PATIENCE.share * (end.arrive - proposal.ready);
  for (const { anchor, smoothing, squeezes } of draftsOf(fleet, terrain, proposal)) {
    const writer = new LegWriter(network, anchor.leg.end);
    if (anchor === proposal.anchor && anchor.leg.duration > 0)
      writer.add([], footprintAfter(network, anchor));
    writeLegs(writer, network, proposal.anchor.leg.end, path, smoothing);
    const legs = writer.finish(motionInto(anchor), goesOn);
    const stopAt = legs.findIndex(({ stop }) => stop);
    const fitting = new Fitting(fleet.graph, anchor, legs);
    const ready = fleet.readyAfter(anchor);
    for (const pace of squeezes) {
      const enters = fitting.enters(ready, { headway: fleet.headway, pace });
      if (!enters || enters[stopAt < 0 ? legs.length - 1 : stopAt] > due) continue;
      return fleet.amend(anchor, legs, enters, pace);
    }
  }
  return false;
}

/** What a robot holds while it stands at the end of a reservation. It lies within that reservation's footprint. */
export function footprintAfter(network: Network, { leg }: Reservation): Footprint {
  if (leg.motions.length === 0) return leg.footprint;
  const node = nodeAtEndOf(network, leg);
  if (node !== undefined) return network.footprintAt(node);
  const footprint = standingFootprint(network.body, leg.end);
  return leg.footprint.regions ? footprint : { ...footprint, regions: undefined };
}

/** The motion with which a robot comes to the end of a reservation, unless it will stand there. */
export function motionInto({ schedule, number }: Reservation): Motion | undefined {
  for (let at = schedule.indexOf(number); at >= 0; at--) {
    const { leg, number: own } = schedule.reservations[at];
    if (leg.stop || own <= schedule.finished) break;
    if (leg.motions.length > 0) return leg.motions.at(-1);
  }
  return undefined;
}

function* draftsOf(
  { graph, headway }: FleetSchedule,
  { network, guides }: Terrain,
  proposal: Proposal,
): Generator<Draft> {
  const { anchor, path } = proposal;
  if (!network.layout.laneOf) {
    const load = path.visits.reduce((most, { node }) => Math.max(most, guides.flow.loadAt(node)), 0);
    const radii = Math.min(LEG.longest, Math.max(LEG.shortest, LEG.atFullLoad / load));
    const legLength = Math.max(
      radii * network.body.outerRadius,
      LEG.headways * headway * network.robot.maxSpeed,
    );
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
    const terms = { isInTheWay, legLength, isFromRest: !motionInto(anchor) };
    const canRound = !path.entry.motions && Number.isNaN(network.roadmap.theta[path.entry.node]);
    const early = canRound && !path.visits[0].stop ? startOfStraight(network, anchor) : anchor;
    const leadIn = early === anchor ? undefined : early.leg.end;
    yield {
      anchor: early,
      smoothing: { ...terms, isKept: isStop, leadIn },
      squeezes: SQUEEZES.smooth,
    };
    yield { anchor, smoothing: { ...terms, isKept: isHalt }, squeezes: SQUEEZES.kept };
  }
  yield { anchor, squeezes: SQUEEZES.plain };
}

/** The reservation after which the straight up to the end of `anchor` begins, as far as that can still be changed. */
function startOfStraight({ body }: Network, anchor: Reservation): Reservation {
  const { schedule } = anchor;
  let start = anchor;
  let after: Motion | undefined;
  for (let at = schedule.indexOf(anchor.number), length = 0; length < LEAD_IN * body.outerRadius; at--) {
    const { leg, isGranted } = schedule.reservations[at];
    if (isGranted || leg.stop || leg.footprint.regions || leg.motions.length > 1) break;
    const motion = leg.motions.at(0);
    if (!motion) continue;
    if (motion.curvature !== 0 || leg.length === 0 || (after && !flowsInto(motion, after))) break;
    length += leg.length;
    [start, after] = [schedule.reservations[at - 1], motion];
  }
  return start;
}
