import {
  motionLength,
  poseAlong,
  type Knot,
  type Motion,
  type Pose,
  type Robot,
  type RobotPlan,
} from '@fleetweave/core';
import { motionTurn, wrapAngle } from '@fleetweave/core/internal';
import { freeFlowTime, NO_LENGTH } from '../../model/free-flow.js';
import type { Itinerary } from '../../model/route.js';
import type { Instance, Candidate } from '../../model/strategy.js';
import { momentsOf, motionDuring } from './motion-during.js';

/** Knots need distinct times, so no beat is shorter than this, in seconds. */
const SHORTEST_BEAT = 1e-3;
/** Moments this close on the shared clock are one. */
const SAME_MOMENT = 1e-10;

/** How far through a beat the fleet is at some time, and how fast that share grows. */
interface Mark {
  readonly time: number;
  readonly share: number;
  readonly rate: number;
}

/**
 * Times a joint plan without leaving its shared clock, so it never fails, however close the robots come.
 * The price is that between any two moments at which a leg begins or ends, the whole fleet goes from
 * rest to rest at the pace of its slowest robot. No polygon may spin while another robot drives.
 */
export function timeInLockstep(
  { robots }: Pick<Instance, 'robots'>,
  itineraries: readonly Itinerary[],
): Candidate {
  const moments = momentsOf(itineraries).filter(
    (moment, at, all) => at === 0 || moment - all[at - 1] > SAME_MOMENT,
  );
  const trajectories = robots.map((robot) => [knotOf(0, robot.start, 0, 0)]);
  let now = 0;
  for (let beat = 1; beat < moments.length; beat++) {
    const motions = robots.map(({ start }, at) =>
      motionDuring(start, itineraries[at], moments[beat - 1], moments[beat]),
    );
    const marks = paceOf(robots, motions);
    motions.forEach((motion, at) => {
      if (motion.from !== motion.to) follow(trajectories[at], motion, marks, now);
    });
    now += marks[marks.length - 1].time;
  }

  const plans = robots.map((robot, at) => {
    const trajectory = trajectories[at];
    const cost = trajectory[trajectory.length - 1].t;
    const route = itineraries[at].map(({ motion }) => motion);
    return { id: robot.id, cost, soloCost: Math.min(cost, freeFlowTime(route, robot)), trajectory };
  });
  return { sumOfCosts: plans.reduce((sum, { cost }) => sum + cost, 0), build: (): RobotPlan[] => plans };
}

/** The quickest trapezoid that every robot can follow through its motion. */
function paceOf(robots: readonly Robot[], motions: readonly Motion[]): Mark[] {
  let topRate = 1 / SHORTEST_BEAT;
  let accel = Infinity;
  robots.forEach(({ maxSpeed, maxAccel, maxTurnRate }, at) => {
    const motion = motions[at];
    const length = motionLength(motion);
    topRate = Math.min(topRate, maxTurnRate / Math.abs(motionTurn(motion)));
    if (length < NO_LENGTH) return;
    topRate = Math.min(topRate, maxSpeed / length, Math.sqrt(maxAccel / Math.abs(motion.curvature)) / length);
    accel = Math.min(accel, maxAccel / length);
  });
  if (accel === Infinity) {
    return [0, 1].map((share) => ({ time: share / topRate, share, rate: topRate }));
  }

  accel = Math.min(accel, topRate / SHORTEST_BEAT);
  // Staying just below the highest possible peak leaves a cruise long enough to have its own knots.
  const rate = Math.min(topRate, 0.99 * Math.sqrt(accel));
  const rampTime = rate / accel;
  const rampShare = (rate * rampTime) / 2;
  return [
    { time: 0, share: 0, rate: 0 },
    { time: rampTime, share: rampShare, rate },
    { time: 1 / rate, share: 1 - rampShare, rate },
    { time: 1 / rate + rampTime, share: 1, rate: 0 },
  ];
}

function follow(knots: Knot[], motion: Motion, marks: readonly Mark[], now: number): void {
  const length = motionLength(motion);
  if (knots[knots.length - 1].t === now) knots.pop();
  for (const { time, share, rate } of marks) {
    const curvature = share < 1 ? motion.curvature : 0;
    knots.push(knotOf(now + time, poseAlong(motion, share), share < 1 ? rate * length : 0, curvature));
  }
}

function knotOf(t: number, { x, y, theta }: Pose, v: number, curvature: number): Knot {
  return { t, x, y, theta: wrapAngle(theta), v, ...(curvature !== 0 && { curvature }) };
}
