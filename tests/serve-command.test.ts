import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { loadScenario } from '@fleetweave/formats';
import { startSite } from '@fleetweave/vda5050';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { makeCertificates } from './support/certificates.js';
import { Desk } from './support/cli.js';
import { describeWithMosquitto, Mosquitto } from './support/mosquitto.js';
import { serve, type Served } from './support/serve.js';

const SITE = `version: 1
map: { bounds: [0, 0, 14, 8] }
defaults: { radius: 0.35, maxSpeed: 1.5 }
robots:
  - { id: amr-1, start: [1, 1] }
  - { id: amr-2, start: [1, 7], margin: 0.05 }
stations: { rack: [4, 2], pack: [12, 6] }
`;
const ANY_PORTS = ['--port', '0', '--broker-port', '0'];
const TOKEN = 'a-token-for-this-test';
const PATIENCE = { timeout: 40_000, interval: 20 };

const taskOf = (id: string) => ({ id, pickup: 'rack', dropoff: 'pack', dwell: 1 });
const statesOf = async (site: Served) => (await site.tasks()).map(({ state }) => state);

async function expectRefusal(desk: Desk, args: readonly string[], fix: string): Promise<string> {
  const { status, stdout, stderr } = await desk.run('serve', 'site.yaml', ...args);
  expect({ status, stdout, stderr }).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(fix) as string,
  });
  return stderr;
}

function setVariable(name: string, value: string): void {
  vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
}

