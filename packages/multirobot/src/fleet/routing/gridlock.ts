import { isForwardOnly } from '../../graph/turnarounds.js';
import type { DependencyGraph } from '../adg/dependency-graph.js';
import type { Schedule } from '../adg/schedule.js';
import type { Terrain } from './terrain.js';
import { overlap } from '../../model/footprint.js';
import { nodeAtEndOf } from './entries.js';

/** A robot that rests on a path with the cosine of their headings above this is going the same way, and will move on. */
const SAME_WAY = 0.5;

/**
 * Whether a tail at a node could leave robots stuck for good. Most robots can always be pushed back the way that they
 * came, but not those on one-way lanes, nor those that cannot reverse.
 */
export function isGridlock(
  graph: DependencyGraph,
  terrains: readonly Terrain[],
  schedule: Schedule,
  node: number,
): boolean {
  const { network } = terrains[schedule.robot];
  if (!network.layout.laneOf && !isForwardOnly(network.robot)) return false;
  return closesRing(graph, terrains, schedule, node) || isNoseToNose(graph, terrains, schedule, node);
}

/** Whether each way on from a node is barred by robots that could not move before the one at the node had. */
function closesRing(
  graph: DependencyGraph,
  terrains: readonly Terrain[],
  schedule: Schedule,
  node: number,
): boolean {
  const standing = terrains[schedule.robot].network.footprintAt(node);
  const known = new Map<Schedule, boolean>();
  const canMove = (other: Schedule): boolean => {
    if (!known.has(other)) {
      known.set(other, true);
      const at = nodeAtEndOf(terrains[other.robot].network, other.last.leg);
      known.set(other, at === undefined || canLeave(other, at));
    }
    return known.get(other) === true;
  };
  const canLeave = (mover: Schedule, start: number): boolean => {
    const { network } = terrains[mover.robot];
    const { first, targets } = network.roadmap;
    // A turn on the spot takes the robot nowhere, so it is followed on to the next edge.
    const headings = new Set([start]);
    let isBarred = false;
    for (const from of headings) {
      for (let edge = first[from]; edge < first[from + 1]; edge++) {
        const swept = network.footprintOf(edge);
        const isClear =
          (mover === schedule || !overlap(swept, standing)) &&
          graph.restingOn(swept, mover).every((other) => other === schedule || canMove(other));
        if (!isClear) isBarred = true;
        else if (Number.isNaN(network.corners.entries[edge])) headings.add(targets[edge]);
        else return true;
      }
    }
    return !isBarred;
  };
  return !canLeave(schedule, node);
}

/**
 * Whether a forward-only robot that rested at a node could not turn round, because another that cannot back up
 * rests across its way. If no schedule ends like that, the last robot to come can always be the first to go.
 */
function isNoseToNose(
  graph: DependencyGraph,
  terrains: readonly Terrain[],
  schedule: Schedule,
  node: number,
): boolean {
  const { network } = terrains[schedule.robot];
  if (!isForwardOnly(network.robot)) return false;
  const { theta, targets } = network.roadmap;
  return network.turnarounds.edgesFrom(node).some((edge) =>
    graph.restingOn(network.footprintOf(edge), schedule).some(({ robot, last }) => {
      const isStuck = isForwardOnly(terrains[robot].network.robot) && !canSpin(terrains[robot], last.leg);
      return isStuck && !(Math.cos(last.leg.end.theta - theta[targets[edge]]) > SAME_WAY);
    }),
  );
}

function canSpin({ network }: Terrain, { footprint }: Schedule['last']['leg']): boolean {
  return network.robot.drive !== 'car' && !footprint.regions;
}
