import { defineScenario, type LiveRobot, type LiveTask } from '@fleetweave/core';
import { startSite } from '@fleetweave/vda5050';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { expect, it, onTestFinished } from 'vitest';

const SCENARIO = defineScenario({
  map: { bounds: [0, 0, 12, 8] },
  defaults: { radius: 0.35, margin: 0.05, maxSpeed: 1.5 },
  robots: [
    { id: 'amr-1', start: [1, 1] },
    { id: 'amr-2', start: [1, 7] },
  ],
  stations: { rack: [4, 2], pack: [9, 2] },
});
const PATIENCE = { timeout: 40_000, interval: 20 };

interface Description {
  paths: Record<string, Record<string, { responses: Record<string, { content?: object } | undefined> }>>;
}

/** A client that holds each request and each reply to the site's own description. */
async function strictClient(url: string) {
  const description = (await (await fetch(`${url}/api/openapi.json`)).json()) as Description;
  const ajv = new Ajv2020({ strict: false, validateFormats: false }).addSchema(description, 'api');
  const untried = new Set(
    Object.entries(description.paths).flatMap(([path, operations]) =>
      Object.keys(operations).map((method) => `${method.toUpperCase()} ${path}`),
    ),
  );
  function check(value: unknown, ...steps: string[]): void {
    const pointer = steps.map((step) => encodeURIComponent(step.replaceAll('/', '~1'))).join('/');
    expect(
      ajv.validate(`api#/paths/${pointer}/schema`, value),
      `${steps.join(' ')}: ${ajv.errorsText()}`,
    ).toBe(true);
  }

  async function call(
    route: string,
    status: number,
    { id = '', query = '', body = {} } = {},
  ): Promise<unknown> {
    untried.delete(route);
    const [method, path] = route.split(' ');
    const operation = [path, method.toLowerCase()];
    const hasBody = Object.keys(body).length > 0;
    if (hasBody && status < 400) check(body, ...operation, 'requestBody', 'content', 'application/json');
    const address = url + path.replace('{id}', id) + query;
    const response = await fetch(address, { method, body: hasBody ? JSON.stringify(body) : undefined });
    expect(response.status, route).toBe(status);

    const [type = ''] = response.headers.get('content-type')?.split(';') ?? [];
    const described = description.paths[path][method.toLowerCase()].responses[status];
    expect(described && Object.keys(described.content ?? {}).join(), route).toBe(type);
    const values = await valuesIn(response, type);
    for (const value of values) check(value, ...operation, 'responses', String(status), 'content', type);
    return values[0];
  }
  return { call, untried };
}

async function valuesIn(response: Response, type: string): Promise<unknown[]> {
  if (type === 'application/json') return [(await response.json()) as unknown];
  if (type === 'text/html') return [await response.text()];
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  const snapshot = (await reader?.read())?.value ?? '';
  await reader?.cancel();
  return [...snapshot.matchAll(/^data: (.*)\n/gm)].map(([, json]) => JSON.parse(json) as unknown);
}

it('does what its OpenAPI description says, on every route', async () => {
  const site = await startSite(SCENARIO, { port: 0, brokerPort: 0, demo: true, speed: 20, page: '<p>' });
  onTestFinished(() => site.stop());
  const { call, untried } = await strictClient(site.url);
  const task = (id: string) => ({ body: { id, pickup: 'rack', dropoff: 'pack', dwell: 1 } });
  const robot = { id: 'amr-2' };
  const stateOf = async (route: string, id: string) =>
    ((await call(route, 200, { id })) as LiveRobot | LiveTask).state;

  await call('GET /', 200);
  await call('GET /api/openapi.json', 200);
  await call('GET /api/health', 200);

  await call('POST /api/tasks', 201, task('t1'));
  await call('POST /api/tasks', 200, task('t1'));
  await call('POST /api/tasks', 400, { body: { id: 't0' } });
  await expect.poll(() => stateOf('GET /api/tasks/{id}', 't1'), PATIENCE).toBe('done');
  await call('POST /api/tasks/{id}/cancel', 409, { id: 't1' });
  await call('GET /api/tasks/{id}', 404, { id: 't0' });

  expect(await call('POST /api/pause', 200)).toMatchObject({ isPaused: true });
  await call('POST /api/tasks', 201, task('t2'));
  expect(await stateOf('POST /api/tasks/{id}/cancel', 't2')).toBe('cancelled');
  expect(await call('POST /api/resume', 200)).toMatchObject({ isPaused: false });
  expect(await call('GET /api/tasks', 200)).toMatchObject([{ id: 't1' }, { id: 't2' }]);
  expect(await call('GET /api/tasks', 200, { query: '?state=done,failed' })).toMatchObject([{ id: 't1' }]);
  expect(await call('GET /api/tasks', 200, { query: '?limit=1' })).toMatchObject([{ id: 't2' }]);

  expect(await call('GET /api/robots', 200)).toMatchObject([{ id: 'amr-1' }, robot]);
  await call('POST /api/robots/{id}/pause', 200, robot);
  await expect.poll(() => stateOf('GET /api/robots/{id}', robot.id), PATIENCE).toBe('paused');
  await call('POST /api/robots/{id}/resume', 200, robot);
  await expect.poll(() => stateOf('GET /api/robots/{id}', robot.id), PATIENCE).toBe('idle');
  await call('POST /api/robots/{id}/remove', 409, robot);
  await call('POST /api/robots/{id}/pause', 404, { id: 'amr-3' });

  const spill = { id: 'spill', circle: { center: [10, 6], radius: 0.5 } };
  await call('POST /api/closures', 201, { body: spill });
  await call('POST /api/closures', 400, { body: { id: 'no-such-lane' } });
  expect(await call('GET /api/closures', 200)).toEqual([{ id: 'spill', area: { circle: spill.circle } }]);
  expect(await call('GET /api/events', 200)).toMatchObject({ status: { closures: [{ id: 'spill' }] } });
  await call('DELETE /api/closures/{id}', 204, { id: 'spill' });
  await call('DELETE /api/closures/{id}', 404, { id: 'spill' });
  expect(await call('GET /api/status', 200)).toEqual({ isConnected: true, isPaused: false, closures: [] });
  await call('GET /api/notices', 200);

  expect([...untried]).toEqual([]);
});
