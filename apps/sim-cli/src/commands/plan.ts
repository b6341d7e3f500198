import { basename } from 'node:path';
import { InputError, type Plan, type Scenario } from '@fleetweave/core';
import { isUncertain } from '@fleetweave/core/internal';
import { gridStepLines, planChunks } from '@fleetweave/formats/internal';
import { planning$, type Effort, type Strategy } from '@fleetweave/multirobot';
import { filter, lastValueFrom, tap } from 'rxjs';
import { chooseStrategy, type StrategyFlags } from '../choose-strategy.js';
import { CommandFiles, type ScenarioFlags } from '../command-files.js';
import type { ExitStatus } from '../exit.js';
import { nodeThreads } from '../node-threads.js';
import { conclude, type OutputFlags } from '../outputs.js';
import { catchInterruption } from '../terminal/interruption.js';
import { note } from '../terminal/notes.js';
import { withProgress } from '../terminal/progress-line.js';
import { summarisePlan } from './plan-summary.js';

export interface PlanFlags extends ScenarioFlags, StrategyFlags, OutputFlags {
  readonly collisionCost?: number;
  readonly effort: Effort;
  readonly timeLimit: number;
  readonly threads?: number;
  readonly seed: number;
  readonly html?: string;
  readonly mapfText?: string;
}

export async function plan(path: string, flags: PlanFlags): Promise<ExitStatus> {
  const { out, html, mapfText } = flags;
  const strategy = chooseStrategy(flags);
  if (mapfText !== undefined && flags.moves !== 'grid') {
    throw new InputError('--mapf-text lists a cell for each second, so it needs --moves grid.');
  }
  const files = new CommandFiles();
  const scenario = await files.loadScenario(path, flags);
  await files.checkOutputs({ '--out': out, '--html': html, '--mapf-text': mapfText });
  noteWhatIsIgnored(scenario, flags);

  const plan = await planWithProgress(scenario, strategy, flags);
  const isSuccess = plan.status === 'solved';

  // An unsolved plan replaces the files too, so that none is left stale.
  await files.write('Plan', out, () => planChunks(plan));
  await files.write('MAPF text', mapfText, () =>
    isSuccess && scenario.map.kind === 'grid' ? gridStepLines(scenario.map, plan) : '',
  );
  await files.write('Replay', html, async () => {
    const { replayHtml } = await import('@fleetweave/viewer');
    return replayHtml({ scenario, plan, title: basename(path) });
  });
  return conclude(flags, { isSuccess, lines: summarisePlan(plan, files.written), json: planChunks(plan) });
}

function noteWhatIsIgnored({ map, lanes, tasks, demand, goals }: Scenario, flags: PlanFlags): void {
  if (tasks?.length || demand || goals) {
    note(
      'Tasks are ignored: robots go to their goals, and those without one are idle. "fleetweave simulate" runs them.',
    );
  }
  const confinement = flags.moves === 'grid' ? 'Grid moves' : lanes && 'Lanes';
  if (!confinement || !isUncertain(map) || flags.collisionCost === 0) return;
  const why = `${confinement} fix how near a robot passes an obstacle, so risk is reported but not weighed.`;
  if (flags.collisionCost !== undefined) throw new InputError(`${why} Drop --collision-cost.`);
  note(why);
}

async function planWithProgress(scenario: Scenario, strategy: Strategy, flags: PlanFlags): Promise<Plan> {
  const { effort, timeLimit, seed, collisionCost } = flags;
  const options = {
    strategy,
    effort,
    timeLimit,
    seed,
    collisionCost,
    threads: nodeThreads(flags.threads),
    signal: catchInterruption(),
  };
  const last = await withProgress((show) =>
    lastValueFrom(
      planning$(scenario, options).pipe(
        tap((event) => {
          if (event.type === 'progress') show(event, event.sumOfCosts);
        }),
        filter((event) => event.type === 'plan'),
      ),
    ),
  );
  return last.plan;
}
