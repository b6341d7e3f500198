import { overlap } from '../../model/footprint.js';
import type { Claim } from './claims.js';
import type { Guide } from './guides.js';
import type { Stop } from '../adg/leg.js';
import type { Terrain } from './terrain.js';
import { HEURISTIC_WEIGHT, type Aim } from './window-search.js';

/**
 * What it costs to end on floor that another robot claims. The toll outweighs any detour, and it grows with the
 * seconds that the claimant's path has left, so a robot that cannot get off that path moves on along it. A refuge in
 * a single lane is a poor one.
 */
const YIELDING = { toll: 200, forEachSecond: 10, inSingleLane: 8 };
/** The share of a place's nuisance that counts for a robot which will soon go on. */
const PASSING_NUISANCE = 0.1;
/** An end that costs nothing at all stops the search from looking further. */
const TRIFLE = 1e-3;

/** What it costs to end at a node, whatever the aim; `Infinity` where a schedule must not end. */
export type TailCost = (node: number) => number;

/** To a place, as far as the horizon. A robot that cannot reverse drives on to where it could turn. */
export function aimOnwards(
  { network, restCosts }: Terrain,
  { left, tolls }: Guide,
  stop: Stop | undefined,
  horizon: number,
  tailCost: TailCost,
): Aim {
  const endCost = (node: number, hasStopped: boolean): number => {
    if (horizon === Infinity && !hasStopped) return Infinity;
    const isConfined = network.roadmap.confined.has(node) && !(hasStopped && left.from(node) === 0);
    return tailCost(node) + (isConfined ? restCosts.at[node] : 0);
  };
  return { left, tolls, stop, horizon, endCost };
}

/** To somewhere near a busy station, where the robot can wait out of the way. */
export function aimAtQueue(
  { restCosts }: Terrain,
  { left, tolls }: Guide,
  stop: Stop,
  tailCost: TailCost,
): Aim {
  return {
    left,
    tolls,
    stop,
    horizon: -Infinity,
    endCost: (node) => tailCost(node) + restCosts.at[node] + TRIFLE,
  };
}

/** To where the robot is least in the way, which may be where it is. */
export function aimAtRest({ restCosts: { at, toBest } }: Terrain, tailCost: TailCost): Aim {
  return {
    left: { from: (node) => toBest.from(node) / HEURISTIC_WEIGHT },
    horizon: -Infinity,
    endCost: (node) => tailCost(node) + Math.max(0, at[node] - toBest.from(node)) + TRIFLE,
  };
}

/** The same for a robot that is about to be told where to go, and so need not go far. */
export function aimAside({ restCosts: { at } }: Terrain, tailCost: TailCost): Aim {
  return {
    left: { from: () => 0 },
    horizon: -Infinity,
    endCost: (node) => tailCost(node) + PASSING_NUISANCE * at[node] + TRIFLE,
  };
}

/** What it costs to end at each node, for a robot that should keep clear of some claims. */
export function yieldingCost({ network }: Terrain, claims: readonly Claim[]): TailCost {
  if (claims.length === 0) return () => 0;
  const costs = new Map<number, number>();
  for (const { footprint, secondsLeft } of claims) {
    const cost = YIELDING.toll + YIELDING.forEachSecond * secondsLeft;
    for (const node of network.nodesNear(footprint))
      if (cost > (costs.get(node) ?? 0) && overlap(footprint, network.footprintAt(node)))
        costs.set(node, cost);
  }
  return (node) => (costs.get(node) ?? 0) + YIELDING.inSingleLane * network.singleLanes[node];
}
