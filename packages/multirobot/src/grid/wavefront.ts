import type { Random } from '@fleetweave/core';
import { WALL, type Board } from './board.js';
import type { PathFinder } from './path-finder.js';
import type { MeasuredInstance, Path } from './instance.js';
import type { Slopes } from './slopes.js';
import { WORDS, type GridReservationTable } from './reservation-table.js';

const EAST_EDGE = 0x80808080 | 0;
const WEST_EDGE = 0x01010101;
const EDGES = Int32Array.of(EAST_EDGE, WEST_EDGE, 0xff000000, 0x000000ff);
const STAY = 4;
const NEVER = 0x3fffffff;
/** Why a front did not arrive: either a looser bound might help, or none would. */
const TOO_LATE = -1;
const SHUT_IN = -2;
/** Added to a roll from 0 to 63, to choose among equally quick moves. */
const LIKING = { wait: -20, straightOn: 40, othersGoal: -100 };

/**
 * Finds a robot's quickest path by spreading, second by second, the set of all cells that it can have reached.
 * It arrives exactly when a search through safe intervals would (Phillips and Likhachev, 2011), but a few
 * shifts and masks advance 32 cells at once, and it is no slower in a crowd. A tile takes part from the
 * second at which the front reaches its edge until the goal is too far from it to be reached in time.
 */
export class Wavefront implements PathFinder {
  work = 0;
  private readonly board: Board;
  /** The cells reached in each tile at each second, valid from the second at which the tile joined. */
  private readonly history: Int32Array;
  private readonly joinedAt: Int32Array;
  /** The same for the latest even and odd second, with the tiles side by side for speed. */
  private readonly fronts: readonly [Int32Array, Int32Array];
  /** The tiles that take part now. */
  private readonly active: Int32Array;
  /** The edges of each tile that have not yet let the tile beyond them join. */
  private readonly watched: Int32Array;
  /** For each goal cell, the first second at which its robot could be there. */
  private readonly wantedFrom: Int32Array;
  private activeCount = 0;
  private isCutByBound = false;

  constructor(
    private readonly instance: MeasuredInstance,
    private readonly slopes: Slopes,
    private readonly reservations: GridReservationTable,
  ) {
    const { tiles, size } = (this.board = instance.board);
    this.history = new Int32Array(tiles * reservations.horizon);
    this.joinedAt = new Int32Array(tiles);
    this.fronts = [new Int32Array(tiles), new Int32Array(tiles)];
    this.active = new Int32Array(tiles);
    this.watched = new Int32Array(tiles);
    this.wantedFrom = new Int32Array(size).fill(NEVER);
    instance.goals.forEach((goal, robot) => (this.wantedFrom[goal] = instance.shortest[robot]));
  }

  quickestPath(robot: number, limit: number, guess: number, random: Random): Path | undefined {
    const freeFrom = this.reservations.freeFrom(this.instance.goals[robot]);
    const least = Math.max(freeFrom, this.instance.shortest[robot]);
    const most = Math.min(limit, this.reservations.horizon - 1);
    if (least > most) return undefined;
    // A tight bound keeps the front narrow, so it is loosened only as far as it has to be.
    for (let slack = Math.max(0, guess - least) + 2; ; slack = 3 * slack + 8) {
      const bound = least + 1.5 * slack >= most ? most : least + slack;
      const arrival = this.spread(robot, freeFrom, bound);
      if (arrival >= 0) return this.traceBack(robot, arrival, random);
      if (bound === most || arrival === SHUT_IN) return undefined;
    }
  }

  /** The first second, from `freeFrom` to `bound`, at which the robot can be at its goal. */
  private spread(robot: number, freeFrom: number, bound: number): number {
    const goal = this.instance.goals[robot];
    const { fromTile } = this.slopes.of(robot);
    this.beginAt(this.instance.starts[robot]);
    let time = 0;
    while (time < freeFrom || (this.fronts[time & 1][goal >> 5] & (1 << goal)) === 0) {
      if (time++ === bound) return TOO_LATE;
      if (!this.advance(time, bound - time, fromTile)) return this.isCutByBound ? TOO_LATE : SHUT_IN;
    }
    return time;
  }

  private beginAt(start: number): void {
    const home = start >> 5;
    const { history, fronts, reservations } = this;
    fronts[0].fill(0);
    fronts[1].fill(0);
    this.joinedAt.fill(NEVER);
    this.activeCount = 0;
    this.isCutByBound = false;
    this.join(home, 0);
    history[home * reservations.horizon] = fronts[0][home] = 1 << start;
    this.letNeighboursJoin(home, 1 << start, 0);
  }