/** Holds a port of loopback for one test, and gives its number; or 0, if another program holds it already. */
async function occupy(port: number): Promise<string> {
  const server = createServer().listen(port, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening').catch(() => undefined);
  return String((server.address() as AddressInfo | null)?.port ?? 0);
}

describe('a real site', () => {
  it('keeps acknowledged tasks through kill -9, in a folder that only one controller at a time may use', async () => {
    const desk = new Desk({ 'site.yaml': SITE });
    const first = await serve(desk, 'site.yaml');
    expect(first.state).toBe('site.state');
    await expectRefusal(desk, ANY_PORTS, 'site.state');
    const ids = ['t1', 't2', 't3'];
    for (const id of ids) expect((await first.post('/api/tasks', taskOf(id))).status).toBe(201);
    const { stderr } = await first.stop('SIGKILL');
    expect(stderr).toContain('note: amr-1 has no margin');

    const second = await serve(desk, 'site.yaml');
    expect(await second.tasks()).toMatchObject(ids.map((id) => ({ id, state: 'queued' })));
    expect((await second.post('/api/tasks', taskOf('t1'))).status).toBe(200);
    expect(await second.stop('SIGINT')).toMatchObject({ status: 0 });
    await expectRefusal(desk, [...ANY_PORTS, '--demo', '--state', 'site.state'], 'state of a real site');
  });

  it('refuses busy ports', async () => {
    const desk = new Desk({ 'site.yaml': SITE });
    const busy = await occupy(0);
    await expectRefusal(desk, [...ANY_PORTS, '--port', busy], 'give another --port');
    await expectRefusal(desk, [...ANY_PORTS, '--broker-port', busy, '--demo'], 'give another --broker-port');
  });

  // No machine has 192.0.2.1, so not even a fault could open a port there.
  it.each([
    [['--host', '192.0.2.1'], 'Set a token (FLEETWEAVE_TOKEN or --token-file), or drop --host'],
    [['--port', '65536'], 'a port from 0 to 65535'],
    [['--broker-ca', 'site.yaml'], 'Name that with --broker'],
    [['--token-file', 'missing'], 'Cannot read the file of --token-file'],
  ])('refuses %j, and writes nothing', async (flags, fix) => {
    const desk = new Desk({ 'site.yaml': SITE });
    await expectRefusal(desk, [...ANY_PORTS, ...flags], fix);
    expect(desk.list()).toEqual(['site.yaml']);
  });
});

describe('a demo', () => {
  it('starts though the usual broker port is busy, says where it is, and leaves nothing behind', async () => {
    const desk = new Desk({ 'site.yaml': SITE, token: `${TOKEN}\r\n` });
    const busy = await occupy(1883);
    const { child, outcome } = desk.start(
      'serve',
      'site.yaml',
      '--demo',
      '--port',
      '0',
      '--token-file',
      'token',
    );
    const [banner] = (await once(child.stdout, 'data')) as [string];
    const url = /http:\/\/127\.0\.0\.1:\d+/.exec(banner)?.[0] ?? '';
    const get = (path: string) => fetch(url + path, { headers: { authorization: `Bearer ${TOKEN}` } });
    expect((await fetch(url)).status).toBe(401);
    expect(await (await get('/')).text()).toContain('<title>site.yaml');
    await expect
      .poll(async (): Promise<unknown> => (await get('/api/robots')).json(), PATIENCE)
      .toMatchObject([{ state: 'idle' }, { state: 'idle' }]);

    child.kill('SIGTERM');
    const { status, stdout, stderr } = await outcome;
    expect(status).toBe(0);
    expect(stdout).toMatch(new RegExp(`Broker +mqtt://127.0.0.1:(?!${busy} )`));
    expect(stdout + stderr).not.toMatch(new RegExp(`${TOKEN}|margin|warning`));
    expect(desk.list()).toEqual(['site.yaml', 'token']);
  });

  it('carries on after kill -9 with a load on board', async () => {
    const desk = new Desk({ 'site.yaml': SITE });
    const flags = ['site.yaml', '--demo', '--state', 'state', '--robots', '1'];
    const first = await serve(desk, ...flags, '--speed', '3');
    for (const id of ['t1', 't2']) await first.post('/api/tasks', taskOf(id));
    await expect.poll(async () => (await first.tasks())[0].pickedAt, PATIENCE).toBeDefined();
    const [{ pickedAt }] = await first.tasks();
    await first.stop('SIGKILL');

    const second = await serve(desk, ...flags, '--speed', '20');
    await expect.poll(() => statesOf(second), PATIENCE).toEqual(['done', 'done']);
    expect((await second.tasks())[0].pickedAt).toBe(pickedAt);
    expect(await second.stop()).toMatchObject({ status: 0 });
    await expectRefusal(desk, [...ANY_PORTS, '--state', 'state'], 'state of a demo');
  });
});

describeWithMosquitto("a site's own broker", () => {
  const PASSWORD = 'a pass/word';

  it('is reached with TLS, a certificate and a password, and each mistake gets its fix', async () => {
    const desk = new Desk({ 'site.yaml': SITE, users: `fleet:${PASSWORD}\n`, password: `${PASSWORD}\n` });
    const path = (name: string) => join(desk.folder, name);
    makeCertificates(desk.folder, { broker: 'IP:127.0.0.1', fleet: 'DNS:fleet' });
    execFileSync('mosquitto_passwd', ['-U', path('users')]);
    const { port } = await Mosquitto.start([
      // Started by root, it would otherwise become a user that cannot read these files.
      'user root',
      `password_file ${path('users')}`,
      `cafile ${path('ca.pem')}`,
      `certfile ${path('broker.pem')}`,
      `keyfile ${path('broker.key')}`,
      'require_certificate true',
    ]);
    const url = `mqtts://fleet@127.0.0.1:${port}`;
    const [ca, cert, key] = ['ca.pem', 'fleet.pem', 'fleet.key'].map((name) => desk.read(name));

    const scenario = await loadScenario(path('site.yaml'));
    const good = { url, password: PASSWORD, ca, cert, key };
    for (const [mistake, fix] of [
      [{ password: 'wrong' }, 'refused the user name or password'],
      [{ ca: undefined }, 'Give its authority with `broker.ca`'],
      [{ cert: undefined, key: undefined }, '`broker.cert` and `broker.key`'],
      [{ url: url.replace('127.0.0.1', 'localhost') }, 'a certificate for another host'],
    ] as const) {
      await expect(startSite(scenario, { port: 0, broker: { ...good, ...mistake } })).rejects.toThrow(fix);
    }

    const tls = ['--broker-ca', 'ca.pem', '--broker-cert', 'fleet.pem', '--broker-key', 'fleet.key'];
    await expectRefusal(
      desk,
      ['--port', '0', '--broker', url, ...tls.slice(2)],
      'Give its authority with --broker-ca',
    );
    await expectRefusal(
      desk,
      ['--port', '0', '--broker', url, ...tls.slice(0, 2)],
      '--broker-cert and --broker-key',
    );
    setVariable('FLEETWEAVE_BROKER_PASSWORD', 'outdated');
    const refusal = await expectRefusal(
      desk,
      ['--port', '0', '--broker', url, ...tls],
      'user name or password. Put the name in the URL (user@host), and the password in FLEETWEAVE_BROKER_PASSWORD',
    );
    expect(refusal).not.toContain('outdated');

    const flags = ['--broker', url, ...tls, '--broker-password-file', 'password', '--demo', '--speed', '20'];
    const site = await serve(desk, 'site.yaml', ...flags);
    await site.post('/api/tasks', taskOf('t1'));
    await expect.poll(() => statesOf(site), PATIENCE).toEqual(['done']);
    expect(site.broker).toBe(`mqtts://127.0.0.1:${port}`);
    expect(JSON.stringify(await site.stop())).not.toContain(PASSWORD);
  });
});
