import { defineScenario, regionOf, type Motion, type RobotSpec } from '@fleetweave/core';
import { expect, it } from 'vitest';
import { box } from '../testing/shifts.js';
import { RouteVerifier, type RouteTerms } from './verify-route.js';

const START = { x: 1, y: 1, theta: 0 };
const LANES = { nodes: { a: [1, 1], b: [9, 1] }, edges: [{ from: 'a', to: 'b', maxSpeed: 0.5 }] };
const to = (x: number, y: number, rest: Partial<Motion> = {}): Motion => ({
  from: START,
  to: { x, y, theta: 0 },
  curvature: 0,
  ...rest,
});

function faultOf(
  motion: Motion,
  terms: Partial<RouteTerms> = {},
  robot: RobotSpec = {},
  lanes?: typeof LANES,
) {
  const scenario = defineScenario({
    map: { bounds: [0, 0, 10, 10], obstacles: [{ polygon: box(0, 4, 3, 5) }] },
    robots: [{ id: 'a', radius: 0.3, start: [1, 1, 0], ...robot }],
    lanes,
  });
  return new RouteVerifier(scenario).faultOf(scenario.robots[0], [motion], { start: START, ...terms });
}

it('passes sound routes, also from the middle of a lane', () => {
  const from = { x: 3, y: 1, theta: 0 };
  expect(faultOf(to(8, 1), { destination: { x: 8, y: 1 } })).toBeUndefined();
  expect(faultOf(to(8, 1, { from, maxSpeed: 0.5 }), { start: from }, {}, LANES)).toBeUndefined();
});

it.each([
  ['overlaps a wall', () => faultOf(to(1, 8))],
  ['leaves the map', () => faultOf(to(1e9, 1))],
  ['finite number', () => faultOf(to(NaN, 1))],
  ['from its last pose', () => faultOf(to(8, 1), { start: { ...START, x: 2 } })],
  ['from its stop', () => faultOf(to(8, 1), { destination: { x: 9, y: 1 } })],
  ['off the heading', () => faultOf(to(8, 1), { destination: { x: 8, y: 1, theta: 1 } })],
  ['enters what is closed', () => faultOf(to(8, 1), { closed: [regionOf({ polygon: box(4, 1.2, 5, 2) })] })],
  ['off its heading', () => faultOf(to(8, 2), {}, { drive: 'differential' })],
  ['drives backwards', () => faultOf(to(0.5, 1), {}, { drive: 'differential', reverse: false })],
  [
    'turns on the spot',
    () => faultOf({ ...to(1, 1), to: { ...START, theta: 1 } }, {}, { drive: 'car', minTurnRadius: 1 }),
  ],
  ['over its maxSpeed of 0.5', () => faultOf(to(8, 1), {}, {}, LANES)],
  ['leaves the lanes', () => faultOf(to(8, 3, { maxSpeed: 0.5 }), {}, {}, LANES)],
])('finds the fault "%s"', (fault, check) => {
  expect(check()).toContain(fault);
});
