import type { TimedRoute } from '../timed-route.js';
import type { Lattice } from '../../graph/lattice/lattice.js';
import { PASSING_STRIDE, Passings } from './passings.js';

/** The numbers stored for a visit: from, until, robot, and its lattice direction or `NO_DIRECTION`. */
export const VISIT_STRIDE = 4;

/** The reservation table as one lattice sees it: for each node, when a disc there would collide with some robot. */
export class NodeVisits {
  /** For each node its visits, in the order in which they begin. */
  readonly at: (number[] | undefined)[];
  private readonly routes: (TimedRoute | undefined)[] = [];
  private readonly passings: Passings;

  constructor(lattice: Lattice) {
    this.at = new Array<number[] | undefined>(lattice.links.length);
    this.passings = Passings.on(lattice);
  }

  set(robot: number, route: TimedRoute | undefined): void {
    const old = this.routes[robot];
    if (old === route) return;
    if (old) this.remove(robot, old);
    if (route) this.add(robot, route);
    this.routes[robot] = route;
  }

  private add(robot: number, { track, time }: TimedRoute): void {
    const passings = this.passings.of(track);
    for (let at = 0; at < passings.length; at += PASSING_STRIDE) {
      const from = time[passings[at + 1]];
      const visits = (this.at[passings[at]] ??= []);
      let slot = visits.length;
      visits.push(from, 0, 0, 0);
      // Each visit that begins later moves one place up.
      for (; slot > 0; slot -= VISIT_STRIDE) {
        const before = slot - VISIT_STRIDE;
        if (visits[before] < from || (visits[before] === from && visits[before + 2] <= robot)) break;
        for (let field = 0; field < VISIT_STRIDE; field++) visits[slot + field] = visits[before + field];
      }
      visits[slot] = from;
      visits[slot + 1] = time[passings[at + 2]];
      visits[slot + 2] = robot;
      visits[slot + 3] = passings[at + 3];
    }
  }

  private remove(robot: number, { track }: TimedRoute): void {
    const passings = this.passings.of(track);
    for (let at = 0; at < passings.length; at += PASSING_STRIDE) {
      const visits = this.at[passings[at]] ?? [];
      let slot = 0;
      while (visits[slot + 2] !== robot) slot += VISIT_STRIDE;
      for (; slot + VISIT_STRIDE < visits.length; slot++) visits[slot] = visits[slot + VISIT_STRIDE];
      for (let field = 0; field < VISIT_STRIDE; field++) visits.pop();
    }
  }
}
