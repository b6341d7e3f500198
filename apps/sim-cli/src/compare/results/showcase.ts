import type { Plan } from '@fleetweave/core';
import { loadDocument, replaceFile } from '@fleetweave/formats/internal';
import type { RunRecord, Showcase } from '@fleetweave/viewer';
import { jobOf, type Experiment } from '../experiment/experiment.js';
import { keyOf, type PlanningRun, type Runner } from '../runs/job.js';

/** More robots than this are hard to follow by eye. */
const EASY_TO_WATCH = 16;

interface ReplayFile {
  readonly version: 1;
  readonly plans: readonly (PlanningRun & { readonly plan: Plan })[];
}

/**
 * The runs to replay side by side: on one instance, the cheapest and the dearest plan. Of the
 * instances that two methods solved with a fleet easy to watch, it is the one where they differ most.
 */
export function chooseShowcase(records: readonly RunRecord[]): RunRecord[] {
  const instances = new Map<string, RunRecord[]>();
  for (const record of records) {
    if (record.status !== 'solved' && record.status !== 'failed') continue;
    const key = keyOf({ ...record, method: '' });
    instances.set(key, [...(instances.get(key) ?? []), record]);
  }
  const pairs = [...instances.values()].flatMap((runs) => {
    const solved = runs.filter(({ status }) => status === 'solved').sort((a, b) => costOf(a) - costOf(b));
    if (solved.length === 0) return [];
    const rival = solved.length > 1 ? solved.slice(-1) : runs.filter((run) => run !== solved[0]).slice(0, 1);
    return [[solved[0], ...rival]];
  });
  const crowding = ([{ robots }]: RunRecord[]): number =>
    robots === 1 ? Number.MAX_VALUE : Math.max(robots, EASY_TO_WATCH);
  const solvedIn = (pair: RunRecord[]): number => pair.filter(({ status }) => status === 'solved').length;
  const contrast = (pair: RunRecord[]): number =>
    solvedIn(pair) > 1 ? costOf(pair[1]) - costOf(pair[0]) : pair.length;
  pairs.sort((a, b) => solvedIn(b) - solvedIn(a) || crowding(a) - crowding(b) || contrast(b) - contrast(a));
  return pairs.at(0) ?? [];
}

/** Plans the chosen runs again, this time for their plans, and keeps those in a file. */
export async function replan(
  experiment: Experiment,
  runs: readonly PlanningRun[],
  runner: Runner,
  file: string,
): Promise<void> {
  const plans: ReplayFile['plans'][number][] = [];
  const replanOne = async ({ scenario, robots, method, seed }: PlanningRun): Promise<ReplayFile['plans']> => {
    const job = { ...jobOf(experiment, { scenario, robots, method, seed }), wantsPlan: true };
    const { plan } = await runner.run(job);
    await runner.forget?.(job);
    return plan ? [{ ...job.run, plan }] : [];
  };
  for (let at = 0; at < runs.length; at += runner.capacity) {
    plans.push(...(await Promise.all(runs.slice(at, at + runner.capacity).map(replanOne))).flat());
  }
  await replaceFile(file, JSON.stringify({ version: 1, plans } satisfies ReplayFile));
}

/** Undefined if the file is absent or of no use, since `replan` can always make it again. */
export async function readShowcase(experiment: Experiment, file: string): Promise<Showcase | undefined> {
  try {
    const { plans } = await loadDocument(file, (root) => root.value as ReplayFile);
    const { fleet } = jobOf(experiment, plans[0]).problem;
    return (
      fleet && {
        name: plans[0].scenario,
        scenario: fleet,
        plans: plans.map(({ method, plan }) => ({ method, plan })),
      }
    );
  } catch {
    return undefined;
  }
}

function costOf({ cost = Infinity }: RunRecord): number {
  return cost;
}
