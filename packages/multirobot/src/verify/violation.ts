import { describePlace } from '@fleetweave/core/internal';

/** The rule that was broken. A later release may add kinds. */
export type ViolationKind =
  /** A robot is missing from the plan, unknown to the scenario, listed twice or hidden; or a run drops an obstacle. */
  | 'roster'
  /** The knots describe no motion. Nothing else is checked for that robot. */
  | 'malformed'
  | 'start'
  | 'goal'
  /** A body overlaps the map, or an obstacle that has appeared. */
  | 'obstacle'
  /** Two bodies overlap. */
  | 'collision'
  | 'speed'
  /** Along the path or across it, a jump in velocity, or no rest at an end. */
  | 'acceleration'
  | 'turn-rate'
  /** Moving sideways, or backwards without `reverse`. */
  | 'drive'
  | 'turn-radius'
  /** Off the lanes, against one, over its limit, or on one that is barred. */
  | 'lane'
  | 'grid';

/** One broken rule, at the first moment that it is broken. */
export interface Violation {
  readonly kind: ViolationKind;
  readonly robots: readonly string[];
  readonly time: number;
  readonly x: number;
  readonly y: number;
  /** A sentence that names the robots, the time and the place. */
  readonly message: string;
}

export interface Moment {
  readonly t: number;
  readonly x: number;
  readonly y: number;
}

/** `predicate` is what the robots do wrong: "drives at 2 m/s, over its maxSpeed of 1". */
export function violation(
  kind: ViolationKind,
  robots: readonly string[],
  { t, x, y }: Moment,
  predicate: string,
): Violation {
  const subject = robots.map((id) => `"${id}"`).join(' and ');
  const message = `At ${Number(t.toFixed(3))} s, near ${describePlace({ x, y })}, ${subject} ${predicate}.`;
  return { kind, robots, time: t, x, y, message };
}

/** A measured value, with enough digits to tell it from a limit that it breaks. */
export function figure(value: number): number {
  return Number(value.toPrecision(4));
}
