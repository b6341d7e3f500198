import type { Board } from './board.js';
import { makespan, type Path } from './instance.js';

/** A robot stands from one second to another, and so reaches `cell` only after `leader` has left it. */
export interface Halt {
  readonly leader: number;
  readonly from: number;
  readonly to: number;
  readonly cell: number;
}

/**
 * Whom each robot waits for: the first that it would have run into further on, had it not stood still.
 * A halt that lets nobody by, as a first plan has some, is left out.
 */
export function haltsOn({ size }: Board, paths: readonly Path[]): Halt[][] {
  const halts = paths.map((): Halt[] => []);
  const lastVisitor = new Int32Array(size);
  const lastVisit = new Int32Array(size).fill(-1);
  // Each robot's latest halt, until it is explained.
  const haltedAt = new Int32Array(paths.length);
  const resumedAt = new Int32Array(paths.length).fill(-1);
  const end = makespan(paths);
  for (let time = 0; time <= end; time++) {
    for (let robot = 0; robot < paths.length; robot++) {
      const path = paths[robot];
      if (time >= path.length) continue;
      const cell = path[time];
      if (time > 0 && cell === path[time - 1]) {
        if (resumedAt[robot] !== time - 1) haltedAt[robot] = time - 1;
        resumedAt[robot] = time;
      } else if (resumedAt[robot] >= 0 && lastVisitor[cell] !== robot) {
        const lost = resumedAt[robot] - haltedAt[robot];
        if (lastVisit[cell] >= time - lost) {
          halts[robot].push({ leader: lastVisitor[cell], from: haltedAt[robot], to: resumedAt[robot], cell });
          resumedAt[robot] = -1;
        }
      }
      lastVisitor[cell] = robot;
      lastVisit[cell] = time;
    }
  }
  return halts;
}
