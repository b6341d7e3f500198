import { InputError, type Goal, type Lane, type LaneGraph, type Robot, type Search } from '@fleetweave/core';
import { describePlace, destinationOf } from '@fleetweave/core/internal';
import { distancesTo } from '../distances.js';
import { roadmapOf } from '../roadmap.js';
import type { BodyAgent } from '../body-roadmap.js';
import type { Instance } from '../../model/strategy.js';
import { laneKindOf, laneRoadmap, type LaneRoadmap } from './lane-roadmap.js';

export interface LaneInstance extends Instance {
  readonly lanes: LaneGraph;
}

export function hasLanes(instance: Instance): instance is LaneInstance {
  return instance.lanes !== undefined;
}

export interface LaneAgent extends BodyAgent {
  readonly roadmap: LaneRoadmap;
  /** Where nodes share the robot's position it may begin on any. `start` is the one nearest to its goal. */
  readonly starts: readonly number[];
  readonly goals: readonly number[];
}

/** Puts each robot on the roadmap of its kind. */
export function* laneAgents(instance: LaneInstance, spacing = Infinity): Search<LaneAgent[]> {
  const { lanes, floor, robots, bodies } = instance;
  const kinds = robots.map((robot) => laneKindOf(lanes, robot));
  const roadmaps = new Map<string, LaneRoadmap>();
  const agents: LaneAgent[] = [];
  for (const [at, robot] of robots.entries()) {
    let roadmap = roadmaps.get(kinds[at]);
    if (!roadmap) {
      const kin = robots.filter((_, other) => kinds[other] === kinds[at]);
      const poses = [...kin.map(({ start }) => start), ...kin.map(destinationOf)];
      roadmaps.set(kinds[at], (roadmap = laneRoadmap(lanes, floor, robot, bodies[at], poses, spacing)));
    }
    const starts = nodesFor(roadmap, robot, robot.start);
    const goals = nodesFor(roadmap, robot, destinationOf(robot));
    const distances = distancesTo(roadmap, goals);
    const start = starts.reduce((best, node) => (distances.from(node) < distances.from(best) ? node : best));
    agents.push({ roadmap, start, starts, goals, distances });
    yield { stage: 'measuring distances', done: at + 1, total: robots.length };
  }
  return agents;
}

function nodesFor(roadmap: LaneRoadmap, robot: Robot, place: Goal): number[] {
  const nodes = roadmap.nodesAt(place);
  if (nodes.length > 0) return nodes;
  throw new InputError(
    `Robot "${robot.id}" has ${describePlace(place)} as its start or goal, which is on no node of the lanes.`,
  );
}

/** Why a robot cannot reach its goal even with no other robots about. */
export function whyCutOff(
  { nodes, lanes }: LaneGraph,
  robot: Robot,
  { roadmap, starts, goals }: LaneAgent,
): string {
  const [from, to] = [starts, goals].map((ends) => ends.map((node) => nodes.indexOf(roadmap.nodeOf(node))));
  const connect = (usable: readonly Lane[]): boolean => {
    const distances = distancesTo(
      roadmapOf(
        nodes.length,
        usable.map((lane) => [lane.from, lane.to]),
      ),
      to,
    );
    return from.some((node) => distances.from(node) < Infinity);
  };
  const journey = `Robot "${robot.id}" cannot get from "${nodes[from[0]].id}" to its goal at "${nodes[to[0]].id}"`;
  if (!connect(lanes)) return `${journey}: no lanes lead there in that direction.`;
  if (!connect(lanes.filter(({ barred }) => !barred?.includes(robot.id)))) {
    return `${journey}: every way there takes a lane that is barred to it.`;
  }
  return robot.drive === 'car'
    ? `${journey}: it cannot turn on the spot, and every way there has a heading, a corner or a wall that it cannot manage.`
    : `${journey}: on every way there, walls leave it no room to drive or to turn.`;
}
