import {
  discBody,
  isMotionFree,
  motionLength,
  steer,
  type Body,
  type Floor,
  type Motion,
  type Pose,
  type Steering,
} from '@fleetweave/core';
import { bulge, norm } from '@fleetweave/core/internal';
import { lengthOf } from '../../model/route.js';
import type { Foresight } from '../body-roadmap.js';
import { REVERSING_TOLL, RoadmapBuilder, type PathMaker } from '../roadmap-builder.js';

const LONGEST_LINK_PER_CHORD = 1.15;

/** Poses, and the motions by which one kind of robot drives between them. */
export class PoseGraph {
  readonly builder: RoadmapBuilder;
  readonly poses: Pose[] = [];
  private readonly neighbours: number[][] = [];
  private readonly circle: Body;
  private readonly forwards: PathMaker;
  private readonly backwards: PathMaker;

  constructor(
    private readonly floor: Floor,
    readonly body: Body,
    readonly steering: Steering,
  ) {
    this.builder = new RoadmapBuilder(body, floor.bounds);
    this.circle = discBody(body.outerRadius);
    const { drive, minTurnRadius } = steering;
    const plain: Steering = { drive: drive === 'car' ? 'car' : 'holonomic', reverse: false, minTurnRadius };
    [this.forwards, this.backwards] = pathMakers(plain, this.poses);
  }

  add(pose: Pose): number {
    this.poses.push(pose);
    this.neighbours.push([]);
    return this.builder.addNode(pose);
  }

  /**
   * Joins two poses by one short forward curve, for a car, or else by a slide, which the caller knows to suit
   * the drive. Walls are not looked at if it is no longer than `freedom`. Returns whether they are joined.
   */
  link(from: number, to: number, freedom: number): boolean {
    if (from === to || this.neighbours[from].includes(to)) return true;
    const { poses } = this;
    const path = this.forwards(from, to);
    const length = lengthOf(path);
    const chord = norm(poses[to].x - poses[from].x, poses[to].y - poses[from].y);
    if (length > LONGEST_LINK_PER_CHORD * chord || (length > freedom && !this.isFree(path))) return false;
    this.addBothWays(from, to, path, this.forwards, this.backwards);
    return true;
  }

  /** Joins two poses by any path that is known to be free. */
  join(from: number, to: number, path: readonly Motion[]): void {
    if (from === to || this.neighbours[from].includes(to)) return;
    this.addBothWays(
      from,
      to,
      path,
      () => path,
      () => turnedRound(path),
    );
  }

  isFree(path: readonly Motion[]): boolean {
    const { floor, body, circle } = this;
    return path.every((motion) => {
      const { from, to } = motion;
      // The bounding circle is far quicker to check than a polygon, and mostly settles it.
      const radius = circle.inflation + bulge(circle, motion);
      return floor.isCapsuleFree(from.x, from.y, to.x, to.y, radius) || isMotionFree(floor, body, motion);
    });
  }

  foresight(): Foresight | undefined {
    const { floor, poses } = this;
    const { drive, reverse, minTurnRadius } = this.steering;
    const { outerRadius } = this.body;
    if (reverse || drive === 'holonomic') return undefined;
    const isConfined = ({ x, y }: Pose): boolean => floor.clearance(x, y, outerRadius) < outerRadius;
    return {
      foresight: outerRadius + 1.5 * minTurnRadius,
      confined: new Set([...poses.keys()].filter((node) => isConfined(poses[node]))),
    };
  }

  /** The reverse edge is added only if the robot can drive it. */
  private addBothWays(
    from: number,
    to: number,
    path: readonly Motion[],
    there: PathMaker,
    back: PathMaker,
  ): void {
    const { builder, neighbours, steering } = this;
    neighbours[from].push(to);
    builder.addPath(from, to, path, there);
    const hasNoGear = steering.drive === 'holonomic' || path.every((motion) => motionLength(motion) === 0);
    if (!(hasNoGear || steering.reverse) || neighbours[to].includes(from)) return;
    neighbours[to].push(from);
    builder.addPath(to, from, path, back, hasNoGear ? 1 : REVERSING_TOLL);
  }
}

function pathMakers(steering: Steering, poses: readonly Pose[]): [forwards: PathMaker, backwards: PathMaker] {
  const forwards: PathMaker = (from, to) => steer(steering, poses[from], poses[to]);
  return [forwards, (from, to) => turnedRound(forwards(to, from))];
}

function turnedRound(path: readonly Motion[]): Motion[] {
  // Plain negation would make -0 of a straight line's curvature.
  return path.map(({ from, to, curvature }) => ({ from: to, to: from, curvature: 0 - curvature })).reverse();
}
