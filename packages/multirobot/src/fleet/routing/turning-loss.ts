import { NONE } from '../../graph/roadmap.js';
import type { Network } from './network.js';

/** On a free floor corners are rounded afterwards, and cost only this share of a halt. */
const ROUNDED = 0.35;

/** The seconds lost, against driving on at top speed, by passing from one edge to the next. */
export function lossBetween(network: Network, before: number, after: number): number {
  if (before === NONE) return lossInHalting(network);
  const { x, y, sources, targets, theta } = network.roadmap;
  const { maxSpeed, maxAccel, maxTurnRate, drive } = network.robot;
  const from = sources[before];
  const at = targets[before];
  const to = targets[after];
  const along = (x[at] - x[from]) * (x[to] - x[at]) + (y[at] - y[from]) * (y[to] - y[at]);
  const across = (x[at] - x[from]) * (y[to] - y[at]) - (y[at] - y[from]) * (x[to] - x[at]);
  const turn = Math.abs(Math.atan2(across, along));
  const halt = maxSpeed / maxAccel;
  if (!Number.isNaN(theta[at])) return along > 0 ? 0 : halt;
  if (turn < 1e-3) return 0;
  const spin = drive === 'holonomic' ? 0 : turn / maxTurnRate;
  return network.layout.laneOf ? halt + spin : ROUNDED * (Math.min(1, turn ** 2 / 2) * halt + spin / 2);
}

/** The seconds lost by braking to rest, or by starting from it. */
export function lossInHalting({ robot }: Network): number {
  return robot.maxSpeed / robot.maxAccel / 2;
}
