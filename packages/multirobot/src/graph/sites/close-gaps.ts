import type { Search } from '@fleetweave/core';
import FlatQueue from 'flatqueue';
import { NONE } from '../roadmap.js';
import { PointSet, type Spot } from './point-set.js';
import type { Sites } from './sites.js';

/** A path through the spare points is added if the existing links make the same trip this many times longer. */
const TOLERATED_DETOUR = 2;
const POINTS_BETWEEN_YIELDS = 300;

/**
 * Sites that are far enough apart to hold robots may not see each other round a tight bend. This adds the
 * few spare points that it takes to join them, as in a sparse roadmap spanner (Dobson and Bekris, 2014).
 */
export function* closeGaps(sites: Sites, spares: readonly Spot[], range: number): Search<void> {
  const points = new PointSet(sites.floor.bounds, range);
  const siteCount = sites.count;
  for (let site = 0; site < siteCount; site++) points.add(sites.at(site));
  for (const spare of spares) if (points.within(spare, range / 10).length === 0) points.add(spare);

  const { owner, parent, distance } = yield* growTerritories(sites, points, range);
  const trail = (point: number): Spot[] =>
    point === NONE ? [] : [points.at(point), ...trail(parent[point])];
  const crossings: { a: number; b: number; length: number }[] = [];
  for (let a = siteCount; a < points.count; a++) {
    if (a % POINTS_BETWEEN_YIELDS === 0) yield { stage: 'closing gaps' };
    if (owner[a] === NONE) continue;
    for (const b of points.within(points.at(a), range)) {
      if (b > a || owner[b] === NONE || owner[a] === owner[b] || sites.links[owner[a]].includes(owner[b]))
        continue;
      crossings.push({ a, b, length: distance[a] + points.distance(a, b) + distance[b] });
    }
  }

  const joined = new Set<number>();
  for (const [done, { a, b, length }] of crossings.sort((p, q) => p.length - q.length).entries()) {
    if (done % POINTS_BETWEEN_YIELDS === 0) yield { stage: 'closing gaps' };
    const pair = Math.min(owner[a], owner[b]) * siteCount + Math.max(owner[a], owner[b]);
    if (joined.has(pair) || !sites.canSlide(points.at(a), points.at(b))) continue;
    joined.add(pair);
    if (!isWithin(sites, owner[a], owner[b], TOLERATED_DETOUR * length)) {
      addTaut(sites, [...trail(a).reverse(), ...trail(b)]);
    }
  }
}

interface Territories {
  /** The site that each point is nearest to, going from point to point. */
  readonly owner: Int32Array;
  readonly parent: Int32Array;
  readonly distance: Float64Array;
}

function* growTerritories(sites: Sites, points: PointSet, range: number): Search<Territories> {
  const owner = new Int32Array(points.count).fill(NONE);
  const parent = new Int32Array(points.count).fill(NONE);
  const distance = new Float64Array(points.count).fill(Infinity);
  const isSettled = new Uint8Array(points.count);
  const open = new FlatQueue<number>();
  for (let site = 0; site < sites.count; site++) {
    owner[site] = site;
    distance[site] = 0;
    open.push(site, 0);
  }
  for (let point = open.pop(), done = 0; point !== undefined; point = open.pop()) {
    if (isSettled[point]) continue;
    isSettled[point] = 1;
    if (++done % POINTS_BETWEEN_YIELDS === 0) yield { stage: 'closing gaps' };
    for (const next of points.within(points.at(point), range)) {
      const through = distance[point] + points.distance(point, next);
      if (through >= distance[next] || !sites.canSlide(points.at(point), points.at(next))) continue;
      owner[next] = owner[point];
      parent[next] = point;
      distance[next] = through;
      open.push(next, through);
    }
  }
  return { owner, parent, distance };
}

function isWithin(sites: Sites, from: number, to: number, limit: number): boolean {
  const travelled = new Map([[from, 0]]);
  for (const waiting = [from]; waiting.length > 0;) {
    const site = waiting.shift() ?? from;
    for (const next of sites.links[site]) {
      const through = (travelled.get(site) ?? 0) + sites.distance(site, next);
      if (through + sites.distance(next, to) > limit || through >= (travelled.get(next) ?? Infinity))
        continue;
      if (next === to) return true;
      travelled.set(next, through);
      waiting.push(next);
    }
  }
  return false;
}

/** Adds a chain of points, leaving out those that a shortcut can skip. */
function addTaut(sites: Sites, chain: readonly Spot[]): void {
  for (let from = 0; from < chain.length - 1;) {
    let to = chain.length - 1;
    while (to > from + 1 && !sites.canSlide(chain[from], chain[to])) to--;
    sites.link(sites.siteAt(chain[from]), sites.siteAt(chain[to]));
    from = to;
  }
}
