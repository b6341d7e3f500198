import { existsSync } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, type Browser, type BrowserContextOptions, type Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished } from 'vitest';

/** The shell is the same engine with no windows, and opens a page in half the time. */
const CHROMIUM = ['chromium-headless-shell', 'chromium']
  .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
  .find((path) => existsSync(path));

const VIEWPORT = { width: 1280, height: 800 };

const QUIET_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** What a page will show, once it has caught up. */
export const soon = <Value>(read: () => Promise<Value>): ReturnType<typeof expect.poll<Promise<Value>>> =>
  expect.poll(read, { timeout: 20_000 });

/** Opens HTML as a file. The test fails if the page asks for anything else, throws, or logs an error. */
export type OpenPage = (html: string, options?: BrowserContextOptions) => Promise<Page>;

/** Opens a page of a server that the test started. The test fails if the page throws, or asks any other host. */
export type VisitPage = (url: string, options?: BrowserContextOptions) => Promise<Page>;

/** A suite with one real browser. Without Chromium it is skipped, except in CI, where it fails. */
export function describeInChromium(name: string, body: (open: OpenPage, visit: VisitPage) => void): void {
  const isSkipped = CHROMIUM === undefined && !process.env.CI;
  if (isSkipped) console.warn(`SKIPPED "${name}": there is no chromium on the PATH.`);

  describe.skipIf(isSkipped)(name, () => {
    let browser: Browser;
    const idle = new Map<string, Page>();
    beforeAll(async () => {
      if (CHROMIUM === undefined) throw new Error('There is no chromium on the PATH. Install it.');
      browser = await chromium.launch({ executablePath: CHROMIUM, args: QUIET_FLAGS });
    });
    afterAll(() => browser.close());
    async function borrow(options: BrowserContextOptions): Promise<Page> {
      // A new page is a new process, which takes longer to start than most tests take.
      const key = JSON.stringify(options);
      const page = idle.get(key) ?? (await browser.newPage({ viewport: VIEWPORT, ...options }));
      idle.delete(key);
      onTestFinished(async () => {
        await reset(page, options);
        idle.set(key, page);
      });
      return page;
    }
    body(
      async (html, options) => openWatched(await borrow({ offline: true, ...options }), html),
      async (url, options = {}) => visitWatched(await borrow(options), url),
    );
  });
}

/** Undoes what a test may have done to its page. */
async function reset(page: Page, options: BrowserContextOptions): Promise<void> {
  const { colorScheme = 'light', reducedMotion = 'no-preference', viewport } = options;
  page.removeAllListeners();
  await page.goto('about:blank');
  await page.emulateMedia({ media: null, colorScheme, reducedMotion });
  await page.setViewportSize(viewport ?? VIEWPORT);
  await page.mouse.move(0, 0);
}

async function openWatched(page: Page, html: string): Promise<Page> {
  const folder = await mkdtemp(join(tmpdir(), 'fleetweave-page-'));
  const file = join(folder, 'page.html');
  const address = pathToFileURL(file).href;
  await writeFile(file, html);

  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(`threw: ${error.message}`));
  page.on('console', (message) => {
    if (message.type() === 'error') faults.push(`logged: ${message.text()}`);
  });
  page.on('request', (request) => {
    if (request.url() !== address) faults.push(`requested: ${request.url()}`);
  });
  onTestFinished(async () => {
    await rm(folder, { recursive: true });
    expect(faults).toEqual([]);
  });

  await page.goto(address);
  return page;
}

async function visitWatched(page: Page, url: string): Promise<Page> {
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(`threw: ${error.message}`));
  page.on('request', (request) => {
    if (new URL(request.url()).hostname !== new URL(url).hostname) faults.push(`requested: ${request.url()}`);
  });
  onTestFinished(() => {
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}
