import type { Floor } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';
import { PointSet, type Spot } from './point-set.js';

/** Points nearer than this, in metres, are one place. */
const SAME_PLACE = 1e-7;
/** A link is needless if a third site sees its ends at an angle with a lower cosine: wider than a right angle. */
const NEEDLESS_BELOW = -0.2;

/** Places where a disc may stand, and the straight links along which it can slide between them. */
export class Sites extends PointSet {
  readonly links: number[][] = [];

  constructor(
    readonly floor: Floor,
    readonly radius: number,
    /** How far apart sites are meant to be in narrow places, and in the open. */
    readonly spacing: number,
    readonly pitch: number,
  ) {
    super(floor.bounds, 1.5 * pitch);
  }

  override add(spot: Spot): number {
    this.links.push([]);
    return super.add(spot);
  }

  find(spot: Spot): number | undefined {
    return this.within(spot, SAME_PLACE).at(0);
  }

  /** The site at a place, which is added if there is none. */
  siteAt(spot: Spot): number {
    return this.find(spot) ?? this.add(spot);
  }

  /** The distance from a place to the nearest site, up to `cap`. */
  gapAt(spot: Spot, cap: number): number {
    return this.within(spot, cap).reduce(
      (gap, site) => Math.min(gap, norm(this.x[site] - spot.x, this.y[site] - spot.y)),
      cap,
    );
  }

  /** Whether a site is nearer to a place than some distance, rounding aside. */
  crowds(spot: Spot, distance: number): boolean {
    return this.within(spot, distance * (1 - 1e-4)).length > 0;
  }

  /** The other sites in range, nearest first. */
  around(site: number, range: number): number[] {
    return this.within(this.at(site), range)
      .filter((other) => other !== site)
      .sort((a, b) => this.distance(site, a) - this.distance(site, b));
  }

  bearing(from: number, to: number): number {
    return Math.atan2(this.y[to] - this.y[from], this.x[to] - this.x[from]);
  }

  canSlide(a: Spot, b: Spot): boolean {
    return this.floor.isCapsuleFree(a.x, a.y, b.x, b.y, this.radius);
  }

  link(a: number, b: number): void {
    if (a === b || this.links[a].includes(b)) return;
    this.links[a].push(b);
    this.links[b].push(a);
  }

  /** Links a site to those in range, except where one on the way serves as well (Gabriel and Sokal, 1969). */
  linkAround(site: number, range: number): void {
    const here = this.at(site);

    const seen: number[] = [];
    for (const other of this.around(site, range)) {
      const there = this.at(other);
      const isNeedless = seen.some(
        (between) =>
          this.cosineAt(between, site, other) < NEEDLESS_BELOW && this.canSlide(this.at(between), there),
      );
      if (isNeedless || !this.canSlide(here, there)) continue;
      seen.push(other);
      this.link(site, other);
    }
  }

  private cosineAt(corner: number, a: number, b: number): number {
    const { x, y } = this;
    const dot = (x[a] - x[corner]) * (x[b] - x[corner]) + (y[a] - y[corner]) * (y[b] - y[corner]);
    return dot / (this.distance(corner, a) * this.distance(corner, b));
  }
}
