import type { Floor } from '@fleetweave/core';
import type { Lattice } from '../../graph/lattice/lattice.js';
import type { Instance } from '../../model/strategy.js';

const SURVEYED = 1 << 8;

/** For each node that has been looked at, `SURVEYED` and the links that a pad closes to some of the robots. */
const disputes = new WeakMap<Lattice, Uint16Array>();

/**
 * One lattice serves a whole class of robots, so it runs through every opening in the pads. This gives a
 * node's links without those through another robot's opening, or nothing where all floors are the same.
 */
export function ownLinks(
  lattice: Lattice,
  instance: Instance,
  robot: number,
): ((node: number) => number) | undefined {
  if (!instance.caution) return undefined;
  const { links, nodeSteps, radius, x, y } = lattice;
  const [narrowest, own] = [instance.floorFor(), instance.floorFor(instance.robots[robot])];
  const disputed = disputes.get(lattice) ?? new Uint16Array(links.length);
  disputes.set(lattice, disputed);
  const roomy = radius + 2.5 * lattice.frame.spacing;

  const closedOn = (floor: Floor, node: number, candidates: number): number => {
    let closed = 0;
    for (let direction = 0; candidates >> direction !== 0; direction++) {
      if ((candidates & (1 << direction)) === 0) continue;
      const next = node + nodeSteps[direction];
      if (!floor.isCapsuleFree(x[node], y[node], x[next], y[next], radius)) closed |= 1 << direction;
    }
    return closed;
  };
  return (node) => {
    if (disputed[node] === 0) {
      const isClear = narrowest.isCapsuleFree(x[node], y[node], x[node], y[node], roomy);
      disputed[node] = SURVEYED | (isClear ? 0 : closedOn(narrowest, node, links[node]));
    }
    const doubtful = disputed[node] & ~SURVEYED;
    return links[node] & ~(own === narrowest ? doubtful : closedOn(own, node, doubtful));
  };
}
