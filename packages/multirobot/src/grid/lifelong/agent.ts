import type { Guide } from './guide.js';

/** What the planner knows of one robot. */
export class LifelongAgent {
  /** Without one, it stays where it is unless it is in the way. */
  guide: Guide | undefined;
  /** The seconds that it is known to have yet to stand. */
  dwell = 0;
  /** How much its lost time counts. */
  urgency = 1;
  /** What its steps in the lookahead lose against the best way with the others away, in units of length. */
  loss = 0;
}
