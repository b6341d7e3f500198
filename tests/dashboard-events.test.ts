import { defineScenario, type LiveEvent, type LiveRobot, type LiveTask, type Point } from '@fleetweave/core';
import { dashboardHtml } from '@fleetweave/viewer';
import type { BrowserContextOptions } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { describeInChromium, soon } from './support/browser.js';
import { colourAt, onPage } from './support/floor.js';
import { StandInSite } from './support/stand-in-site.js';

const AT = '2030-01-01T08:00:00.000Z';

const status = (isConnected: boolean, closed: string[] = []): LiveEvent => ({
  type: 'status',
  status: { isConnected, isPaused: false, closures: closed.map((id) => ({ id })) },
});

function robots(...each: (Partial<LiveRobot> & Pick<LiveRobot, 'id'>)[]): LiveEvent {
  const idle = { x: 2, y: 2, theta: 0, state: 'idle', isLoaded: false, base: [], errors: [] } as const;
  return { type: 'robots', robots: each.map((robot) => ({ ...idle, ...robot })) };
}

function task(id: string, more?: Partial<LiveTask>): LiveEvent {
  const plain = { pickup: 'in', dropoff: 'out', release: 0, dwell: 0, priority: 0, createdAt: AT };
  return { type: 'task', task: { id, ...plain, state: 'queued', ...more } };
}

function siteOf(ids: readonly string[]) {
  return defineScenario({
    version: 1,
    map: { bounds: [0, 0, 20, 12], obstacles: [] },
    robots: ids.map((id, at) => ({ id, radius: 0.45, start: [0.5 + (at % 20), 0.5 + Math.floor(at / 20)] })),
  });
}

describeInChromium('the dashboard, told of events', (_, visit) => {
  async function show(ids: readonly string[], snapshot: LiveEvent[], options?: BrowserContextOptions) {
    const scenario = siteOf(ids);
    const site = new StandInSite(dashboardHtml({ scenario }));
    site.snapshot = [status(true), ...snapshot];
    onTestFinished(() => {
      site.stop();
    });
    const page = await visit(await site.start(), options);
    const condition = () => soon(() => page.locator('.status').innerText());
    await condition().toBe('Live');
    const look = (...place: Point) =>
      soon(async () => colourAt(page, 'fleet', await onPage(page, scenario.map, place)));
    const rows = (name: string) => page.getByRole('list', { name }).getByRole('listitem');
    return { site, page, condition, look, rows };
  }

  it('draws each robot in its state, with its load, its released stretch and whom it waits for', async () => {
    const { site, page, look, rows } = await show(
      ['a', 'b', 'c'],
      [
        robots(
          { id: 'a', state: 'driving', base: [[8, 2]], isLoaded: true, battery: 0.5 },
          { id: 'b', x: 12, y: 8, state: 'waiting', waitsFor: 'a' },
          { id: 'c', x: 16, state: 'offline', reason: 'It is silent.' },
        ),
      ],
    );
    await look(2, 2.35).toBe('moving');
    await look(2.12, 2.12).toBe('floor');
    await look(5, 2).toBe('faint');
    await look(9, 2).toBe('nothing');
    await look(12.14, 8.16).toBe('waiting');
    await look(16, 2.3).toBe('floor');
    expect(await rows('Robots').allTextContents()).toEqual([
      'cOfflineIt is silent.',
      'aDriving50%',
      'bWaiting for a',
    ]);

    site.send([robots({ id: 'a', x: 8 }, { id: 'c', x: 16, state: 'removed' })]);
    await look(8, 2.35).toBe('parked');
    await look(5, 2).toBe('nothing');
    await look(16, 2.3).toBe('nothing');
    await soon(() => page.locator('header dd').allInnerTexts()).toEqual(['0', '0', '0']);
  });

  it('asks before it takes a robot off the floor, shows a refusal, and takes a double click as one', async () => {
    const { page, rows } = await show(['a/1'], [robots({ id: 'a/1', state: 'blocked' })]);
    const sent: string[] = [];
    page.on('request', (request) => request.method() === 'POST' && sent.push(request.url()));
    await rows('Robots').click();
    await page.getByRole('button', { name: 'Take off the floor…' }).click();
    await page.keyboard.press('Enter');
    await page.getByRole('button', { name: 'Take off the floor…' }).click();
    await page.getByRole('dialog').getByRole('button', { name: 'Take off the floor' }).click();
    await soon(() => page.getByRole('status').innerText()).toBe('Refused <i>/api/robots/a%2F1/remove</i>.');
    expect(sent).toHaveLength(1);
    await page.getByRole('button', { name: 'Put back in service' }).dblclick();
    await soon(() => page.getByRole('status').innerText()).toContain('/resume');
    expect(sent).toHaveLength(2);
  });

  it('keeps what vehicles and tasks say as text, within the width of a phone', async () => {
    const text = `</script><img src=x>${'w'.repeat(200)}`;
    const { page, rows } = await show(
      [text],
      [
        status(true, [text]),
        robots({ id: text, state: 'waiting', waitsFor: text, errors: [text], task: text }),
        task(text, { state: 'active', pickup: text, robot: text, reason: text }),
        { type: 'notice', notice: { at: AT, level: 'error', robot: text, message: text } },
      ],
      { viewport: { width: 320, height: 700 } },
    );
    for (const list of ['Robots', 'Tasks', 'Notices', 'Closed']) {
      await soon(() => rows(list).textContent()).toContain(text);
    }
    await rows('Robots').click();
    expect(await page.locator('.troubles').textContent()).toBe(text);
    expect(await page.locator('img').count()).toBe(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  });

  it('pages 200 robots and 5000 tasks, and moves no row under the mouse', async () => {
    const ids = Array.from({ length: 200 }, (_, at) => `r${at}`);
    const tasks = Array.from({ length: 5000 }, (_, at) => task(`t${at}`));
    const { site, page, rows } = await show(ids, [robots(...ids.map((id) => ({ id }))), ...tasks]);
    await soon(() => page.locator('header dd').first().innerText()).toBe('5,000');
    expect(await page.locator('aside li').count()).toBe(200);

    const first = page.locator('.task').first();
    await first.hover();
    site.send([task('t0', { state: 'done', deliveredAt: AT })]);
    await soon(() => first.innerText()).toMatch(/Done.*t0 /s);
    await page.mouse.move(0, 0);
    await soon(() => first.innerText()).toContain('t1 ');
    await page.getByRole('searchbox', { name: 'Find a task' }).fill('T4999');
    expect(await rows('Tasks').innerText()).toContain('t4999');
  });

  it('tells of a lost broker and of a silent stream, and takes up another site', async () => {
    // Options of its own give it a page of its own, since a false clock cannot be taken out again.
    const { site, page, condition } = await show(['a'], [robots({ id: 'a' })], { locale: 'en' });
    await page.clock.install();
    site.send([status(false)]);
    await condition().toBe('No broker');
    expect(await page.getByRole('alert').innerText()).toContain('lost its broker');

    site.page = dashboardHtml({ scenario: siteOf(['a', 'b']), title: 'Rebuilt' });
    await page.clock.fastForward(7000);
    expect(await page.title()).toBe('Disconnected · Live fleet');
    await soon(() => page.locator('h1').innerText()).toBe('Rebuilt');
    await condition().toBe('Live');
  });
});
