import type { Robot } from '@fleetweave/core';
import { norm, wrapAngle } from '@fleetweave/core/internal';
import type { DemoEdge, DemoNode } from './read-commands.js';

/** A bend of more than this, in radians, is taken at a standstill. */
const SHARP = 0.5;
/** After a slight bend, the body has come round within so many metres. */
const SETTLING_DISTANCE = 0.5;
/** Stands in for a limit that a robot does not have, and keeps the arithmetic finite. */
const BRISK = 1e4;
const ROUNDING = 1e-7;

/** Where a vehicle is, and how it moves. */
export interface Movement {
  x: number;
  y: number;
  theta: number;
  speed: number;
  course: number;
  turnRate: number;
}

/** Drives a body straight from node to node, within a robot's limits, and exactly for any length of time step. */
export class Chassis {
  private readonly accel: number;
  private readonly turnRate: number;

  constructor(private readonly robot: Robot) {
    this.accel = Math.min(robot.maxAccel, BRISK);
    this.turnRate = Math.min(robot.maxTurnRate, BRISK);
  }

  /**
   * Makes for the first of `steps` for at most `time` seconds, or brakes on the way there. Gives the seconds
   * spent moving, and whether that node has been reached.
   */
  drive(
    body: Movement,
    steps: readonly DemoNode[],
    time: number,
    isBraking: boolean,
  ): { spent: number; hasArrived: boolean } {
    const [step] = steps;
    const { edge } = step;
    let spent = 0;
    if (edge && edge.length > 0) {
      spent = this.travel(body, steps, edge, time, isBraking);
      if (body.x !== step.x || body.y !== step.y) return { spent, hasArrived: false };
    }
    const theta = step.theta ?? (edge?.length === 0 && edge.isGlobal ? edge.orientation : undefined);
    if (theta === undefined || body.speed > 0) return { spent, hasArrived: true };
    if (!isBraking) spent += this.turn(body, theta, time - spent);
    return { spent, hasArrived: angleBetween(body.theta, theta) < ROUNDING };
  }

  /** Whether the body can be held as an edge asks. */
  canFollow(edge: DemoEdge): boolean {
    if (this.robot.drive === 'holonomic' || edge.length === 0) return true;
    const slip = angleBetween(this.headingOn(edge, edge.course, 0), edge.course);
    return slip <= SHARP || (this.robot.reverse && Math.PI - slip <= SHARP);
  }

  private travel(
    body: Movement,
    steps: readonly DemoNode[],
    edge: DemoEdge,
    time: number,
    isBraking: boolean,
  ): number {
    const { x, y } = steps[0];
    const distance = norm(x - body.x, y - body.y);
    if (distance === 0 || (isBraking && body.speed === 0)) return 0;
    body.course = distance > ROUNDING ? Math.atan2(y - body.y, x - body.x) : edge.course;
    const heading = this.headingOn(edge, body.course, body.theta);
    const steersIn = this.robot.drive === 'car' && angleBetween(body.theta, heading) <= SHARP;
    const turning = body.speed > 0 || steersIn ? 0 : this.turn(body, heading, time);
    if (body.speed === 0 && turning >= time) return time;

    const reach = isBraking ? Math.min(distance, body.speed ** 2 / (2 * this.accel)) : distance;
    const top = isBraking ? body.speed : this.topSpeed(edge);
    const exit = isBraking ? 0 : this.exitSpeed(steps, heading);
    const { covered, spent } = this.roll(body, reach, top, exit, time - turning);
    const isThere = distance - covered < ROUNDING;
    body.x = isThere ? x : body.x + covered * Math.cos(body.course);
    body.y = isThere ? y : body.y + covered * Math.sin(body.course);
    this.turn(body, heading, spent);
    return turning + spent;
  }

