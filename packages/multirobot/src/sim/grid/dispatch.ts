import { InputError, type Goal, type GridMap } from '@fleetweave/core';
import { describePlace } from '@fleetweave/core/internal';
import { WALL, type Board } from '../../grid/board.js';
import { cellCentredOn } from '../../grid/read-instance.js';
import type { ShiftTally } from '../tally.js';
import type { TaskFeed } from '../task-feed.js';
import type { RollingPlanner } from '../../grid/lifelong/rolling-planner.js';

/** Tells the planner where each robot is to go, and the tally what has come of it. */
export interface GridDispatcher {
  /** Called once a second, after the robots have moved. */
  dispatch(now: number): void;
  /** Whether a robot has work, and whether that keeps it standing. */
  stateOf(robot: number): 'idle' | 'driving' | 'dwelling';
}

/** What a dispatcher works with. */
export interface Depot {
  readonly ids: readonly string[];
  readonly board: Board;
  readonly planner: RollingPlanner;
  readonly feed: TaskFeed;
  readonly tally: ShiftTally;
}

/** The cell of each place. A long list of goals names the same few places again and again. */
export function cellsOf(map: GridMap, board: Board, places: readonly Goal[], key: string): Map<Goal, number> {
  const cells = new Map<Goal, number>();
  for (const place of places) {
    if (cells.has(place)) continue;
    const cell = cellCentredOn(map, board, place);
    if (cell === WALL) {
      throw new InputError(
        `One of the ${key} is at ${describePlace(place)}, which is not the centre of a free cell. Move it to one, or use moves "any".`,
        [key],
      );
    }
    cells.set(place, cell);
  }
  return cells;
}
