import { defineScenario, type GridMap, type Random, type Scenario } from '@fleetweave/core';
import { randomIndex, shuffle } from '@fleetweave/core/internal';
import { agentsOf } from '../grid/cell-distances.js';
import type { MeasuredInstance } from '../grid/instance.js';
import { gridOf, readInstance } from '../grid/read-instance.js';
import { instanceOf } from '../model/instance.js';

/**
 * A scenario from a picture, in which `#` is a wall, robot `a` starts on `a` and ends on `A`, and a robot
 * with no capital is idle. A second picture, if given, holds the capitals.
 */
export function pictureScenario(picture: string, goalPicture = picture): Scenario {
  const rowsOf = (text: string): string[] => text.trim().split(/\s+/).reverse();
  const width = rowsOf(picture)[0].length;
  const cells = rowsOf(picture).join('');
  const goals = rowsOf(goalPicture).join('');
  const robots = (cells.match(/[a-z]/g) ?? []).sort().map((id) => ({
    id,
    start: centreOf(cells.indexOf(id), width),
    ...(goals.includes(id.toUpperCase()) && { goal: centreOf(goals.indexOf(id.toUpperCase()), width) }),
  }));
  const blocked = Uint8Array.from(cells, (mark) => (mark === '#' ? 1 : 0));
  return defineScenario({ map: gridMap(width, blocked), defaults: { radius: 0.35 }, robots });
}

/** Up to `count` robots in one connected part of a map with scattered walls. */
export function randomGridScenario(random: Random, width: number, height: number, count: number): Scenario {
  const blocked = Uint8Array.from({ length: width * height }, () => (random() < 0.2 ? 1 : 0));
  const seed = randomIndex(random, blocked.length);
  blocked[seed] = 0;
  const part = new Set([seed]);
  for (const at of part) {
    const sideways = [at - 1, at + 1].filter((next) => Math.floor(next / width) === Math.floor(at / width));
    for (const next of [...sideways, at - width, at + width]) if (blocked[next] === 0) part.add(next);
  }
  const goals = shuffle(random, [...part]);
  const robots = shuffle(random, [...part])
    .slice(0, count)
    .map((start, robot) => ({
      id: `r${robot}`,
      start: centreOf(start, width),
      goal: centreOf(goals[robot], width),
    }));
  return defineScenario({ map: gridMap(width, blocked), defaults: { radius: 0.35 }, robots });
}

export function gridInstanceOf(scenario: Scenario): MeasuredInstance {
  const instance = instanceOf(scenario, { seed: 1, effort: 'first' });
  const puzzle = readInstance(gridOf(instance), instance);
  return { ...puzzle, shortest: agentsOf(puzzle).map(({ start, distances }) => distances.from(start)) };
}

function gridMap(width: number, blocked: Uint8Array): GridMap {
  return {
    kind: 'grid',
    width,
    height: blocked.length / width,
    resolution: 1,
    origin: { x: 0, y: 0, theta: 0 },
    blocked,
  };
}

function centreOf(at: number, width: number): [number, number] {
  return [(at % width) + 0.5, Math.floor(at / width) + 0.5];
}

/** A robot stays on its last cell for good. */
export function cellAtTime(path: readonly number[], time: number): number {
  return path[Math.min(time, path.length - 1)];
}
