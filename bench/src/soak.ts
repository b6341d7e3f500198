// Runs random shifts for the robot-hours that it is given, on every core, and prints what happened as JSON.
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { simulateShift } from '@fleetweave/multirobot';
import { randomShift } from '../../tests/support/random-shift.js';
import { tightShift } from '../../tests/support/tight-shifts.js';

/** Each robot gets a task every 90 s. The disturbances fall at random within the hour. */
const SHIFT = { span: 3600, tasks: 40 };
/** Every fifth site is a tight one. Its robots are many for its stations, so each gets fewer tasks. */
const TIGHT = { every: 5, tasks: 15 };

export interface Soak {
  shifts: number;
  robotHours: number;
  tasksDone: number;
  /** A sentence for each shift that broke a promise. */
  faults: string[];
}

interface Share {
  readonly firstSeed: number;
  readonly stride: number;
  readonly robotHours: number;
}

if (isMainThread) {
  const stride = availableParallelism();
  const shares = Array.from({ length: stride }, async (_, core) => {
    const share: Share = { firstSeed: core + 1, stride, robotHours: Number(process.argv[2]) / stride };
    const [soak] = (await once(new Worker(new URL(import.meta.url), { workerData: share }), 'message')) as [
      Soak,
    ];
    return soak;
  });
  console.log(JSON.stringify(await Promise.all(shares)));
} else parentPort?.postMessage(await soakFor(workerData as Share));

async function soakFor({ firstSeed, stride, robotHours }: Share): Promise<Soak> {
  const soak: Soak = { shifts: 0, robotHours: 0, tasksDone: 0, faults: [] };
  for (let seed = firstSeed; soak.robotHours < robotHours; seed += stride) {
    const scenario =
      seed % TIGHT.every === 0
        ? tightShift(seed, { ...SHIFT, tasks: TIGHT.tasks })
        : randomShift(seed, SHIFT);
    const delivered: string[] = [];
    const { status, reason, metrics, tasks, robots } = await simulateShift(scenario, {
      seed,
      delay: seed % 4 < 2 ? 0.05 : 0,
      onEvent: (event) => event.type === 'task' && event.state === 'done' && delivered.push(event.id),
    });
    soak.shifts++;
    soak.tasksDone += metrics.tasksDone;
    for (const { from = 0, until = metrics.duration } of robots) soak.robotHours += (until - from) / 3600;
    const undone = tasks.find(({ state }) => state !== 'done' && state !== 'cancelled');
    if (status !== 'solved' || undone) soak.faults.push(`Seed ${seed}: ${reason ?? undone?.reason}`);
    if (new Set(delivered).size < delivered.length) soak.faults.push(`Seed ${seed}: a task was done twice.`);
  }
  return soak;
}
