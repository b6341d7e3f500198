import {
  bodyChecker,
  discBody,
  euclideanSpace,
  type Bounds,
  type Floor,
  type FloorMap,
  type Random,
  type Search,
} from '@fleetweave/core';
import { shuffle } from '@fleetweave/core/internal';
import { bridge, gaussian, uniform } from '@fleetweave/samplers';
import { wallDirection } from '../../model/walls.js';
import { SPARE } from '../conflicts.js';
import { breakArches } from './break-arches.js';
import { cellLattice, latticeThrough, type SquareGrid } from './square-grid.js';
import { layOutSites } from './lay-out-sites.js';
import { findNarrows } from './narrows.js';
import type { Spot } from './point-set.js';
import type { Sites } from './sites.js';
import { freeAreaOf } from './survey.js';

export interface FleetFloor {
  readonly floor: Floor;
  /** Only a hint at how the floor is tiled. */
  readonly map: FloorMap;
  /** The start and goal of every robot. */
  readonly ends: readonly Spot[];
}

export interface SiteRequest {
  readonly round: number;
  /** The disc that must fit. */
  readonly radius: number;
  /** Given for a body that reaches further than that disc, or cannot spin. */
  readonly posed?: { readonly outerRadius: number; readonly minTurnRadius: number };
  readonly wanted: readonly Spot[];
  /** Chains of places that are likely to form a path. */
  readonly trails: readonly (readonly Spot[])[];
  /** Where robots were stuck in the round before. */
  readonly troubles: readonly Spot[];
}

const NO_NARROWS = { junctions: [], lanes: [], nooks: [] };
/** A wide floor gets a wider lattice rather than many sites. These bound the sites: at first, and for each wanted site. */
const SITES = {
  round: { atFirst: 6000, forEachWanted: 30, atMost: 100_000 },
  posed: { atFirst: 200, forEachWanted: 10, atMost: 8000 },
  growth: 2.5,
};
const DENSITY = { eachTime: 0.7, finest: 0.3 };
/** The probes for narrow places: the least, for small floors, and the most, for large ones. */
const PROBES = { least: 3000, most: 60_000 };
/** At this pitch, in turning radii, a car can turn from one line of a lattice onto the next diagonal. */
const CAR_PITCH = 0.45;
const SAMPLING = { mostOfEach: 40, triesForEach: 30, mostTroubles: 4, rangeInRadii: 12 };

/**
 * Decides how each round covers the floor. An instance is easiest on the coarsest roadmap that solves it, so the
 * first rounds try the floor's own tiles, and then fresh packings alternate with ever denser roadmaps.
 */
export class SitePlanner {
  private readonly freeArea: number;
  private readonly wallAngle: number;

  constructor(
    private readonly ground: FleetFloor,
    private readonly random: Random,
  ) {
    this.freeArea = freeAreaOf(ground.floor, random);
    this.wallAngle = wallDirection(ground.map);
  }

  *sites(request: SiteRequest): Search<Sites> {
    const { ground, freeArea, wallAngle, random } = this;
    const { round, radius, posed, trails } = request;
    const { floor } = ground;
    const passing = 2 * (radius + SPARE);
    const isDense = round % 3 === 2;
    const density = isDense ? Math.max(DENSITY.finest, DENSITY.eachTime ** ((round + 1) / 3)) : 1;
    const { atFirst, forEachWanted, atMost } = posed ? SITES.posed : SITES.round;
    const mostSites = Math.min(
      atMost,
      Math.max(atFirst, forEachWanted * request.wanted.length) * SITES.growth ** round,
    );
    const spacing = density * Math.max(passing, CAR_PITCH * (posed?.minTurnRadius ?? 0));
    const pitchFor = (points: number): number => Math.sqrt(freeArea / points);
    const pitch = Math.max(spacing, pitchFor(mostSites));
    const wanted = [...request.wanted, ...(isDense ? this.samples(request) : [])];

    const tiles = posed ? undefined : this.tiles(round, passing, pitch);
    if (tiles) {
      return yield* layOutSites(floor, {
        radius,
        spacing: passing,
        lattice: tiles,
        narrows: NO_NARROWS,
        wanted,
        trails,
      });
    }
    const [{ x, y }] = ground.ends;
    const shift = (): number => (round === 0 ? 0 : random() * pitch);
    const lattice = { x: x + shift(), y: y + shift(), angle: wallAngle, pitch };
    const probePitch = Math.max(
      Math.min(spacing / 2, pitchFor(PROBES.least)),
      spacing / 4,
      pitchFor(PROBES.most),
    );
    const gauge = {
      radius,
      passing,
      leadIn: 1.3 * (posed?.outerRadius ?? 0),
      keepTo: posed ? undefined : this.side(round),
    };
    const narrows = yield* findNarrows(floor, gauge, { ...lattice, pitch: probePitch });
    const sites = yield* layOutSites(floor, { radius, spacing, lattice, narrows, wanted, trails });
    if (!posed && !isDense) yield* breakArches(sites);
    return sites;
  }

  /**
   * The cells of a coarse grid map are sure to serve its every lane. A pattern seen in the starts and goals is
   * only a guess.
   */
  private tiles(round: number, passing: number, pitch: number): SquareGrid | undefined {
    const { map, ends } = this.ground;
    const cells = cellLattice(map, passing, pitch);
    if (round === 0) return cells;
    return round === 1 && !cells ? latticeThrough(ends, this.wallAngle, pitch) : undefined;
  }

  /** Two rounds in four keep to one side of their lanes, first to one and then to the other. */
  private side(round: number): number | undefined {
    if (round % 4 < 2) return undefined;
    return this.wallAngle + Math.PI * (0.25 + round + Math.floor(round / 4) / 2);
  }

  private samples({ round, radius, troubles }: SiteRequest): Spot[] {
    const { random } = this;
    const { floor } = this.ground;
    const range = SAMPLING.rangeInRadii * radius;
    const windows = shuffle(random, [...troubles])
      .slice(0, SAMPLING.mostTroubles)
      .map(({ x, y }): Bounds => [x - range, y - range, x + range, y + range]);
    const checker = bodyChecker(floor, discBody(radius));
    const count = Math.min((round + 1) / 3, SAMPLING.mostOfEach);
    const state = new Float64Array(2);
    const spots: Spot[] = [];
    for (const [minX, minY, maxX, maxY] of [floor.bounds, ...windows]) {
      const space = euclideanSpace([minX, minY], [maxX, maxY]);
      for (const sampler of [bridge({ spread: 4 * radius }), gaussian({ spread: radius }), uniform()]) {
        const draw = sampler(space, checker, random);
        const enough = spots.length + count;
        for (let tries = 0; tries < SAMPLING.triesForEach * count && spots.length < enough; tries++) {
          if (draw(state)) spots.push({ x: state[0], y: state[1] });
        }
      }
    }
    return spots;
  }
}
