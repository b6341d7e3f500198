import { seededRandom, type Search } from '@fleetweave/core';
import { describePlace } from '@fleetweave/core/internal';
import { timeByOrder } from '../../schedule/time-by-order.js';
import type { TimedRoute } from '../../schedule/timed-route.js';
import { cutTracks } from '../../schedule/cut-tracks.js';
import { Track } from '../../schedule/track.js';
import { describeRobots } from '../../model/describe-robots.js';
import type { Route } from '../../model/route.js';
import type { Router } from '../routing/router.js';
import type { PathMethod } from '../routing/solo-routes.js';
import type { Instance, Failure, Work } from '../../model/strategy.js';
import { CoordinationSpace } from './coordination-space.js';
import { orderByRank } from './order-by-rank.js';
import { untangle, type Impasse } from './order-search.js';
import { Redrawer } from './redraw.js';

/** Beyond this the coordination space would take gigabytes. */
const MOST_MEETINGS = 400_000;
/** A search of more steps, or that weighs more rules in all, is seldom near its end. Ranking is then quicker. */
const MOST_STEPS = 500;
const RULES_BEFORE_RANKING = 2e7;

export interface Coordinated {
  readonly space: CoordinationSpace;
  readonly timed: readonly TimedRoute[];
}

export interface CoordinateOptions extends PathMethod {
  readonly reroute: boolean;
}

/** Finds an order of passage and velocity profiles for routes, redrawing those that allow none if it may. */
export function* coordinate(
  instance: Instance,
  router: Router,
  firstRoutes: readonly Route[],
  { reroute, ...method }: CoordinateOptions,
): Work<Coordinated | Failure> {
  const routes = [...firstRoutes];
  const redrawer = new Redrawer(instance, router, method, seededRandom(instance.seed, 'redraw'));
  const mostRounds = reroute ? 20 + routes.length : 0;
  let tracks = yield* cutTracks(instance, routes);
  let space: CoordinationSpace | undefined;
  for (let round = 0; ; round++) {
    space = yield* CoordinationSpace.of(tracks, MOST_MEETINGS, space);
    if (!space)
      return {
        status: 'failed',
        reason: `The routes meet in over ${MOST_MEETINGS} places, too many to order.`,
      };

    const impasses = yield* findOrder(space, reroute);
    if (impasses.length === 0) {
      const timed = yield* timeByOrder(space.tracks, space.order);
      if (!timed) throw new Error('An order with no circular wait could not be timed.');
      return { space, timed };
    }

    const reason = explain(instance, space, impasses);
    if (round === mostRounds)
      return {
        status: 'failed',
        reason: reroute ? `${reason} Redrawing their routes did not help.` : reason,
      };
    yield { stage: 'redrawing routes', reason };
    for (const [robot, blockers] of blockersByRobot(space, impasses)) {
      routes[robot] = (yield* redrawer.redraw(robot, blockers, routes)) ?? routes[robot];
      yield { stage: 'redrawing routes' };
    }
    tracks = tracks.map((track, at) =>
      track.route === routes[at] ? track : new Track(track.robot, track.body, routes[at], track.cellLength),
    );
  }
}

/** Leaves the coordination space in an order that can be driven, or gives the meetings that prevent one. */
function* findOrder(space: CoordinationSpace, mayRedraw: boolean): Search<Impasse[]> {
  // A pair in which neither can go first needs no search, and all such pairs are fixed in one round.
  const pairs = space.meetings.flatMap(({ canLead }, meeting): Impasse[] =>
    canLead.some(Boolean) ? [] : [{ meetings: [meeting], isProved: true }],
  );
  if (pairs.length > 0) return pairs;
  const tangle = yield* untangle(
    space,
    Math.min(MOST_STEPS, Math.ceil(RULES_BEFORE_RANKING / space.order.cell.length)),
  );
  if (!tangle) return [];
  const circles = yield* orderByRank(space);
  if (circles.length === 0) return [];
  if (mayRedraw) return [tangle, ...circles];
  const proof = tangle.isProved ? tangle : yield* untangle(space, Infinity);
  return proof ? [proof] : [];
}

function blockersByRobot(
  { meetings }: CoordinationSpace,
  impasses: readonly Impasse[],
): Map<number, number[]> {
  const blockers = new Map<number, number[]>();
  for (const meeting of impasses.flatMap((impasse) => impasse.meetings)) {
    const [a, b] = meetings[meeting].robots;
    blockers.set(a, [...(blockers.get(a) ?? []), b]).set(b, [...(blockers.get(b) ?? []), a]);
  }
  return blockers;
}

function explain(
  { robots }: Instance,
  { meetings }: CoordinationSpace,
  [impasse, ...others]: readonly Impasse[],
): string {
  const who = describeRobots(
    robots,
    impasse.meetings.flatMap((meeting) => meetings[meeting].robots),
  );
  const why = impasse.isProved ? 'no order of passage lets them through' : 'no order of passage was found';
  const more =
    others.length === 0
      ? ''
      : ` Robots are also stuck in ${others.length} more ${others.length === 1 ? 'place' : 'places'}.`;
  return `${who} block each other near ${describePlace(meetings[impasse.meetings[0]])}: on their routes, ${why}.${more}`;
}
