import type { Space } from '@fleetweave/core';

/** How many keep a graph of this size connected, and its paths approaching the shortest (Karaman and Frazzoli, 2011). */
export function enoughNeighbours({ dimension }: Space, size: number): number {
  return Math.ceil(Math.E * (1 + 1 / dimension) * Math.log(size + 1));
}
