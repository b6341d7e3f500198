/** A run says when robots and obstacles are on the floor. These rules hold it to the scenario's events. */
import { trajectoryCost } from '@fleetweave/core';
import { scheduledObstacles } from '@fleetweave/core/internal';
import type { FleetMotion, Robot, RobotPlan, Scenario, TemporaryObstacle } from '@fleetweave/core';
import { figure, type Violation } from './violation.js';

/** In seconds. */
const ROUNDING = 1e-6;

export interface RollCall {
  readonly present: ReadonlyMap<string, RobotPlan>;
  /** The obstacles of the record, and those of the scenario, which count whatever the record says. */
  readonly obstacles: readonly TemporaryObstacle[];
  readonly violations: Violation[];
}

/** Matches the plan's robots and obstacles to the scenario's by id, in any order. */
export function callRoll(scenario: Scenario, plan: FleetMotion): RollCall {
  // A plan is for the floor as it is at the start: events happen only in runs.
  const events = plan.kind === 'run' ? (scenario.events ?? []) : [];
  const timesOf = (wanted: string): Map<string, number> =>
    new Map(events.filter(({ type }) => type === wanted).map(({ id, at }) => [id, at]));
  const [joins, leaves] = [timesOf('join'), timesOf('leave')];
  const end = plan.robots.reduce((latest, { trajectory }) => Math.max(latest, trajectory.at(-1)?.t ?? 0), 0);

  const known = new Map<string, Robot>(scenario.robots.map((robot) => [robot.id, robot]));
  const present = new Map<string, RobotPlan>();
  const violations: Violation[] = [];
  const report = (id: string, { x = 0, y = 0 }: { x?: number; y?: number }, message: string): void => {
    violations.push({ kind: 'roster', robots: [id], time: 0, x, y, message });
  };
  for (const robot of plan.robots) {
    const { id } = robot;
    const place = robot.trajectory.at(0) ?? {};
    if (!known.has(id)) report(id, place, `The plan moves "${id}", which the scenario does not have.`);
    else if (present.has(id)) report(id, place, `The plan lists "${id}" more than once.`);
    else {
      const flaw = flawOfStay(robot, joins.get(id), leaves.get(id));
      if (flaw) report(id, place, `The plan has "${id}" ${flaw}.`);
      present.set(id, flaw ? { id, trajectory: robot.trajectory } : robot);
    }
  }
  for (const { id, start } of known.values()) {
    const isDue = (joins.get(id) ?? 0) <= end;
    if (isDue && !present.has(id)) report(id, start, `The plan has no trajectory for "${id}".`);
  }

  const recorded = plan.obstacles ?? [];
  const scheduled = scheduledObstacles({ events }).filter(({ from }) => from <= end);
  for (const due of scheduled) {
    const isOver = due.from >= Math.min(due.until ?? Infinity, end);
    if (!isOver && !recorded.some((obstacle) => covers(obstacle, due, end))) violations.push(dropped(due));
  }
  return { present, obstacles: [...recorded, ...scheduled], violations };
}

function flawOfStay(robot: RobotPlan, joinsAt?: number, leavesAt?: number): string | undefined {
  const { from = 0, until = Infinity, trajectory } = robot;
  if (!(from >= 0 && until >= from))
    return `on the floor from ${from} s until ${until} s, which is no span of time`;
  if (from > 0 && joinsAt === undefined)
    return `come at ${figure(from)} s, but it is on the floor from the start`;
  if (until < (leavesAt ?? Infinity) - ROUNDING) {
    return `leave at ${figure(until)} s, but it stays ${leavesAt === undefined ? 'for good' : `until ${leavesAt} s`}`;
  }
  if (from === 0 && until === Infinity) return undefined;
  const arrival = trajectory.findIndex(({ t }) => t >= from - ROUNDING);
  const movesEarly = trajectoryCost(arrival < 0 ? trajectory : trajectory.slice(0, arrival + 1)) > 0;
  return movesEarly || trajectoryCost(trajectory) > until + ROUNDING
    ? 'move while it is off the floor'
    : undefined;
}

function covers(
  { id, from, until = Infinity }: TemporaryObstacle,
  due: TemporaryObstacle,
  end: number,
): boolean {
  return (
    id === due.id && from <= due.from + ROUNDING && until >= Math.min(due.until ?? Infinity, end) - ROUNDING
  );
}

function dropped(obstacle: TemporaryObstacle): Violation {
  const { id, from, until } = obstacle;
  const [x, y] = 'polygon' in obstacle ? obstacle.polygon[0] : obstacle.circle.center;
  const span = `from ${from} s${until === undefined ? ' on' : ` until ${until} s`}`;
  const message = `The run must record the obstacle "${id}", which the scenario has on the floor ${span}.`;
  return { kind: 'roster', robots: [], time: from, x, y, message };
}
