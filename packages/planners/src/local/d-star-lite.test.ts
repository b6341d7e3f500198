import { seededRandom } from '@fleetweave/core';
import { randomIndex } from '@fleetweave/core/internal';
import FlatQueue from 'flatqueue';
import { expect, it } from 'vitest';
import { DStarLite } from './d-star-lite.js';

function aStar(weights: Uint8Array, columns: number, from: number, goal: number): number {
  const weightAt = (x: number, y: number): number =>
    x >= 0 && x < columns && y >= 0 && y * columns < weights.length ? weights[y * columns + x] : 0;
  const costs = new Map([[from, 0]]);
  const open = new FlatQueue<number>();
  if (weights[from] > 0) open.push(from, 0);
  for (let cell = open.pop(); cell !== undefined; cell = open.pop()) {
    const soFar = costs.get(cell) ?? NaN;
    if (cell === goal) return soFar;
    const [x, y] = [cell % columns, Math.floor(cell / columns)];
    for (const toX of [x - 1, x, x + 1]) {
      for (const toY of [y - 1, y, y + 1]) {
        if (!weightAt(toX, toY) || !weightAt(toX, y) || !weightAt(x, toY)) continue;
        const cost =
          soFar + ((toX !== x && toY !== y ? 99 / 70 : 1) * (weights[cell] + weightAt(toX, toY))) / 2;
        if (cost >= (costs.get(toY * columns + toX) ?? Infinity)) continue;
        costs.set(toY * columns + toX, cost);
        open.push(
          toY * columns + toX,
          cost + Math.hypot(toX - (goal % columns), toY - Math.floor(goal / columns)),
        );
      }
    }
  }
  return Infinity;
}

it('agrees with A* from any cell, while the robot moves and cells change at random', () => {
  const [columns, rows] = [17, 12];
  let reachable = 0;
  for (let seed = 1; seed <= 25; seed++) {
    const random = seededRandom(seed);
    const anyCell = (): number => randomIndex(random, columns * rows);
    const anyWeight = (): number => (random() < 0.25 ? 0 : 1 + randomIndex(random, seed % 4));
    const weights = Uint8Array.from({ length: columns * rows }, anyWeight);
    const goal = anyCell();
    const search = new DStarLite({ columns, rows, weightOf: (cell) => weights[cell] }, anyCell(), goal);
    for (let round = 0; round < 30; round++) {
      const robot = anyCell();
      search.moveTo(robot);
      for (const cell of [robot, anyCell()]) {
        const cost = aStar(weights, columns, cell, goal);
        expect([Infinity, expect.closeTo(cost, 9)]).toContainEqual(search.costFrom(cell, 6));
        expect(search.costFrom(cell, cost + 1e-9)).toBeCloseTo(cost, 9);
        if (cost < Infinity) reachable++;
      }
      const changed = Array.from({ length: 8 }, anyCell);
      for (const cell of changed) weights[cell] = anyWeight();
      search.update(changed);
    }
  }
  expect(reachable).toBeGreaterThan(500);
});

it('fixes a change near the robot with a fraction of the work of a new search', () => {
  const side = 150;
  const random = seededRandom(1);
  const weights = Uint8Array.from({ length: side * side }, () => 1 + randomIndex(random, 3));
  const [robot, goal] = [75 * side + 5, 75 * side + 145];
  const grid = { columns: side, rows: side, weightOf: (cell: number) => weights[cell] };
  const search = new DStarLite(grid, robot, goal);
  const before = search.costFrom(robot);
  const first = search.expansions;

  const wall = Array.from({ length: 11 }, (_, at) => robot + 3 + (at - 5) * side);
  for (const cell of wall) weights[cell] = 0;
  search.update(wall);
  expect(search.costFrom(robot)).toBeGreaterThan(before);
  expect(search.costFrom(robot)).toBeCloseTo(aStar(weights, side, robot, goal), 9);
  const afresh = new DStarLite(grid, robot, goal);
  afresh.costFrom(robot);
  expect(search.expansions - first).toBeLessThan(afresh.expansions / 5);
});
