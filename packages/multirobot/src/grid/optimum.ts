import type { Search } from '@fleetweave/core';
import FlatQueue from 'flatqueue';
import { pathsThrough, type Path, type GridInstance } from './instance.js';
import type { GraphAgent } from '../graph/distances.js';

/** Beyond this, the successors of a single configuration are too many to list. */
const MOST_ROBOTS = 8;
const MOST_STATES = 500_000;
const MOVES_BETWEEN_YIELDS = 20_000;

export type Optimum =
  { readonly isProved: false } | { readonly isProved: true; readonly paths?: readonly Path[] };

interface State {
  readonly cells: readonly number[];
  /** A bit for each robot that has stopped on its goal for good, and so costs nothing more. */
  readonly parked: number;
  readonly cost: number;
  readonly parent: State | undefined;
}

/**
 * A* over the configurations of a small fleet (as in Standley, "Finding optimal solutions to cooperative
 * pathfinding problems", 2010). It finds the best plan that costs less than `toBeat`, or proves that there is
 * none, unless that takes more than `mostMoves`. It solves the tightly coupled cases that LNS cannot.
 */
export function* findOptimum(
  { board, starts }: GridInstance,
  agents: readonly GraphAgent[],
  toBeat: number,
  mostMoves: number,
): Search<Optimum> {
  const base = board.freeCells + 1;
  if (starts.length > MOST_ROBOTS || !Number.isSafeInteger(base ** starts.length)) return { isProved: false };
  const { first, targets } = board.roadmap;
  const best = new Map<number, State>();
  const open = new FlatQueue<State>();
  let numbered = 0;
  const digits = Int32Array.from({ length: board.size }, (_, cell) =>
    board.free[cell >> 5] & (1 << cell) ? ++numbered : 0,
  );
  const keyOf = (cells: readonly number[], parked: number): number =>
    cells.reduce((key, cell, robot) => key * base + (parked & (1 << robot) ? 0 : digits[cell]), 0);
  const next = [...starts];
  let moves = 0;

  /** Moves a robot, and tells whether that suits the moves of those before it. */
  const enter = (cells: readonly number[], robot: number, cell: number): boolean => {
    next[robot] = cell;
    for (let other = 0; other < robot; other++) {
      if (next[other] === cell || (next[other] === cells[robot] && cells[other] === cell)) return false;
    }
    return true;
  };

  /** Tries every move of `robot` and of those after it. `estimate` is the cost so far, plus all still to come. */
  const expand = (from: State, robot: number, parked: number, cost: number, estimate: number): void => {
    moves++;
    if (estimate >= toBeat) return;
    if (robot === next.length) {
      const key = keyOf(next, parked);
      moves += 10;
      if ((best.get(key)?.cost ?? Infinity) <= cost) return;
      const state = { cells: [...next], parked, cost, parent: from };
      best.set(key, state);
      // Of equal estimates, the furthest advanced goes first.
      open.push(state, estimate - cost / toBeat);
      return;
    }
    const here = from.cells[robot];
    const { distances } = agents[robot];
    const left = distances.from(here);
    if (left === 0 && enter(from.cells, robot, here))
      expand(from, robot + 1, parked | (1 << robot), cost, estimate);
    if (parked & (1 << robot)) return;
    for (let edge = first[here] - 1; edge < first[here + 1]; edge++) {
      const cell = edge < first[here] ? here : targets[edge];
      if (enter(from.cells, robot, cell))
        expand(from, robot + 1, parked, cost + 1, estimate + 1 + distances.from(cell) - left);
    }
  };

  let state: State | undefined = { cells: starts, parked: 0, cost: 0, parent: undefined };
  best.set(keyOf(starts, 0), state);
  for (let pause = MOVES_BETWEEN_YIELDS; state; state = open.pop()) {
    if (best.get(keyOf(state.cells, state.parked)) !== state) continue;
    const left = state.cells.reduce((sum, cell, robot) => sum + agents[robot].distances.from(cell), 0);
    if (left === 0) return { isProved: true, paths: pathsTo(state) };
    if (moves > mostMoves || open.length + best.size > 2 * MOST_STATES) return { isProved: false };
    expand(state, 0, state.parked, state.cost, state.cost + left);
    if (moves < pause) continue;
    pause = moves + MOVES_BETWEEN_YIELDS;
    yield { stage: 'seeking the optimum' };
  }
  return { isProved: true };
}

function pathsTo(last: State): Path[] {
  const configurations: (readonly number[])[] = [];
  for (let state: State | undefined = last; state; state = state.parent) configurations.push(state.cells);
  return pathsThrough(configurations.reverse());
}
