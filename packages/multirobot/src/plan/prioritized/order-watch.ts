/**
 * Short trips stop going first once parked robots have blocked others this often: a base count, and more for
 * each robot planned.
 */
const MOST_BARRED = { atFirst: 4, forEach: 0.06 };
/** The same for the times that robots have been displaced from their goals, which costs far less. */
const MOST_UNPARKED = { atFirst: 8, forEach: 0.75 };
/**
 * Batches have jammed once moving robots have been displaced this often, for each robot of the fleet, before a
 * share of it has routes: those that wait for the first batch have too little room.
 */
const JAM = { atFirst: 8, forEach: 0.6, planned: 0.75 };

/** Counts the trouble that a priority order causes, and tells when another order would be quicker. */
export class OrderWatch {
  /** How often a robot found no route past a parked one, displaced a parked one, and displaced a moving one. */
  barred = 0;
  unparked = 0;
  overrun = 0;

  constructor(private readonly robots: number) {}

  /** With short trips first: whether early arrivals keep parking in the way. */
  isBarredTooOften(planned: number): boolean {
    const most = ({ atFirst, forEach }: typeof MOST_BARRED): number => atFirst + forEach * planned;
    return this.barred > most(MOST_BARRED) || this.unparked > most(MOST_UNPARKED);
  }

  /** In batches: whether robots keep taking each other's waiting places. */
  isJammed(planned: number): boolean {
    return this.overrun > JAM.atFirst + JAM.forEach * this.robots && planned < JAM.planned * this.robots;
  }
}
