import type { Place } from './camera.js';
import type { Figure } from './figure.js';

/** A place under the pointer. */
export interface Spot extends Place {
  /** How far a pointer may miss its aim, in metres. Things may be tiny on screen. */
  readonly slack: number;
  /** The nearest robot within that. */
  readonly figure?: Figure;
}

/** What a page does with the pointer on its floor. */
export interface FloorTool {
  tap(spot: Spot): void;
  /** Given nothing when the pointer leaves. */
  hover?(spot?: Spot): void;
  /** While this holds, a drag marks a rectangle and does not move the view. */
  readonly isMarking?: boolean;
  /** Given two opposite corners, or nothing when the drag is given up. */
  mark?(corners: readonly [Place, Place] | undefined, isFinal: boolean): void;
}

/** The item with the least gap, if that is below `slack`. */
export function nearest<Item>(
  items: Iterable<Item>,
  gapOf: (item: Item) => number,
  slack: number,
): Item | undefined {
  let [found, least]: [Item | undefined, number] = [undefined, slack];
  for (const item of items) {
    const gap = gapOf(item);
    if (gap < least) [found, least] = [item, gap];
  }
  return found;
}
