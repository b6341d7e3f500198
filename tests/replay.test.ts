import {
  defineScenario,
  gridToWorld,
  type GridMap,
  type Plan,
  type Point,
  type RobotPlan,
  type Scenario,
} from '@fleetweave/core';
import { replayHtml } from '@fleetweave/viewer';
import { buildSync } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { BrowserContextOptions, Page } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { describeInChromium, soon } from './support/browser.js';
import { colourAt, onPage, pixelsPerMetre } from './support/floor.js';

const VIEWER = fileURLToPath(new URL('../apps/viewer', import.meta.url));

/** "east" drives straight through the middle, while the long "north" waits for it. */
function crossing(east = 'east', north = 'north'): { scenario: Scenario; plan: Plan } {
  const scenario = defineScenario({
    version: 1,
    map: {
      bounds: [0, 0, 12, 8],
      obstacles: [
        { circle: { center: [10, 7], radius: 0.5 } },
        {
          polygon: [
            [1, 6],
            [3, 6],
            [1, 7.5],
          ],
        },
      ],
    },
    robots: [
      { id: east, radius: 0.4, margin: 0.2, start: [1, 4], goal: [11, 4] },
      {
        id: north,
        footprint: [
          [-0.3, -0.3],
          [1, -0.3],
          [1, 0.3],
          [-0.3, 0.3],
        ],
        maxSpeed: 1.5,
        start: [6, 1, Math.PI / 2],
        goal: [6, 6],
      },
    ],
  });
  const northAt = (t: number, y: number) => ({ t, x: 6, y, theta: Math.PI / 2 });
  const plan = solved([
    {
      id: east,
      soloCost: 10,
      trajectory: [
        { t: 0, x: 1, y: 4, theta: 0 },
        { t: 10, x: 11, y: 4, theta: 0 },
      ],
    },
    {
      id: north,
      soloCost: 5,
      trajectory: [northAt(0, 1), northAt(1, 2), northAt(6, 2), northAt(10, 6)],
      waits: [{ for: east, from: 1, to: 6, x: 6, y: 4 }],
    },
  ]);
  return { scenario, plan };
}

function solved(robots: RobotPlan[]): Plan {
  const metrics = { sumOfCosts: 20, makespan: 10, soloCost: 15, firstPlanMs: 2, planningMs: 31 };
  return { version: 1, kind: 'plan', status: 'solved', strategy: 'decoupled', seed: 1, metrics, robots };
}

const seek = (page: Page, time: number) => page.getByRole('slider', { name: 'Time' }).fill(String(time));
const timeOf = async (page: Page) => parseFloat(await page.getByRole('timer').innerText());

