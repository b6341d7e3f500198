import { isPoseFree, type Search } from '@fleetweave/core';
import { wrapAngle } from '@fleetweave/core/internal';
import type { Sites } from '../sites/sites.js';
import type { PoseGraph } from './pose-graph.js';

/** Headings nearer than this are one. A differential robot must face exactly along each link. */
const SAME_HEADING = { differential: 1e-7, holonomic: 0.2, car: 0.3 };
/** The reach of a curve, in pitches: far enough for a car to change lanes. */
export const CURVE_RANGE = 3.3;
const WIDEST_BEARING = 0.8;
const SITES_BETWEEN_YIELDS = 8;

/**
 * Gives each site a pose for each direction of its links, and joins the poses as the drive allows, much as
 * in a state lattice (Pivtoraiko and Kelly, 2005). Returns the nodes at each site.
 */
export function* layPoseLattice(sites: Sites, graph: PoseGraph): Search<readonly (readonly number[])[]> {
  const lattice = new PoseLattice(sites, graph);
  for (let site = 0; site < sites.count; site++) {
    lattice.addPoses(site);
    if (site % (10 * SITES_BETWEEN_YIELDS) === 0)
      yield { stage: 'laying out poses', done: site, total: sites.count };
  }
  for (let site = 0; site < sites.count; site++) {
    if (graph.steering.drive === 'car') lattice.addCurves(site);
    else lattice.addSpinsAndDrives(site);
    if (site % SITES_BETWEEN_YIELDS === 0) yield { stage: 'linking poses', done: site, total: sites.count };
  }
  return lattice.nodesAt;
}

class PoseLattice {
  /** In order of heading. */
  readonly nodesAt: number[][] = [];
  /** How far from each site the body can move without a check against walls. */
  private readonly freedom: number[] = [];
  private readonly entered = new Set<number>();

  constructor(
    private readonly sites: Sites,
    private readonly graph: PoseGraph,
  ) {}

  addPoses(site: number): void {
    const { floor, pitch } = this.sites;
    const { body } = this.graph;
    const { x, y } = this.sites.at(site);
    const freedom = floor.clearance(x, y, body.outerRadius + CURVE_RANGE * pitch) - body.outerRadius;
    this.freedom[site] = freedom;
    this.nodesAt[site] = this.headingsAt(site)
      .map((theta) => ({ x, y, theta }))
      .filter((pose) => freedom >= 0 || isPoseFree(floor, body, pose))
      .map((pose) => this.graph.add(pose));
  }

  addSpinsAndDrives(site: number): void {
    const { graph, sites } = this;
    const isHolonomic = graph.steering.drive === 'holonomic';
    const widestTurn = isHolonomic ? Math.PI / 2 : 2 * SAME_HEADING.differential;
    const nodes = this.nodesAt[site];
    nodes.forEach((node, at) => {
      graph.link(node, nodes[(at + 1) % nodes.length], this.freedom[site]);
      const turnTo = (next: number): number => Math.abs(this.headingOff(next, graph.poses[node].theta));
      for (const other of sites.links[site]) {
        const facesOther =
          Math.abs(this.headingOff(node, sites.bearing(site, other))) <= SAME_HEADING.differential;
        if (!(isHolonomic || facesOther) || this.nodesAt[other].length === 0) continue;
        const next = this.nodesAt[other].reduce((a, b) => (turnTo(b) < turnTo(a) ? b : a));
        if (turnTo(next) < widestTurn) graph.link(node, next, this.freedom[site]);
      }
    });
  }

  /** The shortest curve of each sort is enough, except to a pose that has no incoming edge yet. */
  addCurves(site: number): void {
    const { graph, sites } = this;
    const sortsFrom = this.nodesAt[site].map(() => new Set<number>());
    for (const other of sites.around(site, CURVE_RANGE * sites.pitch)) {
      const bearing = sites.bearing(site, other);
      const sharpest = (1.6 * sites.distance(site, other)) / graph.steering.minTurnRadius;
      const isAlong = (node: number): boolean => Math.abs(this.headingOff(node, bearing)) <= WIDEST_BEARING;
      this.nodesAt[site].forEach((node, at) => {
        for (const next of isAlong(node) ? this.nodesAt[other].filter(isAlong) : []) {
          const leaving = this.headingOff(node, bearing);
          const arriving = this.headingOff(next, bearing);
          // The cubic through both poses bends most at an end. If it bends far too much, so would any short curve.
          const bend = Math.max(Math.abs(4 * leaving + 2 * arriving), Math.abs(2 * leaving + 4 * arriving));
          const sort = sortOfCurve(leaving, arriving);
          const isWanted = !sortsFrom[at].has(sort) || !this.entered.has(next);
          if (bend > sharpest || !isWanted || !graph.link(node, next, this.freedom[site])) continue;
          sortsFrom[at].add(sort);
          this.entered.add(next);
        }
      });
    }
  }

  /** The headings at a site, in rising order. A holonomic robot may also go sideways. */
  private headingsAt(site: number): number[] {
    const { sites } = this;
    const { drive } = this.graph.steering;
    const headings: number[] = [];
    for (const other of sites.links[site].toSorted(
      (a, b) => sites.distance(site, a) - sites.distance(site, b),
    )) {
      for (const quarter of drive === 'holonomic' ? [0, 2, 1, 3] : [0, 2]) {
        const heading = wrapAngle(sites.bearing(site, other) + (quarter * Math.PI) / 2);
        const isNew = headings.every((known) => Math.abs(wrapAngle(heading - known)) > SAME_HEADING[drive]);
        if (isNew) headings.push(heading);
      }
    }
    return headings.sort((a, b) => a - b);
  }

  private headingOff(node: number, direction: number): number {
    return wrapAngle(this.graph.poses[node].theta - direction);
  }
}

/** Tells apart going straight, changing lane to either side, and turning by each eighth of a circle. */
function sortOfCurve(leaving: number, arriving: number): number {
  const eighths = Math.round((arriving - leaving) / (Math.PI / 4));
  return eighths === 0 ? Math.sign(Math.round(2 * (leaving + arriving))) : 2 * eighths;
}
