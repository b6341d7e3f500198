import {
  isPoseFree,
  type Body,
  type Convex,
  type Floor,
  type Goal,
  type Pose,
  type Search,
} from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';

/**
 * The proofs, cheapest first. Headings are told apart to `step` radians, and the car is taken to be out in the
 * open once it has got `farthest` turning radii along, or may be in more than `mostBoxes` places.
 */
const PROOFS = [
  [0.2, 0.1, 0.05].map((step) => ({ step, farthest: 3, mostBoxes: 3000 })),
  [
    { step: 0.025, farthest: 2, mostBoxes: 5000 },
    { step: 0.05, farthest: 8, mostBoxes: 30_000 },
  ],
  [{ step: 0.015, farthest: 8, mostBoxes: 60_000 }],
];
const BOXES_BETWEEN_YIELDS = 1000;
/** More cells than lie across any of these proofs, so that a cell's three numbers make one key. */
const KEY_BASE = 4096;
/** An overlap must be deeper than this, in metres, for no verifier to forgive it. */
const ROUNDING = 2e-3;

export interface ForwardTrip {
  readonly floor: Floor;
  readonly body: Body;
  readonly minTurnRadius: number;
  readonly from: Pose;
  readonly to: Goal;
  /** -1 follows the trip back in time, from its end. */
  readonly sense: 1 | -1;
}

/** Where the car may be while it faces within half a step of `turns` steps from its first heading. */
interface PoseBox {
  readonly turns: number;
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
}

/**
 * True only with a proof that a car which cannot reverse hits a wall however it steers. It grows boxes that
 * hold every pose the car can have reached, stride by stride, and drops those that lie wholly in collision.
 * Each `round` looks closer than the one before, so it proves nearer misses, and takes longer.
 */
export function* proveDeadEnd(trip: ForwardTrip, round = 0): Search<boolean> {
  const { from, to } = trip;
  for (const { step, farthest, mostBoxes } of PROOFS.at(round) ?? []) {
    const stride = step * trip.minTurnRadius;
    const mayArrive = (box: PoseBox): boolean =>
      Math.max(box.minX - to.x, to.x - box.maxX, box.minY - to.y, to.y - box.maxY) <= stride + ROUNDING;
    let boxes: PoseBox[] = [{ turns: 0, minX: from.x, minY: from.y, maxX: from.x, maxY: from.y }];
    for (let driven = 0; driven < farthest && boxes.length < mostBoxes; driven += step) {
      if (boxes.some(mayArrive)) break;
      boxes = yield* advance(boxes, trip, step);
      if (boxes.length === 0) return true;
    }
  }
  return false;
}

function* advance(boxes: readonly PoseBox[], trip: ForwardTrip, step: number): Search<PoseBox[]> {
  const cells = new Map<number, PoseBox>();
  for (const [done, box] of boxes.entries()) {
    if (done % BOXES_BETWEEN_YIELDS === 0) yield { stage: 'looking for a way out' };
    for (let turns = box.turns - 1; turns <= box.turns + 1; turns++) {
      mergeInto(cells, oneStrideOn(box, turns, trip, step), step * trip.minTurnRadius);
    }
  }
  const survivors: PoseBox[] = [];
  let done = 0;
  for (const box of cells.values()) {
    if (++done % BOXES_BETWEEN_YIELDS === 0) yield { stage: 'looking for a way out' };
    if (!isInCollision(box, trip, step)) survivors.push(box);
  }
  return survivors;
}

function oneStrideOn(
  box: PoseBox,
  turns: number,
  { from, minTurnRadius, sense }: ForwardTrip,
  step: number,
): PoseBox {
  const stride = step * minTurnRadius;
  const course = from.theta + (step * (box.turns + turns)) / 2;
  const [cos, sin] = [Math.cos(course), Math.sin(course)];
  // The heading is never more than a step off that course. On average it is at most half a step off if it
  // ends a step from where it began, and three quarters if it swings out and back.
  const aside = stride * step * (turns === box.turns ? 0.75 : 0.5);
  const short = (stride * step ** 2) / 2;
  const strayX = Math.abs(sin) * aside + Math.abs(cos) * short;
  const strayY = Math.abs(cos) * aside + Math.abs(sin) * short;
  const [dx, dy] = [sense * stride * cos, sense * stride * sin];
  return {
    turns,
    minX: box.minX + dx - strayX,
    minY: box.minY + dy - strayY,
    maxX: box.maxX + dx + strayX,
    maxY: box.maxY + dy + strayY,
  };
}

/** Boxes are cut along a grid and merged within its cells, so they stay small and few. */
function mergeInto(cells: Map<number, PoseBox>, box: PoseBox, side: number): void {
  const { turns } = box;
  for (let column = Math.floor(box.minX / side); column * side <= box.maxX; column++) {
    const minX = Math.max(box.minX, column * side);
    const maxX = Math.min(box.maxX, (column + 1) * side);
    for (let row = Math.floor(box.minY / side); row * side <= box.maxY; row++) {
      const minY = Math.max(box.minY, row * side);
      const maxY = Math.min(box.maxY, (row + 1) * side);
      const key = (column * KEY_BASE + row) * KEY_BASE + turns;
      const known = cells.get(key);
      if (known) {
        known.minX = Math.min(known.minX, minX);
        known.minY = Math.min(known.minY, minY);
        known.maxX = Math.max(known.maxX, maxX);
        known.maxY = Math.max(known.maxY, maxY);
      } else cells.set(key, { turns, minX, minY, maxX, maxY });
    }
  }
}

/** Whether the body is too deep in a wall for any pose in the box to free it. */
function isInCollision(box: PoseBox, { floor, body, from }: ForwardTrip, step: number): boolean {
  const [x, y] = [(box.minX + box.maxX) / 2, (box.minY + box.maxY) / 2];
  const slide = norm(box.maxX - x, box.maxY - y) + ROUNDING;
  const room = floor.clearance(x, y, body.outerRadius + slide);
  if (body.innerRadius > 0 && room + slide < body.innerRadius) return true;
  if (body.isDisc || room >= body.outerRadius) return false;

  // No point of the body is further than this from where it is at the box's middle.
  const play = slide + (body.outerRadius * step) / 2;
  const core = shrunk(body, play);
  return core.parts.length > 0 && !isPoseFree(floor, core, { x, y, theta: from.theta + box.turns * step });
}

/** Points that lie at least `depth` inside a body. */
function shrunk(body: Body, depth: number): Body {
  const excess = depth - body.inflation;
  if (excess <= 0) return { ...body, inflation: -excess };
  return { ...body, inflation: 0, parts: body.parts.flatMap((part) => shrunkPart(part, excess)) };
}

/** The part scaled about its middle until its nearest edge has moved in by `depth`, unless nothing is left. */
function shrunkPart(part: Convex, depth: number): Convex[] {
  const numbers = Array.from(part);
  const middle = [0, 0];
  numbers.forEach((value, at) => (middle[at % 2] += (2 * value) / numbers.length));
  let nearest = Infinity;
  for (let end = 0, start = part.length - 2; end < part.length; start = end, end += 2) {
    const [dx, dy] = [part[end] - part[start], part[end + 1] - part[start + 1]];
    const cross = dx * (middle[1] - part[start + 1]) - dy * (middle[0] - part[start]);
    nearest = Math.min(nearest, Math.abs(cross) / norm(dx, dy));
  }
  const scale = 1 - depth / nearest;
  return scale > 0 ? [numbers.map((value, at) => middle[at % 2] + scale * (value - middle[at % 2]))] : [];
}
