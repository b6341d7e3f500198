import { InputError, mapBounds, runSearch } from '@fleetweave/core';
import type { FleetMotion, GridMap, Robot, Scenario, Search } from '@fleetweave/core';
import { findCollisions } from './collisions.js';
import { headingRule, turnRadiusRule } from './drive.js';
import { gridMovesRule } from './grid-moves.js';
import { malformedKnot, wrongEnd, wrongStart } from './knots.js';
import { laneRules } from './lane-rule.js';
import { breachesOf, type SegmentRule } from './segment-rule.js';
import { AccelerationRule, speedRule, turnRateRule } from './limits.js';
import { isOffMap, mapRule } from './map-rule.js';
import { obstaclesOf } from './obstacles.js';
import { discOutline, outlineOf, reachOf } from './outline.js';
import { callRoll } from './record.js';
import { temporaryObstacleRules } from './temporary-obstacles.js';
import type { Mover } from './time-window.js';
import { violation, type Violation } from './violation.js';

/** Rules that `verifyPlan` adds to those of the scenario. */
export interface VerifyOptions {
  /** `grid` adds the rules of classical multi-agent path finding. */
  readonly moves?: 'any' | 'grid';
}

/** A plan is valid exactly if it has no violation. */
export interface Verdict {
  readonly valid: boolean;
  /** In order of time: the first of each kind for each robot or pair, and at most 100. */
  readonly violations: readonly Violation[];
}

const MOST_VIOLATIONS = 100;
const KNOTS_IN_A_SLICE = 2048;

/**
 * Checks anyone's plan against a scenario, at every instant: map, pairs, limits, drive, start and goal.
 *
 * @example
 * const { valid, violations } = verifyPlan(scenario, plan);
 * for (const { message } of violations) console.error(message);
 */
export function verifyPlan(scenario: Scenario, plan: FleetMotion, options: VerifyOptions = {}): Verdict {
  return runSearch(verifying(scenario, plan, options));
}

/** `verifyPlan` in slices of a few milliseconds. */
export function* verifying(
  scenario: Scenario,
  plan: FleetMotion,
  { moves = 'any' }: VerifyOptions = {},
): Search<Verdict> {
  const { map, robots } = scenario;
  const grid = moves === 'grid' ? gridOf(scenario) : undefined;
  const mustArrive = plan.kind !== 'run';
  const bounds = mapBounds(map);
  const bodies = robots.map(outlineOf);
  const obstacles = obstaclesOf(map, 1 + 4 * bodies.reduce((most, body) => Math.max(most, reachOf(body)), 0));
  const { present, obstacles: temporary, violations } = callRoll(scenario, plan);
  const temporaryRules = temporaryObstacleRules(temporary);
  const laneRule = scenario.lanes && laneRules(scenario.lanes);

  const movers: Mover[] = [];
  let knots = 0;
  for (const [index, robot] of robots.entries()) {
    const planned = present.get(robot.id);
    if (!planned || violations.length >= MOST_VIOLATIONS) continue;
    const { trajectory, from, until } = planned;
    const malformed = malformedKnot(robot, trajectory);
    if (malformed) {
      violations.push(malformed);
      continue;
    }
    const body = bodies[index];
    const rules = motionRules(robot, mustArrive, grid);
    // A robot that has left the map may be any distance away, and following it there could take for ever.
    const astray = trajectory.find(({ x, y }) => isOffMap(bounds, body, x, y));
    if (astray) {
      violations.push(violation('obstacle', [robot.id], astray, 'is off the map'));
    } else {
      rules.push(mapRule(obstacles, body), ...temporaryRules(body, planned));
      if (laneRule) rules.push(laneRule(robot.id));
      movers.push({ id: robot.id, body, trajectory, from, until });
    }
    const ends = [wrongStart(robot, trajectory), mustArrive ? wrongEnd(robot, trajectory) : undefined];
    violations.push(...ends.filter((end) => end !== undefined), ...breachesOf(robot.id, trajectory, rules));

    knots += trajectory.length;
    if (knots < KNOTS_IN_A_SLICE) continue;
    knots = 0;
    yield { stage: 'verifying', done: index + 1, total: robots.length };
  }

  for (const hit of yield* findCollisions(movers, bounds, MOST_VIOLATIONS - violations.length)) {
    violations.push(violation('collision', hit.robots, hit, 'collide'));
  }
  if (grid && violations.length === 0 && !robots.every(coversItsCentre)) {
    const body = discOutline(grid.resolution / 4);
    const tokens = movers.map((mover) => ({ ...mover, body }));
    for (const hit of yield* findCollisions(tokens, bounds, MOST_VIOLATIONS)) {
      violations.push(violation('grid', hit.robots, hit, 'share a cell or swap cells'));
    }
  }
  violations.sort((a, b) => a.time - b.time);
  return { valid: violations.length === 0, violations: violations.slice(0, MOST_VIOLATIONS) };
}

function gridOf({ map }: Scenario): GridMap {
  if (map.kind === 'grid') return map;
  throw new InputError('Grid moves need a map of cells, but this one is made of shapes. Use moves "any".');
}

/** Two such robots cannot share a cell or swap cells without colliding. */
function coversItsCentre({ shape }: Robot): boolean {
  return shape.kind === 'disc' && shape.radius > 0.01;
}

function motionRules(robot: Robot, endsAtRest: boolean, grid: GridMap | undefined): SegmentRule[] {
  const rules = [speedRule(robot)];
  if (robot.maxAccel < Infinity) rules.push(new AccelerationRule(robot.maxAccel, endsAtRest));
  if (robot.maxTurnRate < Infinity) rules.push(turnRateRule(robot));
  if (robot.drive !== 'holonomic') rules.push(headingRule(robot));
  if (robot.drive === 'car') rules.push(turnRadiusRule(robot));
  if (grid) rules.push(gridMovesRule(grid));
  return rules;
}
