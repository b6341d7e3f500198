import type { FleetMotion, RobotPlan } from '@fleetweave/core';

/** A plan or a run as versioned JSON with one knot to a line. Every number reads back exactly. */
export function formatPlan(plan: FleetMotion): string {
  return Array.from(planChunks(plan)).join('');
}

/** The same text a robot at a time, so that a huge plan can be written without ever being one string. */
export function* planChunks({ robots, ...header }: FleetMotion): Generator<string, void, void> {
  yield '{\n';
  for (const [key, value] of Object.entries<unknown>({ version: 1, ...header })) {
    if (value !== undefined) yield `  ${JSON.stringify(key)}: ${JSON.stringify(value)},\n`;
  }
  yield '  "robots": [';
  for (const [at, robot] of robots.entries()) yield `${at > 0 ? ',' : ''}\n    ${formatRobot(robot)}`;
  yield robots.length > 0 ? '\n  ]\n}\n' : ']\n}\n';
}

function formatRobot({ trajectory, ...rest }: RobotPlan): string {
  // Knots hold only numbers, so "},{" can only stand between two of them.
  const knots = JSON.stringify(trajectory).slice(1, -1).replaceAll('},{', '},\n      {');
  return `${JSON.stringify(rest).slice(0, -1)},"trajectory":[\n      ${knots}\n    ]}`;
}
