import type { Strategy } from '@fleetweave/multirobot';

/** How the controller plans, what it says to vehicles, and where it keeps its state. */
export interface ControllerOptions {
  /** The folder in which tasks and released bases are kept. Without it, they last only as long as the process. */
  readonly state?: string;
  /** What topics begin with. Default `uagv/v2`. */
  readonly prefix?: string;
  /** The parameters of pick and drop actions. Default `floor` and `EPAL`. */
  readonly stationType?: string;
  readonly loadType?: string;
  /**
   * The most of a lane that is released at a time, in metres. Default 6. A longer lane gets nodes of ours between the
   * site's own, unless this is `Infinity`.
   */
  readonly lanePart?: number;
  /** Asked first for each way, as in a shift. */
  readonly strategy?: Strategy;
  /** The seconds that the strategy has for one call. Default 10. */
  readonly timeLimit?: number;
  /** Default 1. */
  readonly seed?: number;
  /** How many times faster than life the vehicles are, if they are simulated. Default 1. */
  readonly speed?: number;
}
