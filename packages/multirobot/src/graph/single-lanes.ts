import type { Floor } from '@fleetweave/core';
import { norm, UnionFind } from '@fleetweave/core/internal';
import { spotsOf, type BodyRoadmap } from './body-roadmap.js';

/** In half widths of the body: a node of a free floor is narrow if it and all its neighbours are this near to walls. */
const NARROW = { own: 1.9, neighbours: 2.5 };
/** A robot backs out of a shorter lane than this, in outer radii, for less than it would lose by waiting outside. */
const SHORTEST = 10;

/**
 * For each node, 1 if it lies in a single lane: a stretch that is driven both ways and has no room to pass, and that
 * is long or a dead end. Without a `floor`, the roadmap is one of lanes, and they can be left only at junctions.
 */
export function singleLanesOf(roadmap: BodyRoadmap, floor: Floor | undefined, halfWidth: number): Uint8Array {
  const { x, y, sources, targets, body } = roadmap;
  const spots = spotsOf(roadmap);
  const room = x.map((_, node) =>
    floor && spots[node] === node
      ? floor.clearance(x[node], y[node], NARROW.neighbours * halfWidth) / halfWidth
      : 0,
  );
  /** For each spot that may be narrow, its neighbours, and whether an edge leads there. */
  const neighbours = new Map<number, Map<number, boolean>>();
  const join = (spot: number, other: number, leads: boolean): void => {
    if (spot === other || room[spot] >= NARROW.own) return;
    const known = neighbours.get(spot) ?? new Map<number, boolean>();
    neighbours.set(spot, known.set(other, leads || known.get(other) === true));
  };
  for (const [edge, source] of sources.entries()) {
    join(spots[source], spots[targets[edge]], true);
    join(spots[targets[edge]], spots[source], false);
  }
  const narrow = new Map(
    [...neighbours].filter(([, others]) =>
      floor
        ? [...others.keys()].every((other) => room[other] < NARROW.neighbours - 1e-6)
        : others.size <= 2 && [...others.values()].every(Boolean),
    ),
  );

  const lanes = new UnionFind(x.length);
  for (const [spot, others] of narrow)
    for (const other of others.keys()) if (narrow.has(other)) lanes.merge(spot, other);
  const kept = new Set<number>();
  const lengths = new Map<number, number>();
  for (const [spot, others] of narrow) {
    const lane = lanes.leaderOf(spot);
    const [first, ...rest] = [...others.keys()].map((other) => [x[other] - x[spot], y[other] - y[spot]]);
    const isDeadEnd = rest.every(([dx, dy]) => dx * first[0] + dy * first[1] > 1e-9);
    lengths.set(
      lane,
      (lengths.get(lane) ?? 0) + Math.min(norm(first[0], first[1]), ...rest.map(([dx, dy]) => norm(dx, dy))),
    );
    if (isDeadEnd || (lengths.get(lane) ?? 0) >= SHORTEST * body.outerRadius) kept.add(lane);
  }
  return Uint8Array.from(spots, (spot) => Number(narrow.has(spot) && kept.has(lanes.leaderOf(spot))));
}
