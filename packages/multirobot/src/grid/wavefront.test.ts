import { seededRandom } from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import { cellAtTime, gridInstanceOf, randomGridScenario } from '../testing/grid-scenarios.js';
import { WALL } from './board.js';
import type { Path, GridInstance } from './instance.js';
import { Slopes } from './slopes.js';
import { GridReservationTable } from './reservation-table.js';
import { Wavefront } from './wavefront.js';

const HORIZON = 61;

const clashes = (others: Path[], from: number, to: number, time: number) =>
  others.some((path) => {
    const there = cellAtTime(path, time);
    return there === to || (there === from && cellAtTime(path, time - 1) === to);
  });

function earliestArrival(
  { board, starts, goals }: GridInstance,
  robot: number,
  others: Path[],
): number | undefined {
  const goal = goals[robot];
  const lastCrossed = Math.max(-1, ...others.map((path) => path.lastIndexOf(goal)));
  let reached = new Set([starts[robot]]);
  for (let time = 0; time < HORIZON; time++) {
    if (time > lastCrossed && reached.has(goal)) return time;
    const movesFrom = (from: number) =>
      [from, ...board.beside.subarray(4 * from, 4 * from + 4)].filter(
        (to) => to !== WALL && !clashes(others, from, to, time + 1),
      );
    reached = new Set([...reached].flatMap(movesFrom));
  }
  return undefined;
}

describe('a wavefront', () => {
  it.each([
    { width: 19, height: 10, robots: 40, trials: 10 },
    { width: 8, height: 4, robots: 12, trials: 150 },
  ])(
    'arrives when a plain search through time does, on $width by $height cells',
    ({ width, height, robots, trials }) => {
      const tally = { late: 0, stuck: 0 };
      for (let seed = 0; seed < trials; seed++) {
        const random = seededRandom(seed);
        const instance = gridInstanceOf(randomGridScenario(random, width, height, robots));
        const reservations = new GridReservationTable(instance, HORIZON);
        const wavefront = new Wavefront(instance, new Slopes(instance), reservations);
        const others: Path[] = [];
        for (const robot of instance.starts.keys()) {
          const cost = earliestArrival(instance, robot, others);
          const path = wavefront.quickestPath(robot, Infinity, 0, random);
          expect(path && path.length - 1).toBe(cost);
          if (!path) {
            tally.stuck++;
            continue;
          }
          if (path.length - 1 > instance.shortest[robot]) tally.late++;
          expect(wavefront.quickestPath(robot, path.length - 1, 0, random)).toHaveLength(path.length);
          expect(wavefront.quickestPath(robot, path.length - 2, 0, random)).toBeUndefined();
          expect(path[0]).toBe(instance.starts[robot]);
          expect(path.some((to, time) => time > 0 && clashes(others, path[time - 1], to, time))).toBe(false);
          reservations.add(path);
          others.push(path);
          expect(path.map((cell, time) => reservations.occupant(cell, time))).toEqual(path.map(() => robot));
        }
      }
      expect(Math.min(tally.late, tally.stuck)).toBeGreaterThan(10);
    },
  );
});
