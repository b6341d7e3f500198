import { reproductionHtml, type LineChart, type Reproduction } from '@fleetweave/viewer/internal';
import { expect, it } from 'vitest';
import { describeInChromium } from './support/browser.js';
import { cellsOf } from './support/report.js';

const NAME = '</script><b>=1+1';

const CHART: LineChart = {
  title: 'Figure 1',
  x: { label: 'Samples', isLogarithmic: true },
  y: { label: 'Collisions', format: 'percent' },
  lines: [
    {
      name: NAME,
      points: [
        { x: 1000, y: 0.25 },
        { x: 10, y: { value: 1, interval: [0.7, 1] } },
        { x: 100, y: undefined },
      ],
    },
    { name: 'paper', isReference: true, points: [10, 1000].map((x) => ({ x, y: 0.5 })) },
  ],
};

const REPRODUCTION: Reproduction = {
  version: 1,
  kind: 'paper',
  title: NAME,
  citation: 'Nobody, 1777.',
  settings: { timeLimit: 5 },
  plannedRuns: 3,
  runs: [
    { scenario: 'maze', method: NAME, seed: 1, status: 'solved' },
    {
      scenario: 'maze',
      method: NAME,
      settings: { samples: 100 },
      seed: 2,
      status: 'hung',
      reason: 'No answer.',
    },
  ],
  parts: [
    {
      name: 'all',
      title: 'Everything',
      findings: [NAME],
      tables: [
        {
          title: 'Table 1',
          columns: ['Method', { title: 'Gain', format: 'ratio' }, 'Cost', 'Paper', 'Checks'],
          rows: [[NAME, { value: 3.3, interval: [3, 3.6] }, Infinity, undefined, NaN]],
        },
      ],
      charts: [CHART, { ...CHART, title: 'Figure 2', lines: [{ name: NAME, points: [{ x: 0, y: NaN }] }] }],
    },
  ],
};

describeInChromium("the report of a paper's experiment", (open) => {
  it('shows its findings, tables, charts and failures, with names as text', async () => {
    const page = await open(reproductionHtml(REPRODUCTION));
    expect(await page.locator('.findings li').allTextContents()).toEqual([
      'The sweep stopped after 2 of 3 runs.',
      `Among the unsolved, 1 run of ${NAME} hung.`,
      NAME,
    ]);
    expect(await cellsOf(page, 'Table 1')).toEqual([[NAME, '3.3× 3× to 3.6×', '∞', '–', '–']]);
    expect(await page.locator('svg.chart title').allTextContents()).toEqual([
      `${NAME}, 10: 100% (70% to 100%)`,
      `${NAME}, 1,000: 25%`,
      'paper, 10: 50%',
      'paper, 1,000: 50%',
    ]);
    expect(await page.locator('svg.chart [stroke-dasharray]').count()).toBe(1);
    expect(await page.locator('.blank').count()).toBe(1);
    expect(await page.locator('.failure').innerText()).toMatch(/No answer\.\s+maze, samples 100, seed 2/);
    expect(await page.locator('script, b').count()).toBe(2);
    expect(await page.locator('main').innerHTML()).not.toMatch(/NaN|undefined|Infinity|null/);
  });
});
