import type { Scenario, SolvedPlan, UnsolvedPlan } from '@fleetweave/core';
import type { PlanOptions } from '../plan/options.js';
import { planFleet } from '../plan/plan-fleet.js';
import type { Strategy } from '../model/strategy.js';

/** Far more than any test needs, so that a slow machine changes no result. */
const timeLimit = 50;

type Options = Omit<PlanOptions, 'strategy'>;

export async function solve(
  scenario: Scenario,
  strategy: Strategy,
  options: Options = {},
): Promise<SolvedPlan> {
  const plan = await planFleet(scenario, { strategy, timeLimit, effort: 'first', ...options });
  if (plan.status !== 'solved') throw new Error(`${plan.status}: ${plan.reason}`);
  return plan;
}

export async function failToSolve(
  scenario: Scenario,
  strategy: Strategy,
  options: Options = {},
): Promise<UnsolvedPlan> {
  const plan = await planFleet(scenario, { strategy, timeLimit, effort: 'first', ...options });
  if (plan.status === 'solved') throw new Error('The scenario was solved, and should not have been.');
  return plan;
}

/** The limits of a typical warehouse robot. */
export const AMR = { drive: 'differential', maxSpeed: 1.5, maxAccel: 1, maxTurnRate: 2 } as const;
