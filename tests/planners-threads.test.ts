import {
  bodyChecker,
  bodyOf,
  indexFloor,
  runSearch,
  se2Space,
  seededRandom,
  stepBudget,
  type Floor,
} from '@fleetweave/core';
import { rectangle } from '@fleetweave/core/internal';
import { srt, TreePool, type TreeThread } from '@fleetweave/planners';
import { buildSync } from 'esbuild';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { expect, it, onTestFinished } from 'vitest';

const BOUNDS: Floor['bounds'] = [0, 0, 10, 10];
const MAP = {
  kind: 'shapes',
  bounds: BOUNDS,
  obstacles: [rectangle(4.5, 0, 5.5, 7), rectangle(4.5, 7.6, 5.5, 10)].map((polygon) => ({ polygon })),
} as const;
const ROBOT = { shape: { kind: 'polygon', points: rectangle(-0.8, -0.2, 0.8, 0.2) }, margin: 0 } as const;

const THREAD = `
  import { parentPort, workerData } from 'node:worker_threads';
  import { bodyChecker, bodyOf, indexFloor, se2Space } from '@fleetweave/core';
  import { serveTrees } from '@fleetweave/planners';
  const { map, robot, port } = workerData;
  serveTrees(
    { space: se2Space(map.bounds), checker: bodyChecker(indexFloor(map), bodyOf(robot)) },
    { post: (message) => port.postMessage(message), listen: (onMessage) => port.on('message', onMessage) },
  );
  parentPort.postMessage('ready');`;

async function startThread(): Promise<TreeThread & { worker: Worker }> {
  const { outputFiles } = buildSync({
    stdin: { contents: THREAD, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
    bundle: true,
    platform: 'node',
    conditions: ['@fleetweave/source'],
    write: false,
  });
  const { port1, port2 } = new MessageChannel();
  const workerData = { map: MAP, robot: ROBOT, port: port2 };
  const worker = new Worker(outputFiles[0].text, { eval: true, workerData, transferList: [port2] });
  onTestFinished(async () => {
    await worker.terminate();
  });
  await once(worker, 'message');
  return {
    worker,
    post(message) {
      port1.postMessage(message);
    },
    poll: (): unknown => receiveMessageOnPort(port1)?.message,
  };
}

it('srt finds the same paths on worker threads as without, even after one has died', async () => {
  const checker = bodyChecker(indexFloor(MAP), bodyOf(ROBOT));
  const problem = { space: se2Space(BOUNDS), checker, start: [2, 2, 0], goal: [8, 2, 0] };
  const threads = await Promise.all([startThread(), startThread()]);
  const pool = new TreePool(threads);
  const expectSamePath = (seed: number): void => {
    const [shared, alone] = [srt({ pool }), srt()].map((planner) =>
      runSearch(planner.search(problem, { random: seededRandom(seed), budget: stepBudget(200_000) })),
    );
    expect(alone.status).toBe('solved');
    expect(shared).toEqual(alone);
  };

  // A search never waits for its threads, so on a busy machine it takes a few before they have had a share.
  for (let seed = 1; seed <= 50 && pool.spared < 20; seed++) expectSamePath(seed);
  expect(pool.spared).toBeGreaterThanOrEqual(20);
  await threads[0].worker.terminate();
  expectSamePath(1);
});
