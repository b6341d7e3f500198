import { overlap, type Footprint } from '../../model/footprint.js';
import type { Schedule } from '../adg/schedule.js';
import type { Network } from './network.js';

/** Floor that a robot wants, and for how many seconds after that its path goes on. */
export interface Claim {
  readonly footprint: Footprint;
  readonly secondsLeft: number;
}

/** The floor of a path, in order. It begins on a node, or on the footprint by which the robot gets there. */
export function claimsAlong(network: Network, start: number | Footprint, edges: readonly number[]): Claim[] {
  let secondsLeft = edges.reduce((sum, edge) => sum + network.seconds[edge], 0);
  return [
    { footprint: typeof start === 'number' ? network.footprintAt(start) : start, secondsLeft },
    ...edges.map((edge) => ({
      footprint: network.footprintOf(edge),
      secondsLeft: (secondsLeft -= network.seconds[edge]),
    })),
  ];
}

/** Whether a robot's tail is on some claimed floor. */
export function barsAny({ schedule }: { readonly schedule: Schedule }, claims: readonly Claim[]): boolean {
  return claims.some(({ footprint }) => overlap(footprint, schedule.last.footprint));
}
