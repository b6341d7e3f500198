import { runSearch, seededRandom } from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import { cellAtTime, gridInstanceOf, randomGridScenario } from '../testing/grid-scenarios.js';
import { WALL } from './board.js';
import { agentsOf } from './cell-distances.js';
import { findOptimum } from './optimum.js';
import { sumOfCosts, type Path, type GridInstance } from './instance.js';

const MOST_COST = 11;

function pathsOf({ board, starts, goals }: GridInstance, robot: number, cost: number): Path[] {
  let paths = [[starts[robot]]];
  for (let time = 0; time < cost; time++) {
    paths = paths.flatMap((path) => {
      const cells = [path[time], ...board.beside.subarray(4 * path[time], 4 * path[time] + 4)];
      return cells.filter((cell) => cell !== WALL).map((cell) => [...path, cell]);
    });
  }
  return paths.filter((path) => path[cost] === goals[robot]);
}

const clash = (a: Path, b: Path) =>
  [...Array(MOST_COST).keys()].some(
    (time) =>
      cellAtTime(a, time + 1) === cellAtTime(b, time + 1) ||
      (cellAtTime(a, time + 1) === cellAtTime(b, time) && cellAtTime(a, time) === cellAtTime(b, time + 1)),
  );

/** Whether the robots after those `chosen` can get home in `total` seconds, by trying every path. */
function canFinish(
  instance: GridInstance,
  shortest: readonly number[],
  chosen: Path[],
  total: number,
): boolean {
  const robot = chosen.length;
  if (robot === shortest.length) return true;
  const most = total - shortest.slice(robot + 1).reduce((sum, cost) => sum + cost, 0);
  for (let cost = shortest[robot]; cost <= most; cost++) {
    const fits = (path: Path) =>
      !chosen.some((other) => clash(other, path)) &&
      canFinish(instance, shortest, [...chosen, path], total - cost);
    if (pathsOf(instance, robot, cost).some(fits)) return true;
  }
  return false;
}

describe('the search for the optimum', () => {
  it('finds a plan that no choice of paths can beat', () => {
    let delayed = 0;
    for (let seed = 0; seed < 60; seed++) {
      const instance = gridInstanceOf(randomGridScenario(seededRandom(seed), 3, 3, 3));
      const optimum = runSearch(findOptimum(instance, agentsOf(instance), MOST_COST, Infinity));
      expect(optimum.isProved).toBe(true);
      if (!optimum.isProved || !optimum.paths) continue;
      const { paths } = optimum;
      expect(paths.some((a, at) => paths.slice(at + 1).some((b) => clash(a, b)))).toBe(false);
      expect(paths.map((path) => path.at(-1))).toEqual(instance.goals);
      expect(canFinish(instance, instance.shortest, [], sumOfCosts(paths) - 1)).toBe(false);
      if (paths.some((path, robot) => path.length - 1 > instance.shortest[robot])) delayed++;
    }
    expect(delayed).toBeGreaterThan(10);
  });

  it('claims no proof when it runs out of moves', () => {
    const instance = gridInstanceOf(randomGridScenario(seededRandom(1), 6, 6, 5));
    expect(runSearch(findOptimum(instance, agentsOf(instance), 100, 10))).toEqual({ isProved: false });
  });
});
