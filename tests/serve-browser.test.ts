import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { defineScenario } from '@fleetweave/core';
import { startSite } from '@fleetweave/vda5050';
import { dashboardHtml } from '@fleetweave/viewer';
import { expect, it, onTestFinished } from 'vitest';
import { describeInChromium, soon } from './support/browser.js';

const TOKEN = 'a-token-for-this-test';
const scenario = defineScenario({
  map: { bounds: [0, 0, 10, 6] },
  robots: [{ id: 'amr-1', radius: 0.35, start: [1, 1] }],
});

describeInChromium('a browser that has given the token', (_open, visit) => {
  it('drives the site from the dashboard, and from no other page', async () => {
    const site = await startSite(scenario, {
      port: 0,
      brokerPort: 0,
      token: TOKEN,
      page: dashboardHtml({ scenario }),
    });
    onTestFinished(() => site.stop());
    const page = await visit(site.url, { httpCredentials: { username: 'anyone', password: TOKEN } });
    await page.getByRole('button', { name: 'Pause the fleet' }).click();
    await soon(() => page.getByRole('button', { name: /^Resume/ }).count()).toBe(1);

    const elsewhere = createServer((_request, response) => {
      response.setHeader('content-type', 'text/html');
      response.end(`<form method="post" action="${site.url}/api/resume"><button>Win a prize</button></form>`);
    }).listen(0, '127.0.0.1');
    onTestFinished(() => void elsewhere.close());
    await once(elsewhere, 'listening');
    await page.goto(`http://127.0.0.1:${(elsewhere.address() as AddressInfo).port}`);
    const [response] = await Promise.all([page.waitForResponse(/resume$/), page.getByRole('button').click()]);
    expect([response.status(), site.controller.status().isPaused]).toEqual([403, true]);
  });
});
