import type { FleetMotion, Knot, PlanStatus, Presence, RobotPlan, TemporaryObstacle } from '@fleetweave/core';
import { checkVersion, defineArea, type Field } from '@fleetweave/core/internal';
import { parseData } from '../text/document.js';
import { within } from '../text/source.js';
import { openText, type Content, type ParseOptions, type TextFile } from '../text/text-file.js';

/** The motion in a plan file, and what the file says of itself. */
export interface PlanFile extends FleetMotion {
  readonly status: PlanStatus;
  readonly reason?: string;
}

/**
 * Reads anyone's plan. Only its form is checked, and keys of other programs are let be: whether the
 * motion keeps the rules is for the verifier to say.
 */
export function parsePlan(content: Content, { file = 'plan.json', onNotice }: ParseOptions = {}): PlanFile {
  return readPlan(openText(content, file, onNotice));
}

export function readPlan(input: TextFile): PlanFile {
  const document = parseData(input);
  const { root } = document;
  return within(document, () => {
    checkVersion(root);
    const status =
      root.get('status').optional?.oneOf(['solved', 'infeasible', 'failed', 'timeout']) ?? 'solved';
    const robots = root.get('robots');
    const reason = root.get('reason').value;
    const obstacles = root
      .get('obstacles')
      .optional?.items('a list of { id, polygon or circle, from }', 'events');
    return {
      kind: root.get('kind').optional?.oneOf(['plan', 'run']) ?? 'plan',
      status,
      ...(typeof reason === 'string' && { reason }),
      ...(obstacles && { obstacles: obstacles.map(readObstacle) }),
      robots:
        robots.isGiven || status === 'solved'
          ? robots.items('a list of { id, trajectory }', 'robots').map(readRobot)
          : [],
    };
  });
}

function readRobot(field: Field): RobotPlan {
  const trajectory = field.get('trajectory');
  if (!trajectory.isGiven && field.get('start').isGiven) {
    field.refuse('has a start but no trajectory, so this is a scenario. Name a plan instead.');
  }
  return {
    id: field.get('id').text(),
    ...readPresence(field),
    trajectory: trajectory.items('a list of { t, x, y, theta }').map(readKnot),
  };
}

function readObstacle(field: Field): TemporaryObstacle {
  return { id: field.get('id').text(), ...defineArea(field), from: 0, ...readPresence(field) };
}

function readPresence(field: Field): Presence {
  const from = field.get('from').optional?.nonNegative();
  const earliest = from ?? 0;
  const until = field.get('until').optional?.number(`a time from ${earliest} on`, (time) => time >= earliest);
  return { ...(from !== undefined && { from }), ...(until !== undefined && { until }) };
}

function readKnot(field: Field): Knot {
  const knot: { -readonly [Key in keyof Knot]: Knot[Key] } = {
    t: field.get('t').number(),
    x: field.get('x').number(),
    y: field.get('y').number(),
    theta: field.get('theta').number(),
  };
  const v = field.get('v').optional?.number();
  const curvature = field.get('curvature').optional?.number();
  if (v !== undefined) knot.v = v;
  if (curvature !== undefined) knot.curvature = curvature;
  return knot;
}
