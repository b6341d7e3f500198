import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { defineScenario, InputError, type Scenario } from '@fleetweave/core';
import { connectAsync } from 'mqtt';
import { expect, it, onTestFinished } from 'vitest';
import type { SiteOptions } from './options.js';
import { startSite, type Site } from './start-site.js';

const PATIENCE = { timeout: 20_000, interval: 10 };

function scenarioOf(id: string): Scenario {
  return defineScenario({ map: { bounds: [0, 0, 10, 6] }, robots: [{ id, radius: 0.35, start: [1, 1] }] });
}

async function start(options: SiteOptions, id = 'amr-1'): Promise<Site> {
  const brokerPort = options.broker ? undefined : 0;
  const site = await startSite(scenarioOf(id), { port: 0, brokerPort, ...options });
  onTestFinished(() => site.stop());
  return site;
}

function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'fleetweave-'));
  onTestFinished(() => {
    rmSync(folder, { recursive: true });
  });
  return folder;
}

const portOf = (url: string): number => Number(new URL(url).port);

// No machine has 192.0.2.1, so not even a fault could open a port there.
it.each<[SiteOptions, string]>([
  [{ host: '192.0.2.1' }, 'drop `host`'],
  [{ brokerHost: '192.0.2.1' }, 'drop `brokerHost`'],
  [{ token: 'secret' }, '16 or more'],
  [{ port: 1.5 }, 'whole number'],
  [{ broker: { url: 'no broker' } }, 'like mqtt://'],
  [{ broker: { url: 'no broker' }, brokerPort: 0 }, 'Drop one of the two'],
  [{ prefix: 'uagv/+' }, 'no wildcard'],
  [{ prefix: 'uagv/v2/' }, 'no "/" at its end'],
  [{ speed: 0 }, 'positive'],
])('refuses %j before it writes anything', async (options, fix) => {
  const state = scratchFolder();
  const starting = start({ ...options, state, demo: true });
  await expect(starting).rejects.toThrow(InputError);
  await expect(starting).rejects.toThrow(fix);
  expect(readdirSync(state)).toEqual([]);
});

it.each(['amr#1', 'a+b', 'a/b/c', '/amr'])('refuses the robot "%s", which no topic can name', async (id) => {
  await expect(start({}, id)).rejects.toThrow('cannot be named in a topic');
});

it('gives up its folder and its ports, both when it cannot start and when it is stopped', async () => {
  const state = scratchFolder();
  const other = await start({});
  const ports = { port: portOf(other.url), brokerPort: portOf(other.broker) };
  await expect(start({ state, brokerPort: ports.brokerPort })).rejects.toThrow('is in use');

  const events = await fetch(`${other.url}/api/events`);
  await Promise.all([other.stop(), other.stop(), other.ended]);
  await expect(events.text()).rejects.toThrow();
  const { url, broker } = await start({ state, ...ports });
  expect({ url, broker }).toEqual({ url: other.url, broker: other.broker });
});

it('runs a demo under its own prefix, on a broker that asks for the token', async () => {
  const token = 'a:token/with%signs@';
  const { controller, broker } = await start({ demo: true, token, prefix: 'hall/v2' }, 'acme/amr-1');
  await expect.poll(() => controller.robots(), PATIENCE).toMatchObject([{ state: 'idle' }]);
  for (let tries = 0; tries < 2; tries++)
    await expect(connectAsync(broker, { reconnectPeriod: 0 })).rejects.toThrow('Not authorized');
  expect(controller.notices().filter(({ message }) => message.includes('not the token'))).toHaveLength(1);
});

it('fails its health check while its broker is away, and says why', async () => {
  const host = await start({});
  const { url, controller } = await start({ broker: { url: host.broker } });
  const health = async (): Promise<number> => (await fetch(`${url}/api/health`)).status;
  expect(await health()).toBe(200);

  await host.stop();
  await expect.poll(health, PATIENCE).toBe(503);
  expect(JSON.stringify(controller.notices())).toContain(`no connection to the broker at ${host.broker}`);
  await start({ brokerPort: portOf(host.broker) });
  await expect.poll(health, PATIENCE).toBe(200);
});
