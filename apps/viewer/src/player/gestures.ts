import type { Point } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';

/** A press that strays further than this many pixels is a drag. */
const TAP_SLACK = 5;
const KEY_PAN = 60;
export const ZOOM_STEP = 1.5;

export interface Gestures {
  pan(right: number, down: number): void;
  zoom(factor: number, pivot?: Point): void;
  fit(): void;
  tap(at: Point): void;
  // These three are as in `FloorTool`, but in pixels.
  hover(at?: Point): void;
  readonly isMarking: boolean;
  mark(corners: readonly [Point, Point] | undefined, isFinal: boolean): void;
}

/** Turns mouse, touch and keys on an element into moves of the view. */
export function listenForGestures(element: HTMLElement, gestures: Gestures): void {
  const placeOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top } = element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const pointers = new Map<number, Point>();
  /** Where a lone pointer went down. */
  let origin: Point | undefined;
  let isDragging = false;

  element.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, placeOf(event));
    isDragging = pointers.size > 1;
    origin = isDragging ? undefined : placeOf(event);
    gestures.mark(undefined, false);
  });
  element.addEventListener('pointermove', (event) => {
    const place = placeOf(event);
    if (!pointers.has(event.pointerId)) {
      gestures.hover(place);
      return;
    }
    isDragging ||= !origin || distance(origin, place) > TAP_SLACK;
    if (!isDragging) return;
    const before = gripOf(pointers);
    const after = gripOf(pointers.set(event.pointerId, place));
    if (origin && gestures.isMarking) gestures.mark([origin, place], false);
    else gestures.pan(after.middle[0] - before.middle[0], after.middle[1] - before.middle[1]);
    if (before.spread > 0 && after.spread > 0) gestures.zoom(after.spread / before.spread, after.middle);
  });
  element.addEventListener('pointerup', (event) => {
    if (!pointers.delete(event.pointerId) || !origin) return;
    if (!isDragging) gestures.tap(origin);
    else if (gestures.isMarking) gestures.mark([origin, placeOf(event)], true);
  });
  element.addEventListener('pointercancel', (event) => {
    pointers.delete(event.pointerId);
    gestures.mark(undefined, false);
  });
  element.addEventListener('pointerleave', () => {
    gestures.hover();
  });

  element.addEventListener(
    'wheel',
    (event) => {
      event.preventDefault();
      const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
      // A pinch on a trackpad arrives as small turns of the wheel with Ctrl held.
      gestures.zoom(Math.exp(-pixels / (event.ctrlKey ? 100 : 400)), placeOf(event));
    },
    { passive: false },
  );
  element.addEventListener('keydown', (event) => {
    if (!event.ctrlKey && !event.metaKey && !event.altKey && obey(event.key, gestures))
      event.preventDefault();
  });
}

const PAN_KEYS = new Map<string, Point>([
  ['ArrowLeft', [KEY_PAN, 0]],
  ['ArrowRight', [-KEY_PAN, 0]],
  ['ArrowUp', [0, KEY_PAN]],
  ['ArrowDown', [0, -KEY_PAN]],
]);

function obey(key: string, gestures: Gestures): boolean {
  const shift = PAN_KEYS.get(key);
  if (shift) gestures.pan(...shift);
  else if (key === '+' || key === '=') gestures.zoom(ZOOM_STEP);
  else if (key === '-') gestures.zoom(1 / ZOOM_STEP);
  else if (key === 'f' || key === '0') gestures.fit();
  else return false;
  return true;
}

function gripOf(pointers: ReadonlyMap<number, Point>): { middle: Point; spread: number } {
  const [first, second = first] = pointers.values();
  return {
    middle: [(first[0] + second[0]) / 2, (first[1] + second[1]) / 2],
    spread: distance(first, second),
  };
}

function distance(a: Point, b: Point): number {
  return norm(a[0] - b[0], a[1] - b[1]);
}