  /** Speeds up, cruises and slows down over a distance, for as much of that as there is time. */
  private roll(
    body: Movement,
    distance: number,
    top: number,
    wantedExit: number,
    time: number,
  ): { covered: number; spent: number } {
    const { accel } = this;
    const entry = body.speed;
    const slowest = rootOf(entry ** 2 - 2 * accel * distance);
    const exit = Math.max(slowest, Math.min(wantedExit, rootOf(entry ** 2 + 2 * accel * distance)));
    const peak = Math.max(
      entry,
      exit,
      Math.min(top, rootOf(accel * distance + (entry ** 2 + exit ** 2) / 2)),
    );
    const cruise = distance - (2 * peak ** 2 - entry ** 2 - exit ** 2) / (2 * accel);
    const phases = [
      [(peak - entry) / accel, peak],
      [peak > 0 ? cruise / peak : 0, peak],
      [(peak - exit) / accel, exit],
    ];
    let [covered, spent] = [0, 0];
    for (const [duration, endSpeed] of phases) {
      if (duration <= 0) continue;
      const part = Math.min(duration, time - spent);
      const speed = part < duration ? body.speed + ((endSpeed - body.speed) * part) / duration : endSpeed;
      covered += ((body.speed + speed) / 2) * part;
      spent += part;
      body.speed = speed;
    }
    if (distance - covered < ROUNDING) body.speed = exit;
    return { covered, spent };
  }

  /** The speed at the first node from which every later bend, limit and stop of the base can still be met. */
  private exitSpeed(steps: readonly DemoNode[], firstHeading: number): number {
    let [allowed, ahead, heading] = [Infinity, 0, firstHeading];
    for (let at = 0; 2 * this.accel * ahead < allowed ** 2; at++) {
      const next = steps.at(at + 1);
      const edge = next?.released ? next.edge : undefined;
      const nextHeading = edge ? this.headingOn(edge, edge.course, heading) : heading;
      const passing = edge ? this.passingSpeed(steps[at], heading, edge, nextHeading) : 0;
      allowed = Math.min(allowed, Math.sqrt(passing ** 2 + 2 * this.accel * ahead));
      if (!edge || passing === 0) break;
      ahead += edge.length;
      heading = nextHeading;
    }
    return allowed;
  }

  private passingSpeed(step: DemoNode, heading: number, next: DemoEdge, nextHeading: number): number {
    const { edge, theta, jobs } = step;
    if (!edge || next.length === 0 || jobs.some(({ blockingType }) => blockingType !== 'NONE')) return 0;
    if (theta !== undefined && angleBetween(heading, theta) > step.thetaDeviation + 1e-3) return 0;
    const bend = angleBetween(edge.course, next.course);
    const swing = angleBetween(heading, nextHeading);
    if (bend > SHARP || swing > (next.isGlobal && !next.mayRotate ? 1e-3 : SHARP)) return 0;
    return Math.min(
      this.topSpeed(edge),
      this.topSpeed(next),
      Math.sqrt((this.accel * (edge.length + next.length)) / 2 / bend),
      (this.turnRate * Math.min(next.length, SETTLING_DISTANCE)) / swing,
    );
  }

  /** Unless it is told otherwise, a holonomic body keeps its heading, and any other drives forwards. */
  private headingOn({ orientation, isGlobal }: DemoEdge, course: number, present: number): number {
    if (orientation === undefined) return this.robot.drive === 'holonomic' ? present : course;
    return isGlobal ? orientation : course + orientation;
  }

  private topSpeed(edge: DemoEdge): number {
    return Math.min(this.robot.maxSpeed, edge.maxSpeed ?? Infinity);
  }

  /** Turns the shorter way, and gives the seconds spent. */
  private turn(body: Movement, heading: number, time: number): number {
    const angle = wrapAngle(heading - body.theta);
    if (Math.abs(angle) < ROUNDING) return 0;
    const needed = Math.abs(angle) / this.turnRate;
    body.turnRate = needed > time ? Math.sign(angle) * this.turnRate : 0;
    body.theta = wrapAngle(needed > time ? body.theta + body.turnRate * time : heading);
    return Math.min(needed, time);
  }
}

function angleBetween(a: number, b: number): number {
  return Math.abs(wrapAngle(a - b));
}

/** The speed with this square. Rounding must not leave a body that has braked creeping. */
function rootOf(square: number): number {
  return square < 1e-9 ? 0 : Math.sqrt(square);
}
