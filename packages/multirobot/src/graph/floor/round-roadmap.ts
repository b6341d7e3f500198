import {
  isMotionFree,
  isPoseFree,
  motionLength,
  steer,
  type Body,
  type Goal,
  type Motion,
  type Pose,
  type Robot,
  type Search,
} from '@fleetweave/core';
import { courseAlong, destinationOf, motionBend, norm } from '@fleetweave/core/internal';
import type { Route } from '../../model/route.js';
import type { RoadmapTrip } from '../body-roadmap.js';
import type { Spot } from '../sites/point-set.js';
import type { Sites } from '../sites/sites.js';
import { isAt, posesAround, type Roominess } from './parking.js';
import { RoadmapBuilder } from '../roadmap-builder.js';

const NODES_BETWEEN_YIELDS = 2000;

/**
 * A roadmap whose nodes are the sites, for robots that can spin and whose bounding circle fits there.
 * Only at a start or goal does a polygon have its true footprint.
 */
export function* roundTrips(
  sites: Sites,
  body: Body,
  robots: readonly Robot[],
  roominess: readonly Roominess[],
): Search<RoadmapTrip[]> {
  const builder = new RoadmapBuilder(body, sites.floor.bounds);
  for (let site = 0; site < sites.count; site++) builder.addNode(sites.at(site));
  for (let site = 0; site < sites.count; site++) {
    if (site % NODES_BETWEEN_YIELDS === 0) yield { stage: 'linking the roadmap' };
    for (const other of sites.links[site]) builder.addSlide(site, other);
  }

  const roundNode = (place: Goal): number => sites.find(place) ?? builder.addNode({ x: place.x, y: place.y });
  const ends: Omit<RoadmapTrip, 'roadmap'>[] = [];
  for (const [at, robot] of robots.entries()) {
    const goal = destinationOf(robot);
    if (body.isDisc) {
      const start = roundNode(robot.start);
      const isHome = goal.x === robot.start.x && goal.y === robot.start.y;
      ends.push({ start, goals: [isHome ? start : roundNode(goal)] });
      continue;
    }
    const park = (pose: Pose): number => addParking(builder, sites, robot, pose);
    const start = park(robot.start);
    const goals = isAt(robot.start, goal) ? [start] : [];
    if (goal.theta !== undefined) goals.push(park({ ...goal, theta: goal.theta }));
    else if (roominess[at].atGoal) goals.push(roundNode(goal));
    else
      goals.push(
        ...posesAround(goal, robot.start.theta)
          .filter((pose) => isPoseFree(sites.floor, body, pose))
          .map(park),
      );
    ends.push({ start, goals });
    yield { stage: 'linking the roadmap' };
  }
  return builder.finish(ends);
}

/** A route as straight lines. A rounded corner is made sharp again, for its chord would cut into the wall. */
export function trailOf(route: Route): Spot[] {
  return route.flatMap((motion) => {
    const { from, to, curvature } = motion;
    if (curvature === 0) return [from, to];
    const tangent = Math.tan(motionBend(motion) / 2) / curvature;
    const course = courseAlong(motion, 0);
    return [from, { x: from.x + tangent * Math.cos(course), y: from.y + tangent * Math.sin(course) }, to];
  });
}

function addParking(builder: RoadmapBuilder, sites: Sites, robot: Robot, pose: Pose): number {
  const { body } = builder;
  const node = builder.addNode(pose);
  const isFree = (path: readonly Motion[]): boolean =>
    path.every((motion) => isMotionFree(sites.floor, body, motion));
  for (const site of sites.within(pose, 1.5 * sites.pitch)) {
    const { x, y } = sites.at(site);
    const out = steer(robot, pose, { x, y });
    if (isFree(out)) builder.addPath(node, site, out);
    const back = steer(robot, { x, y, theta: pose.theta }, pose);
    const firstDrive = back.findIndex((motion) => motionLength(motion) > 0);
    const arrival = norm(x - pose.x, y - pose.y) > 0 && firstDrive >= 0 ? back.slice(firstDrive) : [];
    if (isFree(arrival)) builder.addPath(site, node, arrival);
  }
  return node;
}