  /** Moves the front on to `time`, with `left` seconds to go after that. False if nothing remains of it. */
  private advance(time: number, left: number, fromTile: Uint16Array): boolean {
    const { history, active, watched } = this;
    const { free, tileBeside } = this.board;
    const { words, horizon } = this.reservations;
    const before = this.fronts[(time - 1) & 1];
    const now = this.fronts[time & 1];
    let anyReached = 0;
    this.work += this.activeCount + 4;
    for (let slot = this.activeCount - 1; slot >= 0; slot--) {
      const tile = active[slot];
      if (fromTile[tile] > left) {
        // The dropped tile's cells linger in the fronts, but whatever spreads from them is too late as well.
        active[slot] = active[--this.activeCount];
        this.isCutByBound = true;
        continue;
      }
      const own = before[tile];
      const fromEast = ((own >>> 1) & ~EAST_EDGE) | ((before[tileBeside[4 * tile]] << 7) & EAST_EDGE);
      const fromWest = ((own << 1) & ~WEST_EDGE) | ((before[tileBeside[4 * tile + 1]] >>> 7) & WEST_EDGE);
      const fromNorth = (own >>> 8) | (before[tileBeside[4 * tile + 2]] << 24);
      const fromSouth = (own << 8) | (before[tileBeside[4 * tile + 3]] >>> 24);
      const moment = Math.imul(tile, horizon) + time;
      const at = Math.imul(WORDS, moment);
      // To enter a cell from the side by which another robot leaves it would be a swap.
      const entered =
        (fromEast & ~words[at + 1]) |
        (fromWest & ~words[at + 2]) |
        (fromNorth & ~words[at + 3]) |
        (fromSouth & ~words[at + 4]);
      const reached = (own | entered) & ~words[at] & free[tile];
      history[moment] = now[tile] = reached;
      anyReached |= reached;
      if (reached & watched[tile]) this.letNeighboursJoin(tile, reached, time);
    }
    return anyReached !== 0;
  }

  private letNeighboursJoin(tile: number, reached: number, time: number): void {
    let unreached = 0;
    for (let direction = 0; direction < 4; direction++) {
      const next = this.board.tileBeside[4 * tile + direction];
      if (next === 0 || this.joinedAt[next] !== NEVER) continue;
      if (reached & EDGES[direction]) this.join(next, time + 1);
      else unreached |= EDGES[direction];
    }
    this.watched[tile] = unreached;
  }

  private join(tile: number, time: number): void {
    this.active[this.activeCount++] = tile;
    this.joinedAt[tile] = time;
    this.watched[tile] = -1;
  }

  /**
   * Traces a path back from the goal. Of the equally quick ones, it prefers those that run straight and keep off
   * others' goals.
   */
  private traceBack(robot: number, arrival: number, random: Random): Path {
    const { history, joinedAt, reservations, wantedFrom } = this;
    const { horizon } = reservations;
    const { beside } = this.board;
    const path = new Array<number>(arrival + 1);
    const goal = this.instance.goals[robot];
    let cell = (path[arrival] = goal);
    let course = STAY;
    // One draw seeds a xorshift, each step of which rolls a die of 64 faces for all five moves.
    let dice = (random() * 2 ** 32) | 1;
    for (let time = arrival - 1; time >= 0; time--) {
      dice ^= dice << 13;
      dice ^= dice >>> 17;
      dice ^= dice << 5;
      let best = WALL;
      let bestScore = -NEVER;
      let bestMove = STAY;
      for (let move = 0; move <= STAY; move++) {
        const from = move === STAY ? cell : beside[4 * cell + move];
        const tile = from >> 5;
        if (joinedAt[tile] > time || (history[tile * horizon + time] & (1 << from)) === 0) continue;
        if (move !== STAY && reservations.isLeft(cell, move, time + 1)) continue;
        let score = (dice >> (6 * move)) & 63;
        if (move === STAY) score += LIKING.wait;
        else if (move === course) score += LIKING.straightOn;
        if (wantedFrom[from] <= time && from !== goal) score += LIKING.othersGoal;
        if (score <= bestScore) continue;
        best = from;
        bestScore = score;
        bestMove = move;
      }
      path[time] = cell = best;
      course = bestMove;
    }
    this.work += 8 * arrival;
    return path;
  }
}
