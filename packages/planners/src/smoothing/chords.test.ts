import type { Checker, State, Steering } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';
import { expect, it } from 'vitest';
import { chordsOf } from './chords.js';

const CAR: Steering = { drive: 'car', reverse: false, minTurnRadius: 2 };
const OPEN: Checker = { isFree: () => true, isMotionFree: () => true };
/** A quarter of the circle of radius 2 round (0, 2). */
const BEND = [Float64Array.of(0, 0, 0), Float64Array.of(2, 2, Math.PI / 2)];

const radiusAt = (x: number, y: number): number => norm(x, y - 2);
const motionsOf = (path: State[]): [State, State][] => path.slice(1).map((to, at) => [path[at], to]);

it('cuts an arc into short chords, and keeps the ends as given', () => {
  const path = chordsOf(BEND, CAR, OPEN);
  expect([path[0], path.at(-1)]).toEqual(BEND);
  for (const [x, y] of path) expect(radiusAt(x, y)).toBeCloseTo(2, 6);
  for (const [from, to] of motionsOf(path)) expect(Math.abs(to[2] - from[2])).toBeLessThanOrEqual(0.03);
});

it('halves the chords that cut into an obstacle inside the bend', () => {
  const isMotionFree = (from: State, to: State): boolean =>
    radiusAt((from[0] + to[0]) / 2, (from[1] + to[1]) / 2) > 2 - 2e-5;
  const isClear = (path: State[]): boolean => motionsOf(path).every(([from, to]) => isMotionFree(from, to));
  expect(isClear(chordsOf(BEND, CAR, OPEN))).toBe(false);
  expect(isClear(chordsOf(BEND, CAR, { ...OPEN, isMotionFree }))).toBe(true);
});

it('leaves a straight run whole', () => {
  const run = [Float64Array.of(0, 0, 0), Float64Array.of(5, 0, 0)];
  expect(chordsOf(run, CAR, OPEN)).toEqual(run);
});
