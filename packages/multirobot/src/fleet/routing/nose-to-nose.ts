import { isForwardOnly } from '../../graph/turnarounds.js';
import type { DependencyGraph } from '../adg/dependency-graph.js';
import type { Schedule } from '../adg/schedule.js';
import type { Terrain } from './terrain.js';

/** A robot that rests on a path with the cosine of their headings above this is going the same way, and will move on. */
const SAME_WAY = 0.5;

/**
 * Whether a forward-only robot that rested at a node could not turn round, because another that cannot back up
 * rests across its way. If no schedule ends like that, the last robot to come can always be the first to go.
 */
export function isNoseToNose(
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
