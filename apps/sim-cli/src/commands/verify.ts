import { trajectoryCost, type Scenario } from '@fleetweave/core';
import { isUncertain } from '@fleetweave/core/internal';
import { loadPlan, type PlanFile } from '@fleetweave/formats';
import {
  assessPlan,
  verifyPlan,
  type PlanRisk,
  type Verdict,
  type ViolationKind,
} from '@fleetweave/multirobot';
import { CommandFiles, type ScenarioFlags } from '../command-files.js';
import type { ExitStatus } from '../exit.js';
import { conclude, jsonOf, type OutputFlags } from '../outputs.js';
import { riskiest, withInterval } from '../terminal/risk-words.js';
import { counted, seconds } from '../terminal/words.js';

export interface VerifyFlags extends ScenarioFlags, OutputFlags {
  readonly moves: 'any' | 'grid';
  readonly worlds?: number;
  readonly seed: number;
}

const MOST_SHOWN = 10;
/** A chance of collision says nothing of a plan that has no proper routes, or hits the map as drawn. */
const BEYOND_CHANCE: readonly ViolationKind[] = ['roster', 'malformed', 'obstacle'];

export async function verify(
  scenarioPath: string,
  planPath: string,
  flags: VerifyFlags,
): Promise<ExitStatus> {
  const files = new CommandFiles([planPath]);
  const scenario = await files.loadScenario(scenarioPath, flags);
  const plan = await loadPlan(planPath, files.reading);
  await files.checkOutputs({ '--out': flags.out });

  const verdict = verifyPlan(scenario, plan, { moves: flags.moves });
  const wantsRisk = flags.worlds !== undefined || isUncertain(scenario.map);
  const hasChance = !verdict.violations.some(({ kind }) => BEYOND_CHANCE.includes(kind));
  const risk = wantsRisk && hasChance ? assessPlan(scenario, plan, flags) : undefined;

  const json = jsonOf({ version: 1, ...verdict, collisionProbability: risk?.probability, risk });
  await files.write('Verdict', flags.out, () => json);
  const lines = [
    ...(verdict.valid ? describeValid(plan) : describeInvalid(verdict, scenario, plan)),
    ...(wantsRisk ? describeRisk(risk, scenario) : []),
  ];
  return conclude(flags, { isSuccess: verdict.valid, lines, json });
}

function describeValid({ robots }: PlanFile): string[] {
  const costs = robots.map(({ trajectory }) => trajectoryCost(trajectory));
  const sum = costs.reduce((total, cost) => total + cost, 0);
  const makespan = costs.reduce((latest, cost) => Math.max(latest, cost), 0);
  return [
    `Valid: ${counted(robots.length, 'robot')}, sum of costs ${seconds(sum)}, makespan ${seconds(makespan)}.`,
  ];
}

function describeInvalid({ violations }: Verdict, scenario: Scenario, plan: PlanFile): string[] {
  const count = plan.robots.length;
  if (plan.status !== 'solved' && count === 0) {
    return [
      `Invalid: the file holds no motion, since its status is "${plan.status}".`,
      ...(plan.reason ? [`  ${plan.reason}`] : []),
    ];
  }
  if (plan.kind === 'run' && count === 0)
    return ['Invalid: the run holds no motion. Simulate it again without --no-record.'];
  const lines = ['Invalid:', ...violations.slice(0, MOST_SHOWN).map(({ message }) => `  ${message}`)];
  if (violations.length > MOST_SHOWN) lines.push('  ... and more, which --json lists.');
  const isForFirstRobots =
    count > 0 &&
    count < scenario.robots.length &&
    plan.robots.every(({ id }, at) => id === scenario.robots[at].id);
  if (isForFirstRobots)
    lines.push(`If the plan is meant for only the first ${counted(count, 'robot')}, add --robots ${count}.`);
  return lines;
}

function describeRisk(risk: PlanRisk | undefined, { map }: Scenario): string[] {
  if (!risk)
    return ['The chance of collision is estimated only for routes that are whole and clear of the map.'];
  if (!isUncertain(map))
    return ['No obstacle has a sigma or covariances, so every drawn world is the map itself.'];
  const worst = riskiest(risk.robots);
  return [
    `Chance of hitting an uncertain obstacle: ${withInterval(risk)}, in ${counted(risk.worlds, 'drawn world')}.`,
    ...(worst ? [`  Most at risk: ${worst}.`] : []),
  ];
}
