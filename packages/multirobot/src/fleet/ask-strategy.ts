import type { RobotPlan } from '@fleetweave/core';
import { Slicer } from '@fleetweave/core/internal';
import type { FleetProblem, Strategy } from '../model/strategy.js';
import { verifying } from '../verify/verify-plan.js';

/** The longest that a strategy keeps the event loop from reports. */
const SLICE_MS = 15;
/** The longest that a timer can run. */
const LONGEST_MS = 2 ** 31 - 1;

/** With neither field, the strategy has said that it finds no plan. */
export interface Answer {
  /** It has passed the verifier, and has an entry for each robot, in order. */
  readonly plan?: readonly RobotPlan[];
  /** What the strategy did wrong. */
  readonly fault?: string;
}

/** A strategy's first plan. It is anyone's code, so it may be late, throw, never answer, or plan nonsense. */
export async function askStrategy(
  strategy: Strategy,
  problem: FleetProblem,
  timeLimit: number,
): Promise<Answer> {
  const stop = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<Answer>((resolve) => {
    const fault = `The strategy gave no plan within ${timeLimit} s.`;
    timer = setTimeout(resolve.bind(undefined, { fault }), Math.min(LONGEST_MS, 1000 * timeLimit));
  });
  const answer = firstPlanOf(strategy, problem, stop.signal).catch((error: unknown) => ({
    fault: `The strategy failed: ${error instanceof Error ? error.message : String(error)}`,
  }));
  try {
    return await Promise.race([answer, late]);
  } finally {
    clearTimeout(timer);
    stop.abort();
  }
}

async function firstPlanOf(strategy: Strategy, problem: FleetProblem, signal: AbortSignal): Promise<Answer> {
  // The plan is judged by a copy of the task, which the strategy cannot reach.
  const { map, lanes } = problem;
  const robots = structuredClone(problem.robots);
  const slicer = new Slicer(SLICE_MS);
  for await (const step of strategy.solve(problem)) {
    if (signal.aborted) break;
    if ('build' in step) {
      const built = structuredClone(step.build());
      const { valid, violations } = await slicer.run(verifying({ map, lanes, robots }, { robots: built }));
      if (!valid) return { fault: `The strategy's plan did not pass the verifier. ${violations[0].message}` };
      return { plan: robots.flatMap((robot) => built.filter(({ id }) => id === robot.id)) };
    }
    if (slicer.isOver) await slicer.pause(step);
  }
  return {};
}
