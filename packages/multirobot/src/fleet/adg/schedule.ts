import type { Footprint } from '../../model/footprint.js';
import type { Leg } from './leg.js';

/** A leg in its place in the order of passage. */
export class Reservation {
  /** The reservations of others that overlap this one and go first. Those that are gone may linger here. */
  after: Reservation[] = [];
  /** It has been driven, or taken out of its schedule. */
  isGone = false;
  grantedAt = 0;
  isGranted = false;
  readonly footprint: Footprint;
  /** The last reservations that were put before it and behind it. They spare the graph needless links. */
  leader: Reservation | undefined;
  follower: Reservation | undefined;

  /** It is expected to be held from `enter` to `leave`. Whatever really happens, those times give the order. */
  constructor(
    readonly schedule: Schedule,
    readonly number: number,
    readonly leg: Leg,
    public enter: number,
    public leave: number,
  ) {
    this.footprint = leg.footprint;
  }

  grant(now: number): void {
    this.schedule.granted = this.number;
    this.isGranted = true;
    this.grantedAt = now;
    this.after = [];
  }

  /** Nobody can be put ahead of a grant. */
  get heldFrom(): number {
    return this.isGranted ? -Infinity : this.enter;
  }
}

/** One robot's reservations: legs numbered in a row, the first few granted. The last is its *tail*, where it stands for good. */
export class Schedule {
  /** Empty only while the robot is off the floor. */
  readonly reservations: Reservation[] = [];
  /** The numbers of the last leg granted, and of the last that the robot has finished. They never fall. */
  granted = 0;
  finished = 0;
  finishedAt = 0;

  constructor(readonly robot: number) {}

  get last(): Reservation {
    return this.reservations[this.reservations.length - 1];
  }

  get grantEnd(): Reservation {
    return this.reservations[this.indexOf(this.granted)];
  }

  indexOf(number: number): number {
    return number - this.reservations[0].number;
  }

  /** The reservations beyond the one of this number. */
  beyond(number: number): Reservation[] {
    return this.reservations.slice(this.indexOf(number) + 1);
  }
}
