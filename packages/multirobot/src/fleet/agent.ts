import type { Pose, Robot } from '@fleetweave/core';
import type { Reservation, Schedule } from './adg/schedule.js';
import type { Stop } from './adg/leg.js';
import { entriesFrom, type Entry } from './routing/entries.js';
import type { Terrain } from './routing/terrain.js';
import { Gauge } from './gauge.js';
import type { Job } from './job.js';
import type { RobotReport } from './messages.js';

/** The coordinator's view of one robot. */
export class Agent {
  condition: RobotReport['condition'] = 'gone';
  pose: Pose;
  battery = 1;
  readonly gauge = new Gauge();
  job: Job | undefined;
  /** It has a load, and must charge before it delivers that. */
  hasBrokenOff = false;
  /** Its next stop, and whether its schedule leads there yet. */
  nextStop: Stop | undefined;
  isRouted = false;
  /** It gets no further grant until planning has had a look at it. */
  isHeld = false;
  /** Its schedule leads to a stop that it no longer has to make. */
  isAdrift = false;
  /** The last stop of an idle robot: a parking place or a charger. */
  parkedAt: Stop | undefined;
  /** Searches in a row that found no way, and when to try again. */
  failures = 0;
  retryAt = 0;
  /** When a way to its nextStop was first looked for. */
  askedAt = 0;
  leader: Agent | undefined;
  readonly followers = new Set<Agent>();
  private known: { readonly after: Reservation; readonly entries: readonly Entry[] } | undefined;

  constructor(
    readonly robot: Robot,
    readonly schedule: Schedule,
    readonly terrain: Terrain,
  ) {
    this.pose = robot.start;
  }

  get isReady(): boolean {
    return this.condition === 'ready';
  }

  /** Whether it may be sent to a charger or a parking place. */
  get isIdle(): boolean {
    return this.isReady && (!this.job || this.hasBrokenOff);
  }

  /** Whether it will make its next stop whatever is decided now. */
  get isCommitted(): boolean {
    const { nextStop, schedule } = this;
    return schedule.reservations.some(
      (reservation) => reservation.isGranted && reservation.leg.stop === nextStop && nextStop !== undefined,
    );
  }

  /** Seconds from the end of its grant to a place, with the others away; `Infinity` if no way is open. */
  secondsTo(place: Stop['place']): number {
    const after = this.schedule.grantEnd;
    const { network } = this.terrain;
    if (this.known?.after !== after) this.known = { after, entries: entriesFrom(network, after.leg) };
    const table = network.secondsTo(place);
    return this.known.entries.reduce(
      (least, { node, seconds }) => Math.min(least, seconds + table.from(node)),
      Infinity,
    );
  }

  secondsBetween(from: Stop['place'], to: Stop['place']): number {
    const { network } = this.terrain;
    const table = network.secondsTo(to);
    const nodes = network.nodesAt(from);
    const safe = nodes.filter((node) => !network.open.isTrap(node));
    return (safe.length > 0 ? safe : nodes).reduce(
      (least, node) => Math.min(least, table.from(node)),
      Infinity,
    );
  }

  /** The ways from its grant may have opened or closed. */
  forgetWays(): void {
    this.known = undefined;
    this.failures = this.retryAt = 0;
  }

  setNextStop(nextStop: Stop | undefined): void {
    this.nextStop = nextStop;
    this.isRouted = false;
    this.parkedAt = undefined;
    this.failures = this.retryAt = 0;
  }
}
