import { NONE } from '../../graph/roadmap.js';
import type { Network } from './network.js';
import { haltLoss, roundedTurnLoss, spinTime } from '../../model/turning.js';

/** The seconds lost, against driving on at top speed, by passing from one edge to the next. */
export function lossBetween(network: Network, before: number, after: number): number {
  const { robot } = network;
  if (before === NONE) return haltLoss(robot) / 2;
  const { x, y, sources, targets, theta } = network.roadmap;
  const from = sources[before];
  const at = targets[before];
  const to = targets[after];
  const along = (x[at] - x[from]) * (x[to] - x[at]) + (y[at] - y[from]) * (y[to] - y[at]);
  const across = (x[at] - x[from]) * (y[to] - y[at]) - (y[at] - y[from]) * (x[to] - x[at]);
  const turn = Math.abs(Math.atan2(across, along));
  if (!Number.isNaN(theta[at])) return along > 0 ? 0 : haltLoss(robot);
  if (turn < 1e-3) return 0;
  return network.layout.laneOf ? haltLoss(robot) + spinTime(robot, turn) : roundedTurnLoss(robot, turn);
}
