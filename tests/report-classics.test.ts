import { expect, it } from 'vitest';
import { describeInChromium } from './support/browser.js';
import { Desk } from './support/cli.js';
import { cellsOf, openReport } from './support/report.js';

describeInChromium('the report of real runs', (open) => {
  async function reportOf(command: string) {
    const desk = new Desk();
    const outcome = await desk.run(...command.split(' '), '--effort', 'first', '--out', 'results');
    expect(outcome).toMatchObject({ status: 0 });
    return openReport(open, desk.read('results/report.html'));
  }

  it('shows that fixed routes fail in a passing bay, where centralized planning succeeds', async () => {
    const page = await reportOf(
      'compare builtin:passing-bay --strategies decoupled+no-reroute,centralized --seeds 2 --time-limit 20',
    );
    expect(await page.locator('.findings li').first().textContent()).toBe(
      'Of 2 instances, centralized solved all; decoupled+no-reroute solved none.',
    );
    expect(await page.locator('.failure').textContent()).toMatch(
      /Gave up in 2 runs.*"eastbound" and "westbound"/,
    );
    expect(await page.locator('.player').count()).toBe(2);
    expect(await page.locator('.diagram .blocked').getAttribute('d')).toMatch(/^M/);
  });

  it('shows that plain product-space search collapses with fleet size, where decoupled does not', async () => {
    // The limit is far from both: decoupled needs a tenth of it, and product-space search far more.
    const page = await reportOf(
      'compare builtin:open-floor --strategies decoupled,centralized+rrt-connect --robots 2,32 --seeds 1 --time-limit 3',
    );
    expect((await cellsOf(page, 'Runs in open-floor')).map((cells) => cells.slice(0, 3))).toEqual([
      ['2', 'decoupled', '1 of 1'],
      ['2', 'centralized+rrt-connect', '1 of 1'],
      ['32', 'decoupled', '1 of 1'],
      ['32', 'centralized+rrt-connect', '0 of 1'],
    ]);
    expect(await page.locator('.findings').textContent()).toContain(
      'decoupled solved every run up to 32 robots, the most tried; centralized+rrt-connect solved every run up to 2 robots.',
    );
  });
});
