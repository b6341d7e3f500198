import { loadScenario } from '@fleetweave/formats';
import type { Shift } from '@fleetweave/multirobot';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { describeInChromium, soon } from './support/browser.js';
import { Desk } from './support/cli.js';
import { colourAt, onPage } from './support/floor.js';

const SITE = `
version: 1
map: { bounds: [0, 0, 14, 8], obstacles: [] }
defaults: { radius: 0.4 }
robots: [{ id: a, start: [1, 1] }, { id: b, start: [1, 7] }]
stations: { in: [3, 4], out: [11, 4] }
tasks:
  - { id: t1, pickup: in, dropoff: out, dwell: 2 }
  - { id: t2, pickup: in, dropoff: out, dwell: 2 }
  - { id: t3, pickup: out, dropoff: in, dwell: 2 }
events:
  - { at: 5, close: spill, polygon: [[8, 6], [10, 6], [10, 7.5], [8, 7.5]] }
  - { at: 15, open: spill }
`;

describeInChromium('the replay of a shift', (open) => {
  it('shows its figures, its charts, what is closed when, and what each robot did', async () => {
    const desk = new Desk({ 'site.yaml': SITE });
    const { stdout } = await desk.run(
      'simulate',
      'site.yaml',
      '--threads',
      '1',
      '--json',
      '--html',
      'shift.html',
    );
    const { metrics, tasks } = JSON.parse(stdout) as Shift;
    const { map } = await loadScenario(join(desk.folder, 'site.yaml'));
    const page = await open(desk.read('shift.html'), { reducedMotion: 'reduce' });

    expect(await page.locator('.status').innerText()).toBe('Completed');
    const figures = await page.locator('header dd').allInnerTexts();
    expect(figures.slice(0, 2)).toEqual(['3', `${Math.round(3600 * metrics.throughput)} /h`]);
    expect(await page.getByRole('img', { name: 'Task time, s' }).locator('.task').count()).toBe(3);

    for (const [time, colour] of [
      ['10', 'faint'],
      ['2', 'nothing'],
    ]) {
      await page.getByRole('slider', { name: 'Time' }).fill(time);
      await soon(async () => colourAt(page, 'fleet', await onPage(page, map, [8.2, 7.3]))).toBe(colour);
    }
    await page.getByRole('img', { name: 'Open tasks' }).click({ position: { x: 164, y: 30 } });
    expect(parseFloat(await page.getByRole('timer').innerText())).toBeCloseTo(metrics.duration / 2, 0);

    await page.getByRole('button', { name: 'a', exact: true }).click();
    const done = tasks.filter(({ robot }) => robot === 'a').length;
    const details = await page.getByRole('region', { name: 'Selected robot' }).innerText();
    expect(details).toMatch(new RegExp(`Tasks done\\s+${done}\\s+Waited`));
    expect(details).not.toMatch(/Goal|Solo|NaN|undefined/);
  });
});
