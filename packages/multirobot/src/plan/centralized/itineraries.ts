import { steer, type Motion, type Pose, type Robot, type Search } from '@fleetweave/core';
import type { Itinerary, TimedMotion } from '../../model/route.js';
import { placeOf, type BodyRoadmap } from '../../graph/body-roadmap.js';
import type { Move } from '../../search/pushing/journal.js';

const MOVES_BETWEEN_YIELDS = 5000;

/** Turns moves into motions that suit each robot's drive. Only one robot moves at a time by the clock. */
export function* itinerariesOf(
  robots: readonly Robot[],
  roadmaps: readonly BodyRoadmap[],
  moves: readonly Move[],
): Search<Itinerary[]> {
  const itineraries = robots.map((): TimedMotion[] => []);
  const poseOf = (robot: number): Pose => itineraries[robot].at(-1)?.motion.to ?? robots[robot].start;
  let clock = 0;
  const drive = (robot: number, motions: readonly Motion[]): void => {
    for (const motion of motions) itineraries[robot].push({ motion, from: clock, until: ++clock });
  };
  const spin = (robot: number, theta: number | undefined): void => {
    const { x, y } = poseOf(robot);
    if (robots[robot].drive !== 'car') drive(robot, steer(robots[robot], poseOf(robot), { x, y, theta }));
  };

  for (const [done, { robot, edge }] of moves.entries()) {
    if (done % MOVES_BETWEEN_YIELDS === 0) yield { stage: 'writing itineraries', done, total: moves.length };
    const roadmap = roadmaps[robot];
    const place = placeOf(roadmap, roadmap.targets[edge]);
    const path = roadmap.pathOf(edge);
    if (path) {
      spin(robot, path.at(0)?.from.theta ?? place.theta);
      drive(robot, path);
    } else drive(robot, steer(robots[robot], poseOf(robot), place));
  }
  // Only a disc can have arrived with the wrong heading, and its spin is in nobody's way.
  robots.forEach(({ goal }, robot) => {
    spin(robot, goal?.theta);
  });
  return itineraries;
}
