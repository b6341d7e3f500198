/** In metres, with x to the right and y up. */
export type Point = readonly [x: number, y: number];

/** A box whose sides run along the axes. */
export type Bounds = readonly [minX: number, minY: number, maxX: number, maxY: number];

/** A place in metres, and a heading in radians, counter-clockwise from +x. */
export interface Pose {
  readonly x: number;
  readonly y: number;
  readonly theta: number;
}

/** Bodies may touch. An overlap below this depth, in metres, is rounding. */
export const TOUCH = 1e-9;

/**
 * A half turn has no shorter way, so whoever follows a path might take the one that was not checked. Checkers
 * refuse any turn beyond this.
 */
export const HALF_TURN = Math.PI - 1e-9;

/** The same direction, in [-pi, pi]. */
export function wrapAngle(angle: number): number {
  return angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));
}

/** `Math.hypot` guards against overflow, at ten times the cost. */
export function norm(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

/** A place as messages name it: "(3.5, 12)". */
export function describePlace({ x, y }: { readonly x: number; readonly y: number }): string {
  return `(${Number(x.toFixed(2))}, ${Number(y.toFixed(2))})`;
}
