import type { Stop } from '../adg/leg.js';
import type { Entry } from './entries.js';

/** A node on a path, the edge that leads there, and roughly when the robot comes and goes. */
export interface Visit {
  readonly node: number;
  /** `NONE` for the first, which is reached by the path's entry. */
  readonly edge: number;
  readonly arrive: number;
  readonly leave: number;
  readonly stop?: Stop;
}

/** A route over a roadmap, from wherever a robot stands to a node at which it can stay. */
export interface TimedPath {
  readonly entry: Entry;
  /** When the robot sets out. */
  readonly leave: number;
  readonly visits: readonly Visit[];
  /** When it ends, plus its tolls and the cost that is left. Lower is better. */
  readonly value: number;
}
