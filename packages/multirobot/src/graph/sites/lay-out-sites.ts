import type { Floor, Search } from '@fleetweave/core';
import { norm, TOUCH } from '@fleetweave/core/internal';
import FlatQueue from 'flatqueue';
import { NONE } from '../roadmap.js';
import { closeGaps } from './close-gaps.js';
import { patchOver, type SquareGrid } from './square-grid.js';
import type { Narrows } from './narrows.js';
import { PointSet, type Spot } from './point-set.js';
import { Sites } from './sites.js';

export interface SiteRecipe {
  readonly radius: number;
  /** The least distance between sites, except where one is needed. */
  readonly spacing: number;
  readonly lattice: SquareGrid;
  readonly narrows: Narrows;
  /** Starts, goals and samples. Each becomes a site if the disc fits there. */
  readonly wanted: readonly Spot[];
  /** Chains of places that are likely to form a path. They are added wherever the disc can slide. */
  readonly trails: readonly (readonly Spot[])[];
}

/** The longest link, in lattice pitches. It spans the widest gap that a packing leaves. */
const LINK_RANGE = 2.2;
/** A wanted site replaces a junction or a lattice point that is this near, in spacings. */
const STANDS_IN = { junction: 0.3, latticePoint: 0.05 };
const SITES_BETWEEN_YIELDS = 300;

/**
 * Packs a floor with sites far enough apart to hold a robot each, so that pushing one robot aside takes
 * one move, as on a grid. Narrow places are served first, and the lattice fills the rest.
 */
export function* layOutSites(floor: Floor, layout: SiteRecipe): Search<Sites> {
  const { radius, spacing, lattice, narrows } = layout;
  const sites = new Sites(floor, radius, spacing, lattice.pitch);
  const fits = ({ x, y }: Spot): boolean => floor.clearance(x, y, radius) >= radius - TOUCH;
  for (const spot of layout.wanted) if (fits(spot)) sites.siteAt(spot);
  for (const trail of layout.trails) addTrail(sites, trail);
  const wantedCount = sites.count;

  for (const junction of narrows.junctions) {
    const isServed = sites
      .within(junction, spacing)
      .some(
        (site) => site >= wantedCount || sites.within(junction, STANDS_IN.junction * spacing).includes(site),
      );
    if (!isServed && fits(junction)) sites.add(junction);
  }
  const lanes = narrows.lanes.filter(fits);
  yield* pack(sites, lanes);
  const firstOnLattice = sites.count;
  yield* addLattice(sites, lattice, wantedCount);
  const endOfLattice = sites.count;
  const nooks = narrows.nooks.filter(fits);
  yield* addNooks(sites, nooks);

  for (let site = 0; site < sites.count; site++) {
    if (site >= firstOnLattice && site < endOfLattice) continue;
    if (site % SITES_BETWEEN_YIELDS === 0) yield { stage: 'linking the roadmap' };
    sites.linkAround(site, LINK_RANGE * lattice.pitch);
  }
  if (nooks.length > 0) yield* closeGaps(sites, [...lanes, ...nooks], lattice.pitch);
  return sites;
}

function addTrail(sites: Sites, trail: readonly Spot[]): void {
  for (let at = 1; at < trail.length; at++) {
    const [from, to] = [trail[at - 1], trail[at]];
    if (!sites.canSlide(from, to)) continue;
    const pieces = Math.max(1, Math.floor(norm(to.x - from.x, to.y - from.y) / sites.spacing));
    for (let piece = 1, last = sites.siteAt(from); piece <= pieces; piece++) {
      const share = piece / pieces;
      const next = sites.siteAt({ x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) });
      sites.link(last, next);
      last = next;
    }
  }
}

/** Takes next whichever candidate is nearest to a site without crowding one, so that lanes fill without gaps. */
function* pack(sites: Sites, candidates: readonly Spot[]): Search<void> {
  const { spacing } = sites;
  const waiting = new PointSet(sites.floor.bounds, spacing);
  const queue = new FlatQueue<number>();
  for (const [done, spot] of candidates.entries()) {
    if (done % (5 * SITES_BETWEEN_YIELDS) === 0) yield { stage: 'laying out the roadmap' };
    if (!sites.crowds(spot, spacing)) queue.push(waiting.add(spot), sites.gapAt(spot, 2 * spacing));
  }
  for (let candidate = queue.pop(); candidate !== undefined; candidate = queue.pop()) {
    const spot = waiting.at(candidate);
    if (sites.crowds(spot, spacing)) continue;
    const site = sites.add(spot);
    if (site % SITES_BETWEEN_YIELDS === 0) yield { stage: 'laying out the roadmap' };
    for (const other of waiting.within(spot, 2 * spacing))
      queue.push(other, waiting.distance(candidate, other));
  }
}

/** Takes the candidates furthest from any site first, for the deepest nooks make the best refuges. */
function* addNooks(sites: Sites, candidates: readonly Spot[]): Search<void> {
  const queue = new FlatQueue<Spot>();
  for (const [done, spot] of candidates.entries()) {
    if (done % (5 * SITES_BETWEEN_YIELDS) === 0) yield { stage: 'laying out the roadmap' };
    if (!sites.crowds(spot, sites.pitch)) queue.push(spot, -sites.gapAt(spot, 2 * sites.pitch));
  }
  for (let spot = queue.pop(); spot; spot = queue.pop())
    if (!sites.crowds(spot, sites.pitch)) sites.add(spot);
}

/** The lattice gives way to the sites in narrow places, but runs on past wanted ones so that its lines stay straight. */
function* addLattice(sites: Sites, lattice: SquareGrid, wantedCount: number): Search<void> {
  const { floor, radius, spacing } = sites;
  const patch = patchOver(lattice, floor.bounds);
  const packedCount = sites.count;
  // A disc this far from every wall can slide to any neighbour that is too.
  const roomy = norm(radius, lattice.pitch * Math.SQRT1_2);
  const isRoomy: boolean[] = [];
  const rowOf = (): Int32Array => new Int32Array(patch.columns + 2).fill(NONE);

  for (let row = 0, below = rowOf(); row < patch.rows; row++) {
    const level = rowOf();
    for (let column = 1; column <= patch.columns; column++) {
      const spot = patch.at(column - 1, row);
      const clearance = floor.clearance(spot.x, spot.y, roomy);
      if (clearance < radius - TOUCH) continue;
      const standIn = sites.within(spot, STANDS_IN.latticePoint * spacing).at(0);
      const isDisplaced =
        standIn === undefined &&
        packedCount > wantedCount &&
        sites.within(spot, spacing).some((site) => site >= wantedCount && site < packedCount);
      if (isDisplaced) continue;

      const site = (level[column] = standIn ?? sites.add(spot));
      isRoomy[site] = standIn === undefined && clearance >= roomy;
      for (const other of [level[column - 1], below[column - 1], below[column], below[column + 1]]) {
        if (other === NONE) continue;
        if ((isRoomy[site] && isRoomy[other]) || sites.canSlide(sites.at(site), sites.at(other))) {
          sites.link(site, other);
        }
      }
    }
    below = level;
    yield { stage: 'laying out the roadmap', done: row, total: patch.rows };
  }
}
