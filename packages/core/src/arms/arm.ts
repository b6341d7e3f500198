import type { Point } from '../geometry/plane.js';
import { InputError, type FieldPath } from '../input-error.js';

/** One straight piece of an arm, and the joint that turns it. */
export interface Link {
  readonly length: number;
  /** The least and the most angle of the joint at its near end. Without them, that joint turns for ever. */
  readonly limits?: readonly [low: number, high: number];
}

/**
 * A chain of revolute joints in the plane. A state holds their angles: the first from +x, and each other from
 * the link before.
 */
export interface Arm {
  readonly base: Point;
  /** Half the thickness of every link. */
  readonly radius: number;
  readonly links: readonly Link[];
}

/** Forward kinematics: the base, each further joint and the tip, as x, y, x, y, ... */
export function armJoints({ base, links }: Arm, angles: ArrayLike<number>): number[] {
  let [x, y] = base;
  let heading = 0;
  const joints = [x, y];
  for (let at = 0; at < links.length; at++) {
    heading += angles[at];
    x += links[at].length * Math.cos(heading);
    y += links[at].length * Math.sin(heading);
    joints.push(x, y);
  }
  return joints;
}

/** The two ends of a link, out of `armJoints`. */
export function linkOf(joints: readonly number[], link: number): number[] {
  return joints.slice(2 * link, 2 * link + 4);
}

/** How the tip moves as each joint turns: a row for x, and a row for y. */
export function armJacobian(arm: Arm, angles: ArrayLike<number>): number[][] {
  const joints = armJoints(arm, angles);
  const [tipX, tipY] = joints.slice(-2);
  return [
    arm.links.map((_, at) => joints[2 * at + 1] - tipY),
    arm.links.map((_, at) => tipX - joints[2 * at]),
  ];
}

export function checkArm({ base, radius, links }: Arm): void {
  const refuse = (field: FieldPath, value: number | string, fix: string): never => {
    throw new InputError(`The arm's ${field.join('.')} is ${value}. ${fix}`, field);
  };
  if (![base[0], base[1]].every(Number.isFinite)) refuse(['base'], `[${base.join(', ')}]`, 'Give [x, y].');
  if (!(radius > 0 && isFinite(radius))) refuse(['radius'], radius, 'Give a positive number of metres.');
  if (links.length === 0) refuse(['links'], 'empty', 'Give at least one link.');
  links.forEach(({ length, limits }, at) => {
    const field = ['links', at, 'length'];
    if (!(length > 0 && isFinite(length))) refuse(field, length, 'Give a positive number of metres.');
    if (at > 0 && at < links.length - 1 && length <= 2 * radius) {
      refuse(field, length, 'Make it more than twice the radius, or the links beside it always collide.');
    }
    if (limits && !(limits[0] <= limits[1] && isFinite(limits[1] - limits[0]))) {
      const fix = 'Give two finite angles, the lower first, or leave them out.';
      refuse(['links', at, 'limits'], `[${limits.join(', ')}]`, fix);
    }
  });
}
