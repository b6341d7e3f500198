import { describe, expect, it } from 'vitest';
import type { PaperRecord } from '../../papers/paper.js';
import { findingsOf } from './findings.js';
import { demandFigures } from './shift-trial.js';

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
