import type { Closure, LiveStatus, Point, ShapeMap } from '@fleetweave/core';
import type { Page } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { describeInChromium, soon } from './support/browser.js';
import { Desk } from './support/cli.js';
import { colourAt, onPage } from './support/floor.js';
import { serve, type Served } from './support/serve.js';
import { StandInSite } from './support/stand-in-site.js';

const MAP: ShapeMap = { kind: 'shapes', bounds: [0, 0, 14, 8], obstacles: [] };
const SITE = `
version: 1
map: { bounds: [0, 0, 14, 8], obstacles: [] }
defaults: { radius: 0.4, margin: 0.1 }
robots: [{ id: a, start: [1, 1] }, { id: b, start: [1, 7] }]
stations: { in: [4, 2], out: [11, 2] }
`;
const DEMO = ['site.yaml', '--demo', '--speed', '10', '--state', 'state'];

const press = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true }).click();
const rows = (page: Page, name: string) => page.getByRole('list', { name }).getByRole('listitem');
const condition = (page: Page) => soon(() => page.locator('.status').innerText());
const statusOf = async ({ url }: Served) => (await (await fetch(`${url}/api/status`)).json()) as LiveStatus;

describeInChromium('the dashboard of a demo', (_, visit) => {
  it('lets an operator run the site, and outlasts a killed controller', async () => {
    const desk = new Desk({ 'site.yaml': SITE });
    const site = await serve(desk, ...DEMO);
    const page = await visit(site.url);
    const find = (...place: Point) => onPage(page, MAP, place);
    await soon(() => rows(page, 'Robots').allInnerTexts()).toEqual([
      expect.stringMatching(/^a\s+Idle/),
      expect.stringMatching(/^b\s+Idle/),
    ]);

    await page.mouse.click(...(await find(4, 2)));
    await page.mouse.click(...(await find(11, 2)));
    await press(page, 'Ended');
    await soon(() => rows(page, 'Tasks').allInnerTexts()).toEqual([expect.stringMatching(/in → out\s+Done/)]);
    await soon(async () => {
      const [{ x, y, theta }] = await site.robots();
      const flank = await find(x - 0.3 * Math.sin(theta), y + 0.3 * Math.cos(theta));
      return x > 8 && colourAt(page, 'fleet', flank);
    }).toBe('parked');

    await press(page, 'Pause the fleet');
    await condition(page).toBe('Paused');
    await page.getByLabel('Pickup').focus();
    for (const key of ['o', 'Tab', 'i', 'Tab', 'Enter']) await page.keyboard.press(key);
    await press(page, 'Open');
    await press(page, /^Cancel t-/);
    await soon(async () => (await site.tasks()).map(({ pickup, state }) => [pickup, state])).toEqual([
      ['in', 'done'],
      ['out', 'cancelled'],
    ]);
    await press(page, 'Resume the fleet');
    await condition(page).toBe('Live');

    await page.mouse.click(...(await find(1, 7)));
    await press(page, 'Pause');
    await soon(async () => (await site.robots())[1].state).toBe('paused');

    await press(page, 'Close an area');
    await page.mouse.move(...(await find(8, 5)));
    await page.mouse.down();
    await page.mouse.move(...(await find(6, 7)), { steps: 2 });
    await page.mouse.up();
    await soon(async () => colourAt(page, 'fleet', await find(6.3, 6.7))).toBe('faint');
    await soon(async () => (await statusOf(site)).closures.map(cornersOf)).toEqual(['6,5 8,5 8,7 6,7']);

    await site.stop('SIGKILL');
    await condition(page).toBe('Disconnected');
    expect(await page.getByRole('alert').innerText()).toContain('out of date');
    const again = await serve(desk, ...DEMO, '--port', new URL(site.url).port);
    await condition(page).toBe('Live');
    await press(page, 'Resume');
    await press(page, 'Open area-1');
    await soon(async () => colourAt(page, 'fleet', await find(6.3, 6.7))).toBe('nothing');
    await soon(async () => (await again.robots())[1].state).toBe('idle');
  });

  it('takes the token as a password', async () => {
    const token = 'a-token-for-this-test-only';
    const desk = new Desk({ 'site.yaml': SITE, 'token.txt': token });
    const { url } = await serve(desk, ...DEMO, '--token-file', 'token.txt');
    const page = await visit(url.replace('//', `//operator:${token}@`));
    await press(page, 'Pause the fleet');
    await condition(page).toBe('Paused');
  });

  it('can be neither driven nor read by a page from another origin', async () => {
    const desk = new Desk({ 'site.yaml': SITE });
    const site = await serve(desk, ...DEMO);
    const stranger = new StandInSite('<!doctype html><form method="post" enctype="text/plain"></form>');
    onTestFinished(() => {
      stranger.stop();
    });
    const page = await visit(await stranger.start());

    const outcomes = await page.evaluate(async (url) => {
      const body = JSON.stringify({ id: 'x', pickup: 'in', dropoff: 'out' });
      const attempts = await Promise.allSettled([
        fetch(`${url}/api/tasks`, { method: 'POST', body, mode: 'no-cors' }),
        fetch(`${url}/api/tasks`, { method: 'POST', body, headers: { 'content-type': 'application/json' } }),
        fetch(`${url}/api/robots`),
      ]);
      return attempts.map(({ status }) => status);
    }, site.url);
    // The first is answered, but a page may not read such an answer.
    expect(outcomes.slice(1)).toEqual(['rejected', 'rejected']);
    const [answer] = await Promise.all([
      page.waitForResponse(`${site.url}/api/pause`),
      page.waitForURL(`${site.url}/api/pause`),
      page.locator('form').evaluate((form: HTMLFormElement, url) => {
        form.action = `${url}/api/pause`;
        form.submit();
      }, site.url),
    ]);
    expect(answer.status()).toBe(403);
    expect([await site.tasks(), (await statusOf(site)).isPaused]).toEqual([[], false]);
  });
});

function cornersOf({ area }: Closure): string {
  const corners = area && 'polygon' in area ? area.polygon : [];
  return corners.map((corner) => corner.map((metres) => Number(metres.toFixed(1))).join()).join(' ');
}
