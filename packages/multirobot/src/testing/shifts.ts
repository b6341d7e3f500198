import { defineScenario, type Point, type Scenario, type ScenarioSpec } from '@fleetweave/core';
import { expect } from 'vitest';
import type { FleetEvent } from '../fleet/messages.js';
import type { Shift } from '../sim/shift.js';
import { simulateShift, type ShiftOptions } from '../sim/simulate-shift.js';
import { AMR } from './solve.js';

type Tasks = Extract<ScenarioSpec['tasks'], readonly unknown[]>;
export type Ground = 'floor' | 'lanes';
export const GROUNDS: readonly Ground[] = ['floor', 'lanes'];

/** The side of a character, in metres. */
export const CELL = 1.1;

/**
 * A site from a drawing: `#` is wall, a small letter is a robot, and a capital is a station. As lanes, each free
 * character is a node named "column,row" from the bottom left, with two-way lanes such as "2,0-3,0" between neighbours.
 */
export function asciiSite(drawing: string, ground: Ground, rest: Partial<ScenarioSpec> = {}): Scenario {
  const rows = drawing
    .trim()
    .split('\n')
    .map((line) => line.trim())
    .reverse();
  const cells = rows.flatMap((line, row) =>
    Array.from(line, (mark, column) => ({
      mark,
      column,
      row,
      name: `${column},${row}`,
      place: [(column + 0.5) * CELL, (row + 0.5) * CELL],
    })),
  );
  const free = cells.filter(({ mark }) => mark !== '#');
  const edges = free.flatMap((from) =>
    free
      .filter(
        ({ column, row }) =>
          column >= from.column && row >= from.row && column + row === from.column + from.row + 1,
      )
      .map((to) => ({ from: from.name, to: to.name, twoWay: true })),
  );
  const blocked = Uint8Array.from(cells, ({ mark }) => Number(mark === '#'));
  return defineScenario({
    map: {
      kind: 'grid',
      width: rows[0].length,
      height: rows.length,
      resolution: CELL,
      origin: { x: 0, y: 0, theta: 0 },
      blocked,
    },
    ...(ground === 'lanes' && {
      lanes: { nodes: Object.fromEntries(free.map(({ name, place }) => [name, place])), edges },
    }),
    defaults: { radius: 0.35, ...AMR },
    stations: Object.fromEntries(
      free.flatMap(({ mark, place }) => (/[A-Z]/.test(mark) ? [[mark, place]] : [])),
    ),
    ...rest,
    robots: free
      .filter(({ mark }) => /[a-z]/.test(mark))
      .sort((a, b) => a.mark.localeCompare(b.mark))
      .map(({ mark, place }) => ({
        id: mark,
        start: [...place, 0],
        ...rest.robots?.find(({ id }) => id === mark),
      })),
  });
}

export function box(left: number, bottom: number, right: number, top: number): Point[] {
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}

/** Tasks from words such as "AB", from station A to station B. They are named t0, t1 and so on. */
export function trips(words: string, each: Partial<Tasks[number]> = {}): Tasks {
  return words
    .split(' ')
    .map(([pickup, dropoff], at) => ({ id: `t${at}`, pickup, dropoff, dwell: 1, ...each }));
}

export type Logged = Shift & { readonly log: readonly (FleetEvent & { readonly time: number })[] };

/** A shift that ended as asked and passed the verifier, with all that its coordinator said. */
export async function drivenShift(scenario: Scenario, options: ShiftOptions = {}): Promise<Logged> {
  const log: Logged['log'][number][] = [];
  const shift = await simulateShift(scenario, {
    ...options,
    onEvent: (event, time) => log.push({ ...event, time }),
  });
  expect([shift.status, shift.reason]).toEqual(['solved', undefined]);
  // The coordinator's own plans never fail its check.
  if (!options.strategy) expect(log.filter(({ type }) => type === 'rejected')).toEqual([]);
  return { ...shift, log };
}

export async function completedShift(scenario: Scenario, options: ShiftOptions = {}): Promise<Logged> {
  const shift = await drivenShift(scenario, options);
  expect(shift.tasks.filter(({ state }) => state !== 'done')).toEqual([]);
  expect(shift.log.filter((event) => event.type === 'task' && event.state === 'done')).toHaveLength(
    shift.tasks.length,
  );
  return shift;
}