describeInChromium('a replay', (open) => {
  /** Opens a replay at rest, with a way to look at any place on its floor. */
  async function show(source: Parameters<typeof replayHtml>[0], options?: BrowserContextOptions) {
    const page = await open(replayHtml(source), { reducedMotion: 'reduce', ...options });
    const find = (...place: Point) => onPage(page, source.scenario.map, place);
    const look = (layer: Parameters<typeof colourAt>[1], ...place: Point) =>
      soon(async () => colourAt(page, layer, await find(...place)));
    return { page, find, look };
  }

  it('shows the headline figures, the map, the routes and the goals', async () => {
    const { page, look } = await show({ ...crossing(), title: 'Crossing' });
    expect(await page.title()).toBe('Crossing');
    expect(await page.locator('header dd').allInnerTexts()).toEqual(['10.0 s', '20.0 s', '+33.3%', '31 ms']);
    await look('map', 10, 7).toBe('wall');
    await look('map', 1.5, 6.5).toBe('wall');
    await look('map', 10, 1).toBe('floor');
    await look('routes', 3, 4).toBe('faint');
    await page.getByRole('button', { name: 'Show all routes' }).click();
    await look('routes', 3, 4).toBe('nothing');
    await look('routes', 11.4, 4).toBe('faint');
  });

  it('draws true footprints, turned and with their margins, where they are at the time', async () => {
    const { page, look } = await show(crossing());
    await seek(page, 3);
    await look('fleet', 4, 4.3).toBe('moving');
    await look('fleet', 4, 4.5).toBe('faint');
    await look('fleet', 4, 3.3).toBe('nothing');
    await look('fleet', 4.15, 4).toBe('floor');
    await look('fleet', 3.85, 4).toBe('moving');
    await look('fleet', 6.2, 2.9).toBe('waiting');
    await look('fleet', 6.8, 2).toBe('nothing');
    await seek(page, 10);
    await look('fleet', 11, 4.3).toBe('arrived');
    expect(await page.getByRole('list', { name: 'Legend' }).innerText()).toContain('Arrived 2');
  });

  it('follows arcs, on a map far from the origin', async () => {
    const [x, y] = [500_000.3, 5_000_000.3];
    const scenario = defineScenario({
      version: 1,
      map: { bounds: [x - 1, y - 1, x + 5, y + 5], obstacles: [] },
      robots: [{ id: 'a', radius: 0.3, start: [x, y], goal: [x + 4, y + 4] }],
    });
    const trajectory = [
      { t: 0, x, y, theta: 0, curvature: 0.25 },
      { t: 8, x: x + 4, y: y + 4, theta: Math.PI / 2 },
    ];
    const { page, look } = await show({ scenario, plan: solved([{ id: 'a', trajectory }]) });
    const halfway: Point = [x + 4 * Math.SQRT1_2, y + 4 - 4 * Math.SQRT1_2];
    await look('routes', ...halfway).toBe('faint');
    await seek(page, 4);
    await look('fleet', halfway[0] + 0.18, halfway[1] - 0.18).toBe('moving');
  });

  it('plays on opening, stops at the end, starts again and pauses', async () => {
    const { page } = await show(crossing(), { reducedMotion: 'no-preference' });
    await soon(() => timeOf(page)).toBeGreaterThan(0);
    await page.getByLabel('Playback speed').selectOption('64');
    await soon(() => timeOf(page)).toBe(10);
    await page.getByLabel('Playback speed').selectOption('0.25');
    await page.getByRole('button', { name: 'Play' }).click();
    await page.locator('.floor').press('Space');
    await page.getByRole('button', { name: 'Play' }).waitFor();
    expect(await timeOf(page)).toBeLessThan(10);
  });

  it('tells of a clicked robot: its costs, its limits, its speed and whom it waits for', async () => {
    const { page, find, look } = await show(crossing());
    await page.mouse.click(...(await find(6.2, 1.9)));
    const details = page.getByRole('region', { name: 'Selected robot' });
    expect(await details.locator('.metrics dd').allInnerTexts()).toEqual(['10.0 s', '5.0 s', '+5.0 s']);
    expect(await details.innerText()).toMatch(/Max speed\s+1.5 m\/s\s+Max acceleration\s+Unlimited/);

    await details.getByRole('button', { name: /^east/ }).click();
    expect(await timeOf(page)).toBe(3.5);
    expect(await details.locator('.doing').innerText()).toMatch(/Waiting for east\s+0.00 m\/s/);
    await look('fleet', 6, 4).toBe('floor');
    const middleOf = (selector: string) =>
      details.locator(selector).evaluate((mark) => {
        const { left, right } = mark.getBoundingClientRect();
        return (left + right) / 2;
      });
    expect(await middleOf('.cursor')).toBeCloseTo(await middleOf('.wait-bands rect'), 0);

    await details.getByRole('img', { name: 'Velocity profile' }).click({ position: { x: 270, y: 60 } });
    expect(await details.locator('.doing').innerText()).toMatch(/Moving\s+1.00 m\/s/);
    await page.mouse.click(...(await find(9, 1)));
    expect(await details.count()).toBe(0);
  });

  it('lists the most delayed first, and lets the keyboard pick one and come back', async () => {
    const { page } = await show(crossing());
    const rows = page.getByRole('list', { name: 'Robots' }).getByRole('button');
    expect(await rows.first().innerText()).toMatch(/north\s+10.0 s\s+\+5.0 s/);
    await page.getByRole('searchbox').fill('EA');
    await rows.press('Enter');
    expect(await page.locator('h2').innerText()).toBe('east');
    await page.keyboard.press('Escape');
    expect(await page.locator(':focus').innerText()).toMatch(/^east/);
  });

  it('pans, zooms and fits by mouse and by keyboard', async () => {
    const { page, find } = await show(crossing());
    const fitted = await pixelsPerMetre(page);
    const [x, y] = await find(10, 7);
    await page.mouse.move(x, y);
    await page.mouse.wheel(0, -300);
    await soon(() => pixelsPerMetre(page)).toBeGreaterThan(2 * fitted);
    expect(await colourAt(page, 'map', [x, y])).toBe('wall');

    await page.mouse.down();
    await page.mouse.move(x - 200, y + 200, { steps: 3 });
    await page.mouse.up();
    await soon(() => colourAt(page, 'map', [x - 200, y + 200])).toBe('wall');

    await page.keyboard.press('f');
    await soon(() => pixelsPerMetre(page)).toBe(fitted);
    await page.keyboard.press('ArrowRight');
    await soon(() => colourAt(page, 'map', [x - 60, y])).toBe('wall');
    await page.keyboard.press('+');
    await soon(() => pixelsPerMetre(page)).toBeCloseTo(1.5 * fitted, 1);
  });

  it('fits a phone, where a tap picks and a pinch zooms', async () => {
    const source = { ...crossing('e'.repeat(200)), title: 't'.repeat(60) };
    const { page, find } = await show(source, { viewport: { width: 320, height: 700 }, hasTouch: true });
    const pageWidth = () => page.evaluate(() => document.documentElement.scrollWidth);
    expect(await pageWidth()).toBe(320);
    await page.touchscreen.tap(...(await find(1, 4)));
    expect(await page.locator('h2').innerText()).toMatch(/^eee/);
    expect(await pageWidth()).toBe(320);

    const fitted = await pixelsPerMetre(page);
    const [x, y] = await find(6, 4);
    const fingers = (apart: number) => [
      { id: 0, x: x - apart, y },
      { id: 1, x: x + apart, y },
    ];
    const screen = await page.context().newCDPSession(page);
    await screen.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: fingers(30) });
    await screen.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: fingers(90) });
    await screen.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await soon(() => pixelsPerMetre(page)).toBeCloseTo(3 * fitted, 1);
  });

  it('repaints when the system turns dark', async () => {
    const { page, look } = await show(crossing());
    await look('map', 10, 7).toBe('wall');
    await page.emulateMedia({ colorScheme: 'dark' });
    expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe(
      'rgb(21, 26, 34)',
    );
    await look('map', 10, 7).toBe('wall');
  });

  it('shows the map, starts, goals and reason of an unsolved plan', async () => {
    const { scenario, plan } = crossing();
    const reason = 'Robots "<b>" & "north" block each other at (6, 4).';
    const { page, look } = await show({ scenario, plan: { ...plan, status: 'failed', reason, robots: [] } });
    expect(await page.getByRole('alert').innerText()).toBe(reason);
    expect(await page.getByRole('slider').count()).toBe(0);
    await look('map', 10, 7).toBe('wall');
    await look('fleet', 1, 4.3).toBe('parked');
    await look('routes', 11.4, 4).toBe('faint');
  });

  it('keeps names that look like markup as text', async () => {
    const title = '</title><!--<script>&amp;';
    const { page } = await show({ ...crossing('<script>', '</script>'), title });
    expect([await page.title(), await page.locator('h1').innerText()]).toEqual([title, title]);
    await page.getByRole('button', { name: '</script>' }).click();
    await seek(page, 2);
    expect(await page.locator('h2').innerText()).toBe('</script>');
    expect(await page.locator('.doing').innerText()).toContain('Waiting for <script>');
    expect(await page.locator('script').count()).toBe(2);
  });

  it('places a 4000 by 4000 grid by its yawed origin', async () => {
    const blocked = new Uint8Array(4000 * 4000);
    for (let row = 0; row < 1000; row++) blocked.fill(1, row * 4000 + 3000, (row + 1) * 4000);
    const map: GridMap = {
      kind: 'grid',
      width: 4000,
      height: 4000,
      resolution: 0.05,
      origin: { x: -30, y: 12, theta: 0.5 },
      blocked,
    };
    const { look } = await show({ scenario: { map, robots: [] }, plan: solved([]) });
    await look('map', ...gridToWorld(map, 3100, 900)).toBe('edge');
    await look('map', ...gridToWorld(map, 2900, 900)).toBe('floor');
    await look('map', ...gridToWorld(map, 3100, 1100)).toBe('floor');
    await look('map', ...gridToWorld(map, -200, 2000)).toBe('nothing');
  });

  it.each([
    { count: 1000, knots: 200 },
    { count: 10_000, knots: 20 },
  ])('opens with $count robots of $knots knots, and finds the last', async ({ count, knots }) => {
    const robots = Array.from({ length: count }, (_, index) => ({
      id: `r${index}`,
      trajectory: Array.from({ length: knots }, (_, t) => ({
        t,
        x: 1 + (index % 100) + t / knots,
        y: 1 + Math.floor(index / 100),
        theta: 0,
      })),
    }));
    const [model] = crossing().scenario.robots;
    const scenario: Scenario = {
      map: { kind: 'shapes', bounds: [0, 0, 102, 102], obstacles: [] },
      robots: robots.map(({ id, trajectory }) => ({
        ...model,
        id,
        start: trajectory[0],
        goal: trajectory[knots - 1],
      })),
    };
    const { page, look } = await show({ scenario, plan: solved(robots) });
    await seek(page, knots - 1);
    await look('fleet', 101, count / 100).toBe('arrived');
    await page.getByRole('searchbox').fill(`r${count - 1}`);
    await page.getByRole('list', { name: 'Robots' }).getByRole('button').click();
    expect(await page.locator('h2').innerText()).toBe(`r${count - 1}`);
  });

  it('lets two players on one page share a clock, each with a view of its own', async () => {
    const script = bundle(`
      import { replayOf } from './src/replay/replay.js';
      import { Clock } from './src/replay/clock.js';
      import { RecordedFleet } from './src/replay/recorded-fleet.js';
      import { Player } from './src/player/player.js';
      const { map, tracks } = replayOf(${JSON.stringify(crossing())});
      const clock = new Clock(10);
      for (const host of document.querySelectorAll('section'))
        new Player(host, { map, fleet: new RecordedFleet(tracks, clock) });
      document.querySelector('input').onclick = () => clock.seek(5);`);
    const style = bundle(`@import './src/player/player.css'; section { height: 300px }`, 'css');
    const page = await open(
      `<style>${style}</style><input type="button"><section></section><section></section><script>${script}</script>`,
    );
    const middles = () =>
      page
        .locator('canvas.fleet')
        .evaluateAll((canvases: HTMLCanvasElement[]) =>
          canvases.map(
            (canvas) =>
              canvas.getContext('2d')?.getImageData(canvas.width / 2, canvas.height / 2, 1, 1).data[3],
          ),
        );
    await page.getByRole('button', { name: 'Zoom in' }).first().click();
    await soon(
      async () =>
        new Set(await page.locator('.scale-bar').evaluateAll((bars) => bars.map((bar) => bar.outerHTML)))
          .size,
    ).toBe(2);
    expect(await middles()).toEqual([0, 0]);
    await page.locator('input').click();
    await soon(middles).toEqual([255, 255]);
  });

  it('is written by the built package in a browser just as by the source in Node', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'fleetweave-viewer-'));
    onTestFinished(() => {
      rmSync(folder, { recursive: true });
    });
    execFileSync(process.execPath, [join(VIEWER, 'build.js'), folder]);
    const page = await open('<!doctype html>');
    await page.addScriptTag({
      content: bundle(`
        import { replayHtml } from ${JSON.stringify(join(folder, 'index.js'))};
        document.body.textContent = replayHtml(${JSON.stringify(crossing())});`),
    });
    expect(await page.locator('body').textContent()).toBe(replayHtml(crossing()));
  });
});

/** Bundles for a browser, so any use of a Node module is an error. */
function bundle(contents: string, loader: 'js' | 'css' = 'js'): string {
  return buildSync({
    stdin: { contents, loader, resolveDir: VIEWER },
    nodePaths: [join(VIEWER, '../../node_modules')],
    conditions: ['@fleetweave/source'],
    bundle: true,
    write: false,
  }).outputFiles[0].text;
}
