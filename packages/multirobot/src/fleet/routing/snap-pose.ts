import { motionLength, poseAlong, type Motion, type Pose } from '@fleetweave/core';
import { norm, wrapAngle } from '@fleetweave/core/internal';
import { capsule } from '../../model/footprint.js';
import { placeOf } from '../../graph/body-roadmap.js';
import type { Network } from './network.js';

/** The error in a measured heading, in radians. */
const ASKEW = 0.1;

/** The node, or else the place on a lane, that a measured pose stands for. With none within `slack` it is itself. */
export function snapPose(network: Network, pose: Pose, slack: number): Pose {
  const { roadmap, layout, body, robot } = network;
  const isRound = body.isDisc && robot.drive !== 'car';
  const turnTo = ({ theta }: Pose): number => (isRound ? 0 : Math.abs(wrapAngle(theta - pose.theta)));
  const gapTo = ({ x, y }: Pose): number => norm(x - pose.x, y - pose.y);
  const nearest = (poses: readonly Pose[]): Pose | undefined =>
    poses
      .filter((each) => gapTo(each) <= slack && turnTo(each) <= ASKEW)
      .sort((a, b) => gapTo(a) - gapTo(b) || turnTo(a) - turnTo(b))
      .at(0);
  const poseAt = (node: number): Pose => {
    const { x, y, theta = pose.theta } = placeOf(roadmap, node);
    return { x, y, theta };
  };
  const onLanes = (): Pose[] =>
    [...network.edgesNear(capsule(pose, pose, slack))]
      .flatMap((edge) => network.motionsOf(edge, poseAt(roadmap.sources[edge])))
      .map((motion) => footOn(motion, pose));

  const snapped =
    nearest(network.nodesWithin(pose, slack).map(poseAt)) ?? (layout.laneOf && nearest(onLanes())) ?? pose;
  return isRound ? { ...snapped, theta: pose.theta } : snapped;
}

/** Roughly the nearest pose of a motion. */
function footOn(motion: Motion, pose: Pose): Pose {
  const { from, to } = motion;
  if (motionLength(motion) === 0)
    return poseAlong(motion, wrapAngle(pose.theta - from.theta) / wrapAngle(to.theta - from.theta) || 0);
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  return poseAlong(motion, ((pose.x - from.x) * dx + (pose.y - from.y) * dy) / (dx * dx + dy * dy));
}
