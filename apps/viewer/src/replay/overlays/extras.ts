import type { CycleSketch } from './cycle-sketch.js';
import type { ShiftSketch } from './shift-sketch.js';

/** What a replay can show besides the plan. It travels as JSON, and each key has an overlay that reads it. */
export interface Extras {
  /** What a local planner tried, in order of time. */
  readonly cycles?: CycleSketch;
  /** The tasks, traffic and disturbances of a simulated shift. */
  readonly shift?: ShiftSketch;
}
