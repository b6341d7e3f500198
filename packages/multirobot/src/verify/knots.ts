import { describePlace, destinationOf, norm, wrapAngle } from '@fleetweave/core/internal';
import type { Goal, Knot, Pose, Robot, Trajectory } from '@fleetweave/core';
import { ALLOWED } from './allowances.js';
import { figure, violation, type Violation } from './violation.js';

/** The first knot that makes a trajectory meaningless. The other checks rely on there being none. */
export function malformedKnot({ id, start }: Robot, trajectory: Trajectory): Violation | undefined {
  const origin = { t: 0, ...start };
  if (trajectory.length === 0) return violation('malformed', [id], origin, 'has no knots');
  for (let at = 0; at < trajectory.length; at++) {
    const before = at > 0 ? trajectory[at - 1] : undefined;
    const flaw = flawOf(trajectory[at], before);
    if (flaw) return violation('malformed', [id], before ?? origin, `has a knot (index ${at}) ${flaw}`);
  }
  return undefined;
}

export function flawOf({ t, x, y, theta, v = 0, curvature = 0 }: Knot, before?: Knot): string | undefined {
  const { isFinite } = Number;
  if (!(isFinite(t) && isFinite(x) && isFinite(y) && isFinite(theta) && isFinite(v) && isFinite(curvature))) {
    const fields = Object.entries({ t, x, y, theta, v, curvature }).filter(([, value]) => !isFinite(value));
    return `with ${fields.map(([name, value]) => `${name} = ${value}`).join(', ')}, where a finite number belongs`;
  }
  if (v < 0) return `with v = ${v}, but a speed is never negative`;
  if (!before) return t === 0 ? undefined : `at t = ${t}, but a trajectory starts at t = 0`;
  if (t <= before.t) return `at t = ${t}, but time must rise from knot to knot`;
  if (theta !== before.theta && Math.abs(wrapAngle(theta - before.theta)) > Math.PI - 1e-9) {
    return 'half a turn from the one before, so neither way round is the shorter';
  }
  if (before.curvature && Math.abs(before.curvature) * norm(x - before.x, y - before.y) > 2 * ALLOWED.limit) {
    return `too far from the one before for an arc of curvature ${figure(before.curvature)} to reach it`;
  }
  return undefined;
}

export function wrongStart(robot: Robot, trajectory: Trajectory): Violation | undefined {
  const miss = missOf(trajectory[0], robot.start, 'its start');
  return miss === undefined ? undefined : violation('start', [robot.id], trajectory[0], `begins ${miss}`);
}

export function wrongEnd(robot: Robot, trajectory: Trajectory): Violation | undefined {
  const last = trajectory[trajectory.length - 1];
  const miss = missOf(last, destinationOf(robot), robot.goal ? 'its goal' : 'its idle place');
  return miss === undefined ? undefined : violation('goal', [robot.id], last, `ends ${miss}`);
}

export function missOf(pose: Pose, target: Goal, name: string): string | undefined {
  const distance = norm(pose.x - target.x, pose.y - target.y);
  if (distance > ALLOWED.position) return `${figure(distance)} m from ${name} at ${describePlace(target)}`;
  const angle = Math.abs(wrapAngle(pose.theta - (target.theta ?? pose.theta)));
  return angle > ALLOWED.heading ? `${figure(angle)} rad off the heading of ${name}` : undefined;
}
