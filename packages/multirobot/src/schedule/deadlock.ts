import { NOBODY, type PassageOrder } from './passage-order.js';

/** The rules by which some robots wait for each other in a circle, or undefined if the order can be driven. */
export function findCircularWait(order: PassageOrder): number[] | undefined {
  return circularWaits(order).next().value;
}

/**
 * Yields one circular wait after another. The caller must switch off a rule of each, and the simulated drive
 * then goes on from where it stood. Rules that were switched on behind a robot meanwhile are found only by a
 * fresh drive.
 */
export function* circularWaits({
  firstRule,
  cell,
  leader,
  leaderCell,
}: PassageOrder): Generator<number[], undefined, void> {
  const nextRule = firstRule.slice(0, -1);
  const isHeld = (robot: number): boolean => nextRule[robot] < firstRule[robot + 1];
  const isMet = (rule: number): boolean =>
    leader[rule] === NOBODY || !isHeld(leader[rule]) || cell[nextRule[leader[rule]]] > leaderCell[rule] + 1;

  while (true) {
    for (let hasMoved = true; hasMoved;) {
      hasMoved = false;
      for (let robot = 0; robot < nextRule.length; robot++) {
        for (; isHeld(robot) && isMet(nextRule[robot]); nextRule[robot]++) hasMoved = true;
      }
    }

    let robot = nextRule.findIndex((_, other) => isHeld(other));
    if (robot < 0) return undefined;
    const trail: number[] = [];
    for (; !trail.includes(nextRule[robot]); robot = leader[nextRule[robot]]) trail.push(nextRule[robot]);
    yield trail.slice(trail.indexOf(nextRule[robot]));
  }
}
