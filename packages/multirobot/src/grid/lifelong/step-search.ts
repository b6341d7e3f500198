import type { Random } from '@fleetweave/core';
import { directionTo, WALL, type Board } from '../board.js';
import { NONE } from '../../graph/roadmap.js';
import type { GridGuide } from './guide.js';
import type { Lookahead } from './lookahead.js';
import type { LifelongAgent } from './agent.js';

/** A cost above any real loss. As a toll, it forbids. */
export const BARRED = 1 << 22;
/** What a second of standing loses, beside a free step's length of 10. */
const WAIT = 13;
/** What a move loses once there is no goal to go to: just enough to keep a robot from wandering. */
const STROLL = 1;
const STAY = 4;
const MOST_SEARCHES = 1 << 29;

/**
 * Finds the steps through the lookahead that lose one robot least, depth first with branch and bound. A step
 * down its guide loses nothing, so most searches walk straight to the end and have nothing left to try.
 */
export class StepSearch {
  /** The count of states expanded. */
  work = 0;
  /** The cells that the last successful search found, by second. */
  readonly found: Int32Array;
  /** The robots that may not be run into at any toll. */
  readonly isFirm: Uint8Array;
  private readonly trail: Int32Array;
  /** For each second, the moves to try: the cost so far, four bits of chance, and the move in three. */
  private readonly ranked: Int32Array;
  /** For each cell and second, before and after the goal: the last search to come there, and at what cost. */
  private readonly visits: Int32Array;
  private searches = 0;
  private dice: number;
  private bound = 0;
  private toll = 0;
  private dwell = 0;

  constructor(
    private readonly board: Board,
    private readonly lookahead: Lookahead,
    private readonly agents: readonly LifelongAgent[],
    random: Random,
  ) {
    const { span } = lookahead;
    this.found = new Int32Array(span);
    this.isFirm = new Uint8Array(agents.length);
    this.trail = new Int32Array(span);
    this.ranked = new Int32Array((STAY + 1) * span);
    this.visits = new Int32Array(4 * board.size * span);
    this.dice = (random() * 2 ** 32) | 1;
  }

  /** What a robot's present steps lose. */
  lossOf(robot: number): number {
    const { cells, span } = this.lookahead;
    let { guide } = this.agents[robot];
    let loss = 0;
    for (let at = robot * span; at < (robot + 1) * span - 1; at++) {
      const from = cells[at];
      const to = cells[at + 1];
      if (from === guide?.goal) guide = undefined;
      loss += stepLoss(guide, from, to, from === to ? STAY : directionTo(this.board, from, to));
    }
    return loss;
  }

  /** Whether a lifted robot has steps that cost less than `bound`, when each clash with another costs `toll`. */
  search(robot: number, bound: number, toll: number): boolean {
    const { guide, dwell } = this.agents[robot];
    if (this.searches === MOST_SEARCHES) this.visits.fill((this.searches = 0));
    this.searches++;
    this.dwell = dwell;
    this.bound = bound;
    this.toll = toll;
    this.descend(this.lookahead.cellOf(robot, 0), 0, 0, guide);
    return this.bound < bound;
  }

  private descend(cell: number, second: number, cost: number, guide: GridGuide | undefined): void {
    const { trail, ranked } = this;
    trail[second] = cell;
    if (second === this.lookahead.depth) {
      this.bound = cost;
      for (let at = 0; at <= second; at++) this.found[at] = trail[at];
      return;
    }
    if (cell === guide?.goal) guide = undefined;
    const first = (STAY + 1) * second;
    const end = this.rankMoves(cell, second, cost, guide);
    for (let slot = first; slot < end && ranked[slot] >> 7 < this.bound; slot++) {
      const move = ranked[slot] & 7;
      const to = move === STAY ? cell : this.board.beside[4 * cell + move];
      this.descend(to, second + 1, ranked[slot] >> 7, guide);
    }
  }

  /** Files the moves that are worth trying, cheapest first, and gives the slot after the last. */
  private rankMoves(cell: number, second: number, cost: number, guide: GridGuide | undefined): number {
    const { ranked, visits, isFirm, toll, bound, searches } = this;
    const { owners, span } = this.lookahead;
    const { beside } = this.board;
    const entering = owners[cell * span + second + 1];
    const dice = this.roll();
    const first = (STAY + 1) * second;
    let end = first;
    this.work++;
    for (let move = second < this.dwell ? STAY : 0; move <= STAY; move++) {
      const to = move === STAY ? cell : beside[4 * cell + move];
      if (to === WALL) continue;
      let total = cost + stepLoss(guide, cell, to, move);
      if (total >= bound) continue;
      const at = to * span + second + 1;
      if (owners[at] !== NONE) total += isFirm[owners[at]] ? BARRED : toll;
      if (entering !== NONE && owners[at - 1] === entering) total += isFirm[entering] ? BARRED : toll;
      const visit = 4 * at + (guide ? 0 : 2);
      if (total >= bound || (visits[visit] === searches && visits[visit + 1] <= total)) continue;
      visits[visit] = searches;
      visits[visit + 1] = total;
      const rank = (total << 7) | (((dice >> (4 * move)) & 15) << 3) | move;
      let slot = end++;
      for (; slot > first && ranked[slot - 1] > rank; slot--) ranked[slot] = ranked[slot - 1];
      ranked[slot] = rank;
    }
    return end;
  }

  /** A xorshift, since one draw of the seeded stream would take as long as the rest of a state. */
  private roll(): number {
    let { dice } = this;
    dice ^= dice << 13;
    dice ^= dice >>> 17;
    return (this.dice = dice ^ (dice << 5));
  }
}

function stepLoss(guide: GridGuide | undefined, from: number, to: number, move: number): number {
  if (!guide) return move === STAY ? 0 : STROLL;
  if (move === STAY) return WAIT;
  return guide.guidance.lengths[4 * from + move] + guide.heights[to] - guide.heights[from];
}
