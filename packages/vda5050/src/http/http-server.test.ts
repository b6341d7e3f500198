import { once } from 'node:events';
import { request, type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import { text } from 'node:stream/consumers';
import { setImmediate as turn } from 'node:timers/promises';
import { defineScenario, type LiveEvent } from '@fleetweave/core';
import { describe, expect, it, onTestFinished } from 'vitest';
import { startController } from '../master/start-controller.js';
import { MqttBus } from '../mqtt/mqtt-bus.js';
import { MOST_BODY_BYTES } from './body.js';
import { MOST_READERS, MOST_UNREAD_BYTES } from './event-stream.js';
import { startHttp } from './http-server.js';

const SCENARIO = defineScenario({
  map: { bounds: [0, 0, 10, 6] },
  robots: [{ id: 'amr-1', radius: 0.35, start: [1, 1] }],
  stations: { rack: [3, 4], pack: [8, 2] },
});
const TASK = JSON.stringify({ id: 't1', pickup: 'rack', dropoff: 'pack' });
const TOKEN = 'a-token-for-this-test';
const PATIENCE = { timeout: 20_000, interval: 10 };

/** A controller with no broker, and a client that sends only the headers it is given. */
async function openApi(token?: string) {
  const warnings: string[] = [];
  const warn = (message: string) => void warnings.push(message);
  const controller = startController(SCENARIO, new MqttBus(warn), {});
  const server = await startHttp(controller, { port: 0, token, page: '<p>The floor' }, warn);
  onTestFinished(async () => {
    await server.close();
    controller.stop();
  });
  async function open(line: string, body?: string | Buffer, headers?: OutgoingHttpHeaders) {
    const [method, path] = line.split(' ');
    const sent = request(server.url, { method, path, headers, agent: false }).end(body);
    const [response] = (await once(sent, 'response')) as [IncomingMessage];
    return response;
  }
  async function send(...args: Parameters<typeof open>) {
    const response = await open(...args);
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }
  return { controller, url: server.url, warnings, open, send };
}

describe('requests', () => {
  it.each([undefined, 'application/json', 'application/x-www-form-urlencoded', 'text/plain'])(
    'are understood with the content type %s',
    async (type) => {
      const { send } = await openApi();
      const headers = type === undefined ? {} : { 'content-type': type };
      expect(await send('POST /api/tasks', `\ufeff${TASK}`, headers)).toMatchObject({ status: 201 });
      expect(await send('POST /api/pause', undefined, headers)).toMatchObject({ status: 200 });
      expect(await send('POST /api/resume', '{}', headers)).toMatchObject({ status: 200 });
    },
  );

  it.each<[string, string | Buffer | undefined, number, string]>([
    ['POST /api/tasks', undefined, 400, 'no body'],
    ['POST /api/tasks', '{"id":', 400, 'not JSON'],
    ['POST /api/tasks', Buffer.from(TASK.replace('t1', 'é'), 'latin1'), 400, 'UTF-8'],
    ['POST /api/tasks', '[]', 400, 'keys and values'],
    ['POST /api/tasks', 'null', 400, 'keys and values'],
    ['POST /api/tasks', TASK.replace('rack', 'rak'), 400, 'rack'],
    ['POST /api/tasks', TASK.replace('"id":"t1",', ''), 400, 'id is missing'],
    ['POST /api/tasks', TASK.padEnd(MOST_BODY_BYTES + 1), 413, `${MOST_BODY_BYTES} bytes`],
    ['GET /api/tasks?state=qeued', undefined, 400, 'queued'],
    ['GET /api/tasks?limit=0', undefined, 400, 'above 0'],
    ['GET /api/tasks?status=done', undefined, 400, 'not a known key'],
    ['GET /api/tasks/%', undefined, 400, '%25'],
    ['GET /api/task', undefined, 404, 'no such route'],
    ['POST /api/robots//pause', undefined, 404, 'no such route'],
    ['PUT /api/tasks', TASK, 405, 'POST, GET'],
  ])(
    'such as %s (case %#) are refused with a reason, and change nothing',
    async (line, body, status, reason) => {
      const { send, controller } = await openApi();
      const reply = await send(line, body);
      expect(reply.status).toBe(status);
      expect((JSON.parse(reply.body) as { reason: string }).reason).toContain(reason);
      expect([controller.tasks(), controller.status().isPaused]).toEqual([[], false]);
    },
  );

  it('may fill the limit, and may name any id', async () => {
    const { send } = await openApi();
    const id = 'a/b ?é%';
    const body = Buffer.alloc(MOST_BODY_BYTES, ' ');
    body.write(TASK.replace('t1', id));
    expect(await send('POST /api/tasks', body)).toMatchObject({ status: 201 });
    expect(JSON.parse((await send(`GET /api/tasks/${encodeURIComponent(id)}`)).body)).toMatchObject({ id });
  });

  it('get a 500 for a fault of ours, which is logged', async () => {
    const { send, controller, warnings } = await openApi();
    controller.robots = () => {
      throw new Error('out of order');
    };
    expect(await send('GET /api/robots')).toMatchObject({ status: 500 });
    expect(warnings).toEqual([expect.stringContaining('out of order')]);
    expect(await send('HEAD /api/status')).toMatchObject({ status: 200, body: '' });
  });
});

describe('a page', () => {
  it.each<OutgoingHttpHeaders>([
    { origin: 'http://elsewhere.example' },
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' },
    { 'sec-fetch-site': 'cross-site' },
    { 'sec-fetch-site': 'same-site', 'sec-fetch-dest': 'iframe' },
    { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document', origin: 'http://elsewhere.example' },
    { host: 'rebound.example', origin: 'http://rebound.example', 'sec-fetch-site': 'same-origin' },
    { host: '127.0.0.1.rebound.example' },
  ])('from elsewhere, known by %j, can neither drive nor read', async (headers) => {
    const { send, controller } = await openApi();
    for (const line of ['POST /api/pause', 'GET /api/robots', 'OPTIONS /api/tasks'])
      expect(await send(line, undefined, headers)).toMatchObject({ status: 403 });
    expect(controller.status().isPaused).toBe(false);
  });

  it('of our own may do both, may be linked to, and may not be framed', async () => {
    const { send, url } = await openApi();
    expect(await send('POST /api/pause', '', { origin: url })).toMatchObject({ status: 200 });
    for (const host of ['localhost:9000', '[::1]:9000'])
      expect(await send('POST /api/pause', '', { host, origin: `http://${host}` })).toMatchObject({
        status: 200,
      });
    const page = await send('GET /', '', { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' });
    expect(page).toMatchObject({ status: 200, body: '<p>The floor', headers: { 'x-frame-options': 'DENY' } });
    expect(page.headers['content-security-policy']).toContain("frame-ancestors 'none'");
  });
});

describe('a token', () => {
  const basic = (pair: string) => `Basic ${Buffer.from(pair).toString('base64')}`;

  it('guards all but the health check', async () => {
    const { send, controller } = await openApi(TOKEN);
    for (const authorization of ['', 'Bearer', `Bearer ${TOKEN}x`, basic(`${TOKEN}:`)]) {
      for (const line of ['GET /', 'GET /api/events', 'POST /api/pause', 'GET /unknown']) {
        const { status, headers } = await send(line, undefined, { authorization });
        expect([status, headers['www-authenticate']]).toEqual([401, expect.stringMatching(/^Basic /)]);
      }
    }
    expect(controller.status().isPaused).toBe(false);
    expect(await send('GET /api/health')).toMatchObject({ status: 503 });
  });

  it('passes as a bearer or a password under any host name, but not from another origin', async () => {
    const { send } = await openApi(TOKEN);
    for (const authorization of [`Bearer ${TOKEN}`, basic(`anyone:${TOKEN}`)]) {
      const headers = { authorization, host: 'fleet.example', origin: 'https://fleet.example' };
      expect(await send('POST /api/pause', '', headers)).toMatchObject({ status: 200 });
      const foreign = { ...headers, origin: 'https://elsewhere.example' };
      expect(await send('POST /api/pause', '', foreign)).toMatchObject({ status: 403 });
    }
  });
});

describe('the events', () => {
  function eventsOf(stream: IncomingMessage): () => LiveEvent[] {
    let received = '';
    stream.setEncoding('utf8').on('data', (chunk: string) => (received += chunk));
    stream.on('error', () => undefined);
    return () => [...received.matchAll(/^data: (.*)\n\n/gm)].map(([, json]) => JSON.parse(json) as LiveEvent);
  }

  it('begin with the site as it is, go on with its changes, and never fall silent', async () => {
    const { open, controller } = await openApi();
    controller.addTask(JSON.parse(TASK));
    controller.warn('Mind the step.');
    const events = eventsOf(await open('GET /api/events'));
    controller.cancelTask('t1');

    const states = () => events().flatMap((event) => (event.type === 'task' ? [event.task.state] : []));
    await expect.poll(() => [...new Set(states())], PATIENCE).toEqual(['queued', 'cancelled']);
    expect(events().slice(0, 3)).toMatchObject([
      { type: 'status' },
      { robots: [{ id: 'amr-1' }] },
      { type: 'task' },
    ]);
    expect(JSON.stringify(events())).toContain('Mind the step.');
    await expect
      .poll(() => events().filter(({ type }) => type === 'status').length, PATIENCE)
      .toBeGreaterThan(1);
  });

  it('drop a reader that does not read, and go on for one that does', async () => {
    const { open, controller } = await openApi();
    const [slow, quick] = [await open('GET /api/events'), await open('GET /api/events')];
    let [sent, read] = [0, 0];
    quick.on('data', (chunk: Buffer) => (read += chunk.length)).on('error', () => undefined);
    // The kernel's buffers take some megabytes before ours begins to fill.
    for (const size = 1 << 18; sent < 6 * MOST_UNREAD_BYTES; sent += size) {
      controller.warn(String(sent).padEnd(size, '.'));
      while (read < sent) await turn();
    }
    await expect(text(slow)).rejects.toThrow('aborted');
    expect(quick.destroyed).toBe(false);
  });

  it('have room for only so many readers at once', async () => {
    const { open, send } = await openApi();
    const readers = await Promise.all(Array.from({ length: MOST_READERS }, () => open('GET /api/events')));
    expect(await send('GET /api/events')).toMatchObject({ status: 503 });
    readers[0].destroy();
    await expect.poll(async () => (await open('GET /api/events')).statusCode, PATIENCE).toBe(200);
  });
});
