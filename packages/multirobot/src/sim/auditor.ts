import type { Knot, LaneGraph, RobotPlan, Scenario, Search } from '@fleetweave/core';
import { norm, ON_NODE } from '@fleetweave/core/internal';
import { verifying, type Verdict } from '../verify/verify-plan.js';

/**
 * Verifies a run whose early knots have been forgotten. Each robot's trajectory must begin where it stood still,
 * no later than the last audit, and it counts as joining there. So every moment is checked with everyone present.
 */
export function* audit(scenario: Scenario, motion: readonly RobotPlan[]): Search<Verdict> {
  const firstKnots = new Map(motion.map(({ id, trajectory }) => [id, trajectory[0]]));
  const robots = scenario.robots.flatMap((robot) => {
    const first = firstKnots.get(robot.id);
    return first ? { ...robot, start: { x: first.x, y: first.y, theta: first.theta } } : [];
  });
  const events = robots.flatMap(({ id }) =>
    (['join', 'leave'] as const).map((type) => ({ at: 0, type, id })),
  );
  const sinceThen = motion.map((plan) => {
    const { trajectory, from = 0 } = plan;
    const [{ t, x, y, theta }] = trajectory;
    return t === 0
      ? plan
      : { ...plan, from: Math.max(from, t), trajectory: [{ t: 0, x, y, theta }, ...trajectory] };
  });
  return yield* verifying({ ...scenario, robots, events }, { kind: 'run', robots: sinceThen });
}

/** Drops the knots before the last at which a trajectory may begin: at rest and, on lanes, at a node. */
export function forgetEarlyKnots(knots: Knot[], lanes?: LaneGraph): void {
  const mayBegin = ({ x, y, v = 0 }: Knot): boolean =>
    v === 0 && (!lanes || lanes.nodes.some((node) => norm(node.x - x, node.y - y) <= ON_NODE));
  knots.splice(0, knots.findLastIndex(mayBegin));
}
