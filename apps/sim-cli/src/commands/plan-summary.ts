import type { Plan, SolvedPlan } from '@fleetweave/core';
import { percent, riskiest } from '../terminal/risk-words.js';
import { aligned, counted, elapsed, seconds, type Row } from '../terminal/words.js';

/** A plan in a few lines for a person, with a row for each file that was written. */
export function summarisePlan(plan: Plan, written: readonly Row[]): string[] {
  const method = `${plan.strategy}, seed ${plan.seed}`;
  if (plan.status !== 'solved') {
    const headline = `No plan: ${plan.status} after ${elapsed(plan.metrics.planningMs)} (${method}).`;
    return [headline, `  ${plan.reason}`, ...aligned(written)];
  }
  const { sumOfCosts, soloCost, makespan, firstPlanMs, planningMs } = plan.metrics;
  const comparison =
    soloCost > 0 ? `, ${(sumOfCosts / soloCost).toFixed(2)} times that of each robot alone` : '';
  return [
    `Solved and verified: ${counted(plan.robots.length, 'robot')} (${method}).`,
    ...aligned([
      ['Sum of costs', seconds(sumOfCosts) + comparison],
      ['Makespan', seconds(makespan)],
      ...riskRows(plan),
      ['Planning', `${elapsed(planningMs)}, first plan after ${elapsed(firstPlanMs)}`],
      ...written,
    ]),
  ];
}

function riskRows({ metrics, robots }: SolvedPlan): Row[] {
  if (metrics.collisionProbability === undefined) return [];
  const chance = `${percent(metrics.collisionProbability)} chance of hitting an uncertain obstacle`;
  const worst = riskiest(
    robots.map(({ id, collisionProbability = 0 }) => ({ id, probability: collisionProbability })),
  );
  return [['Risk', worst ? `${chance} (${worst})` : chance]];
}
