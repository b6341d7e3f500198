import type { Plan, Scenario } from '@fleetweave/core';
import { distinctUntilChanged, filter, map, Observable } from 'rxjs';
import { settleOptions, type PlanOptions } from './options.js';
import { PlanningRun, type PlanningEvent } from './planning-run.js';

/**
 * Plans a fleet, and gives the best verified plan or the reason that there is none.
 *
 *     const plan = await planFleet(scenario, { strategy: auto() });
 *     if (plan.status !== 'solved') throw new Error(plan.reason);
 */
export async function planFleet(scenario: Scenario, options: PlanOptions): Promise<Plan> {
  return new PlanningRun(scenario, settleOptions(options), () => undefined, false).finish();
}

/**
 * Progress and plans as they come. The last event is the plan that `planFleet` would give.
 * Each subscription is a run of its own, and unsubscribing cancels it.
 */
export function planning$(scenario: Scenario, options: PlanOptions): Observable<PlanningEvent> {
  return new Observable((subscriber) => {
    const run = new PlanningRun(scenario, settleOptions(options), subscriber.next.bind(subscriber), true);
    run.finish().then(subscriber.complete.bind(subscriber), subscriber.error.bind(subscriber));
    return run.cancel.bind(run);
  });
}

/**
 * Better and better verified plans, or else one plan that says why there is none.
 *
 *     plans$(scenario, { strategy: auto() }).pipe(takeUntil(timer(2000))).subscribe(draw);
 */
export function plans$(scenario: Scenario, options: PlanOptions): Observable<Plan> {
  return planning$(scenario, options).pipe(
    filter((event) => event.type === 'plan'),
    map((event) => event.plan),
    distinctUntilChanged((before, after) => before.robots === after.robots),
  );
}
