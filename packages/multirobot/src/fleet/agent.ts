import type { Goal, Pose, Robot } from '@fleetweave/core';
import type { Stop } from './adg/leg.js';
import type { Reservation, Schedule } from './adg/schedule.js';
import { Gauge } from './gauge.js';
import type { Job } from './job.js';
import type { RobotReport } from './messages.js';
import { entriesFrom, type Entry } from './routing/entries.js';
import type { Terrain } from './routing/terrain.js';

/**
 * What a robot is doing. One that must charge before it can deliver its load keeps its `job` while it does not work.
 *
 *              work              rest               arrive
 *     working <----> idle <----------> retiring ------------> resting
 *              idle          idle
 *
 * `work` and `idle` lead there from every state.
 */
type Activity =
  | { readonly kind: 'working'; readonly job: Job }
  | { readonly kind: 'idle'; readonly job: Job | undefined }
  /** On its way to a charger or a parking place, and standing there. */
  | { readonly kind: 'retiring' | 'resting'; readonly job: Job | undefined; readonly stop: Stop };

/** The coordinator's view of one robot. */
export class Agent {
  condition: RobotReport['condition'] = 'gone';
  pose: Pose;
  battery = 1;
  readonly gauge = new Gauge();
  /** The job that it is likely to get once it has ended this one. */
  nextJob: Job | undefined;
  leader: Agent | undefined;
  readonly followers = new Set<Agent>();
  private activity: Activity = { kind: 'idle', job: undefined };
  private known: { readonly after: Reservation; readonly entries: readonly Entry[] } | undefined;

  constructor(
    readonly robot: Robot,
    readonly schedule: Schedule,
    readonly terrain: Terrain,
  ) {
    this.pose = robot.start;
  }

  work(job: Job): void {
    this.activity = { kind: 'working', job };
    this.nextJob = undefined;
  }

  /** It gives up its stop or its resting place, and keeps only the job that it is given. */
  idle(job?: Job): void {
    this.activity = { kind: 'idle', job };
    this.nextJob = undefined;
  }

  rest(stop: Stop): void {
    if (this.activity.kind === 'working')
      throw new Error(`Robot ${this.robot.id} cannot rest while it works.`);
    this.activity = { kind: 'retiring', job: this.job, stop };
  }

  arrive(): void {
    if (this.activity.kind !== 'retiring')
      throw new Error(`Robot ${this.robot.id} was bound for no resting place.`);
    this.activity = { ...this.activity, kind: 'resting' };
  }

  get job(): Job | undefined {
    return this.activity.job;
  }

  get isWorking(): boolean {
    return this.activity.kind === 'working';
  }

  get nextStop(): Stop | undefined {
    const { activity } = this;
    if (activity.kind === 'working') return activity.job.stops[0];
    return activity.kind === 'retiring' ? activity.stop : undefined;
  }

  get placeAfter(): Goal | undefined {
    const { activity, nextJob } = this;
    if (activity.kind !== 'working') return undefined;
    const { stops } = activity.job;
    return (stops.length > 1 ? stops[1] : nextJob?.stops.at(0))?.place;
  }

  /** The charger or parking place at which it stands. */
  get restingAt(): Stop | undefined {
    return this.activity.kind === 'resting' ? this.activity.stop : undefined;
  }

  get isReady(): boolean {
    return this.condition === 'ready';
  }

  /** Whether it may be sent to a charger or a parking place. */
  get isIdle(): boolean {
    return this.isReady && !this.isWorking;
  }

  /** The reservation in which it makes its next stop, if its schedule reaches that far. */
  get stopReservation(): Reservation | undefined {
    const { nextStop } = this;
    return nextStop && this.schedule.reservations.find(({ leg }) => leg.stop === nextStop);
  }

  /** Whether it will make its next stop whatever is decided now. */
  get isCommitted(): boolean {
    return this.stopReservation?.isGranted ?? false;
  }

  /**
   * Seconds to a place, with the others away; `Infinity` if no path is open. They count from the robot's tail if it is
   * at work, and otherwise from the end of its grant, where it could turn off.
   */
  secondsTo(place: Goal): number {
    const after = this.isWorking ? this.schedule.last : this.schedule.grantEnd;
    const { network } = this.terrain;
    if (this.known?.after !== after) this.known = { after, entries: entriesFrom(network, after.leg) };
    const table = network.secondsTo(place);
    let least = Infinity;
    for (const { node, seconds } of this.known.entries) least = Math.min(least, seconds + table.from(node));
    return least;
  }

  secondsBetween(from: Goal, to: Goal): number {
    return this.terrain.network.secondsBetween(from, to);
  }

  /** Its paths may have opened or closed. */
  forgetPaths(): void {
    this.known = undefined;
  }
}
