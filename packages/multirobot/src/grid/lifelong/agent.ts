import type { GridGuide } from './guide.js';

/** What the planner knows of one robot. */
export class LifelongAgent {
  /** An agent without a guide stays where it is, unless it blocks another. */
  guide: GridGuide | undefined;
  /** The seconds for which the agent is known to have yet to stand. */
  dwell = 0;
  /** The weight of the agent's lost time. */
  urgency = 1;
  /** What the agent's steps in the lookahead lose against its shortest path, in units of length. */
  loss = 0;
}
