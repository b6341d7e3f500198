import { defineScenario } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';
import { loadScenario } from '@fleetweave/formats';
import { describe, expect, it } from 'vitest';
import type { PaperRecord } from '../../papers/paper.js';
import { findingsOf } from './findings.js';
import { withFirstRobots, withMoreRobots } from './resize-fleet.js';
import { demandFigures } from './shift-trial.js';

describe('a fleet of another size', () => {
  const room = defineScenario({
    map: { bounds: [0, 0, 6, 4] },
    defaults: { radius: 0.4 },
    robots: [
      { id: 'a', start: [1, 1] },
      { id: 'b', start: [3, 1], maxSpeed: 2 },
    ],
    events: [
      { at: 1, breakDown: 'b' },
      { at: 2, close: 'b', circle: { center: [5, 3], radius: 0.5 } },
    ],
  });

  it('loses the events of the robots that it drops, and no others', () => {
    expect(withFirstRobots(room, 1).events).toMatchObject([{ type: 'close' }]);
  });

  it('gains copies that stand apart, until the room runs out', () => {
    expect(withMoreRobots(room, 5).robots.map(({ maxSpeed }) => maxSpeed)).toEqual([1, 2, 1, 2, 1]);
    const starts = withMoreRobots(room, 100).robots.map(({ start }) => start);
    const gaps = starts.flatMap((a, at) => starts.slice(0, at).map((b) => norm(a.x - b.x, a.y - b.y)));
    expect(starts.length).toBeLessThan(100);
    expect(Math.min(...gaps)).toBeGreaterThanOrEqual(0.8);
  });

  it('bars a copy from the lanes of its model', async () => {
    const file = new URL('../../../../../examples/lanes.yaml', import.meta.url).pathname;
    const { robots, lanes } = withMoreRobots(await loadScenario(file), 8);
    expect(new Set(robots.map(({ start }) => start.node)).size).toBe(8);
    expect(lanes?.lanes.find(({ barred }) => barred)?.barred).toEqual(['tall', 'tall+1']);
  });
});

it('measures a backlog only while tasks arrive', () => {
  const demand = { rate: 1, count: 80, pickups: [], dropoffs: [], dwell: 0 };
  const history = { step: 10, open: [0, 5, 10, 15, 20, 25, 30, 35, 20, 0] };
  expect(demandFigures({ demand }, history, 100)).toEqual({ demandAnHour: 3600, backlogAnHour: 1800 });
  expect(demandFigures({ demand: { ...demand, rate: undefined } }, history, 100)).toEqual({});
});

describe('the findings', () => {
  const run = (robots: number, tasksAnHour: number, more = {}): PaperRecord => ({
    ...{ scenario: 'depot', method: 'auto', settings: { robots }, seed: 1, status: 'solved' },
    numbers: { tasksAnHour, tasksDone: 10, tasksFailed: 0, waiting: robots / 100, ...more },
  });

  it('say where more robots stop helping, or that they still do', () => {
    expect(findingsOf([run(2, 100), run(4, 196), run(8, 200), run(16, 150)])).toEqual([
      'The best throughput is 200 tasks an hour, with 8 robots. The smallest fleet tried that reaches 95% of it is 4 robots.',
      'Beyond 4, more robots stop helping, and then lower throughput: 16 do 150 tasks an hour, and waiting goes from 4% to 16% of their time.',
    ]);
    expect(findingsOf([run(2, 100), run(4, 180)])[1]).toContain('each adds 40 tasks an hour');
  });

  it('name the smallest fleet that keeps up, but none whose shifts broke down', () => {
    const runs = [100, 0, 4].map((backlogAnHour, at) =>
      run(2 << at, 100, { demandAnHour: 200, backlogAnHour }),
    );
    expect(findingsOf(runs)[0]).toMatch(/keeps up .* is 4 robots/);
    expect(findingsOf([...runs, { ...runs[1], status: 'failed' }])[0]).toMatch(/keeps up .* is 8 robots/);
    expect(findingsOf(runs.slice(0, 1))[0]).toMatch(/^No fleet/);
  });
});
