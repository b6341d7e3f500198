import { WaitFinder } from './fixed-routes.js';
import type { PathFinder } from './path-finder.js';
import type { MeasuredInstance } from './instance.js';
import type { Slopes } from './slopes.js';
import type { GridReservationTable } from './reservation-table.js';
import { Wavefront } from './wavefront.js';

export function finderFor(
  instance: MeasuredInstance,
  slopes: Slopes,
  reservations: GridReservationTable,
): PathFinder {
  const { board, routes } = instance;
  return routes ? new WaitFinder(board, routes, reservations) : new Wavefront(instance, slopes, reservations);
}
