import { mapBounds, motionLength } from '@fleetweave/core';
import type { Goal, Knot, Motion, Pose, Region, Robot, Scenario } from '@fleetweave/core';
import { describePlace } from '@fleetweave/core/internal';
import { headingRule, turnRadiusRule } from './drive.js';
import { flawOf, missOf } from './knots.js';
import { laneRules } from './lane-rule.js';
import { isOffMap, mapRule } from './map-rule.js';
import { obstaclesOf, type Obstacles } from './obstacles.js';
import { outlineOf, reachOf, type Outline } from './outline.js';
import type { SegmentRule } from './segment-rule.js';
import { Segment } from './segment.js';

/** The seconds given to a motion of no length. No rule on routes depends on it. */
const SPIN_SECONDS = 1;

export interface RouteTerms {
  readonly start: Pose;
  /** Where it must end, if that is fixed. */
  readonly destination?: Goal;
  /** Floor that the body must keep off, besides the walls. */
  readonly closed?: readonly Region[];
  /** The robot has been put down beside the lanes, and this route takes it back to them. */
  readonly isRejoining?: boolean;
}

/**
 * Checks routes, which have no times, by those rules of `verifyPlan` that need none: the map, the drive, the lanes
 * with their limits, and both ends.
 */
export class RouteVerifier {
  private readonly obstacles: Obstacles;
  private readonly laneRule: ReturnType<typeof laneRules> | undefined;
  private readonly outlines = new WeakMap<Robot, Outline>();
  private readonly segment = new Segment();

  constructor(private readonly scenario: Scenario) {
    const reach = scenario.robots.reduce((most, robot) => Math.max(most, reachOf(this.outlineOf(robot))), 0);
    this.obstacles = obstaclesOf(scenario.map, 1 + 4 * reach);
    this.laneRule = scenario.lanes && laneRules(scenario.lanes);
  }

  /** What the robot would do wrong, such as "overlaps a wall near (2, 3)". Undefined if the route is sound. */
  faultOf(robot: Robot, route: readonly Motion[], terms: RouteTerms): string | undefined {
    const { segment } = this;
    const bounds = mapBounds(this.scenario.map);
    const rules = this.rulesFor(robot, terms);
    let pose = terms.start;
    for (const motion of route) {
      const { from, to, curvature, maxSpeed = Infinity } = motion;
      const seconds = motionLength(motion) / Math.min(robot.maxSpeed, maxSpeed) || SPIN_SECONDS;
      const leaving: Knot = { t: 0, x: from.x, y: from.y, theta: from.theta, curvature };
      const arriving: Knot = { t: seconds, x: to.x, y: to.y, theta: to.theta };
      const flaw = flawOf(leaving) ?? flawOf(arriving, leaving);
      if (flaw) return `has a pose ${flaw}`;
      const jump = missOf(from, pose, 'its last pose');
      if (jump) return `goes on ${jump}`;
      if (isOffMap(bounds, this.outlineOf(robot), to.x, to.y))
        return `leaves the map for ${describePlace(to)}`;
      segment.load(leaving, arriving);
      for (const rule of rules) {
        const breach = rule.check(segment);
        if (!breach) continue;
        segment.moveTo(breach.time);
        return `${breach.predicate} near ${describePlace(segment)}`;
      }
      pose = to;
    }
    const miss = terms.destination && missOf(pose, terms.destination, 'its stop');
    return miss && `ends ${miss}`;
  }

  private rulesFor(robot: Robot, { closed = [], isRejoining = false }: RouteTerms): SegmentRule[] {
    const body = this.outlineOf(robot);
    const rules = [mapRule(this.obstacles, body)];
    if (closed.length > 0) {
      const pieces = closed.map((region) => ({ ...region, arm: 0 }));
      rules.push(mapRule({ stride: Infinity, near: () => pieces }, body, 'enters what is closed'));
    }
    if (robot.drive !== 'holonomic') rules.push(headingRule(robot));
    if (robot.drive === 'car') rules.push(turnRadiusRule(robot));
    if (this.laneRule && !isRejoining) rules.push(this.laneRule(robot.id, true));
    return rules;
  }

  private outlineOf(robot: Robot): Outline {
    let outline = this.outlines.get(robot);
    if (!outline) this.outlines.set(robot, (outline = outlineOf(robot)));
    return outline;
  }
}
