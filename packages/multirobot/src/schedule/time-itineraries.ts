import type { Search } from '@fleetweave/core';
import type { Itinerary } from '../model/route.js';
import type { Instance } from '../model/strategy.js';
import { orderByClock } from './order-by-clock.js';
import { timeByOrder } from './time-by-order.js';
import type { TimedRoute } from './timed-route.js';
import { cutTracks } from './cut-tracks.js';
import type { Track } from './track.js';

/**
 * Keeps the routes of a joint plan and who passes where first, and drops its clock for true velocity
 * profiles. Undefined if robots move so closely together that neither can be said to go first.
 */
export function* retime(
  instance: Instance,
  itineraries: readonly Itinerary[],
): Search<TimedRoute[] | undefined> {
  const tracks = yield* cutTracks(
    instance,
    itineraries.map((legs) => legs.map((leg) => leg.motion)),
  );
  const clocks = tracks.map((track, robot) => clockOf(track, itineraries[robot]));
  return yield* timeByOrder(tracks, yield* orderByClock(tracks, clocks));
}

function clockOf(track: Track, legs: Itinerary): number[] {
  return Array.from(track.motionOf, (leg, cell) => {
    if (leg >= 0) {
      const { from, until } = legs[leg];
      return from + ((until - from) * (track.fraction[cell] + track.endFraction(cell))) / 2;
    }
    if (cell === 0) return -Infinity;
    return ~leg === legs.length ? Infinity : (legs[~leg - 1].until + legs[~leg].from) / 2;
  });
}
