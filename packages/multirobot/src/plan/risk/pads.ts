import {
  approachOf,
  ellipseOf,
  hazardsOf,
  norm,
  normalBelow,
  regionBounds,
  varianceAlong,
  type Hazards,
  type LooseWall,
  type Thinning,
} from '@fleetweave/core/internal';
import type { Convex, Floor, FloorMap, Goal, Region } from '@fleetweave/core';
import { paddedFloors } from '../../model/caution.js';

/** The thickest pad, in standard deviations. */
const THICKEST = 4.5;
const MOST_PADS = 200_000;
/**
 * A thinned pad leaves room beside the route, in which to round corners and for other searches to find the
 * way: a `step` of a deviation or, in a passage, as many as cost no more than `stake` metres in all.
 */
const SLACK = { step: 0.125, stake: 0.3, mostOfRadius: 0.2 };

interface Pad {
  readonly ends: readonly number[];
  /** The radius of the obstacle itself, if it is a circle. */
  readonly core: number;
  readonly deviation: number;
  readonly thickness: number;
}

export interface PadOptions {
  readonly collisionCost: number;
  /** A wall is padded in pieces of about this length, so that an opening for one robot stays local. */
  readonly pieceLength: number;
  /** What every robot keeps free anyway. */
  readonly margin: number;
}

/** A pad along every uncertain wall. */
export class Pads {
  private readonly pads: Pad[] = [];
  private readonly padsOf = new Map<LooseWall, number[]>();
  private readonly hazards: Hazards;
  private readonly collisionCost: number;
  /** The capsules at full thickness. */
  readonly whole: Float64Array;
  /** With the pads at their full thickness, but for those thinned. */
  readonly floorWith: (thinning?: Thinning) => Floor;

  constructor(map: FloorMap, { collisionCost, pieceLength, margin }: PadOptions) {
    const hazards = (this.hazards = hazardsOf(map));
    this.collisionCost = collisionCost;
    const outline = hazards.walls.reduce((sum, wall) => sum + lengthOf(wall), 0);
    for (const wall of hazards.walls) {
      const own: number[] = [];
      for (const { ends, deviation } of piecesOf(wall, Math.max(pieceLength, outline / MOST_PADS))) {
        const thickness = standOff(deviation, collisionCost) - margin;
        if (thickness > 0) own.push(this.pads.push({ ends, core: wall.radius, deviation, thickness }) - 1);
      }
      this.padsOf.set(wall, own);
    }
    this.whole = this.capsules(1);
    this.floorWith = paddedFloors(map, this.whole);
  }

  get count(): number {
    return this.pads.length;
  }

  /** How thick the pads may be, where that is less than they are, for a robot of this radius to cover these regions. */
  roomFor(regions: readonly Region[], radius: number): Map<number, number> {
    const thicknesses = new Map<number, number>();
    for (const region of regions) {
      for (const at of this.near(region)) {
        for (const part of region.parts) {
          const room = this.roomBeside(this.pads[at], part, region.inflation, radius);
          if (room < (thicknesses.get(at) ?? this.pads[at].thickness)) thicknesses.set(at, room);
        }
      }
    }
    return thicknesses;
  }

  /** The same room, with the pads within `reach` of some places at no more than a share of their thickness. */
  eased(
    room: ReadonlyMap<number, number>,
    places: readonly Goal[],
    reach: number,
    share: number,
  ): Map<number, number> {
    const thicknesses = new Map(room);
    for (const { x, y } of places) {
      for (const at of this.near({ parts: [[x, y]], inflation: reach })) {
        const { ends, core, thickness } = this.pads[at];
        if (approachOf([x, y], ends).distance > reach + core + thickness) continue;
        thicknesses.set(at, Math.min(share * thickness, room.get(at) ?? Infinity));
      }
    }
    return thicknesses;
  }

  /** As a floor takes them, at a share of their thickness. */
  capsules(share: number): Float64Array {
    return Float64Array.from(
      this.pads.flatMap(({ ends, core, thickness }) => [...ends, core + share * thickness]),
    );
  }

  thinning(thicknesses: ReadonlyMap<number, number>, share: number): Thinning {
    const thinner = [...thicknesses].filter(([at, thickness]) => thickness < share * this.pads[at].thickness);
    return new Map(thinner.map(([at, thickness]) => [at, this.pads[at].core + thickness]));
  }

  private near(region: Region): number[] {
    return this.hazards.near(regionBounds(region)).flatMap((wall) => this.padsOf.get(wall) ?? []);
  }

  private roomBeside(
    { ends, core, deviation, thickness }: Pad,
    part: Convex,
    inflation: number,
    radius: number,
  ): number {
    const { distance, normalX, normalY, fraction } = approachOf(part, ends);
    const gap = distance - inflation - core;
    if (gap >= thickness + deviation) return thickness;

    const [away, step] = [distance + deviation, SLACK.step * deviation];
    const x = ends[0] + fraction * (ends[2] - ends[0]) - away * normalX;
    const y = ends[1] + fraction * (ends[3] - ends[1]) - away * normalY;
    const isPassage = !this.floorWith().isCapsuleFree(x, y, x, y, inflation);
    const stakeAt = (slack: number): number => this.collisionCost * normalBelow((slack - gap) / deviation);
    let slack = step;
    while (isPassage && slack < gap && stakeAt(slack + step) - stakeAt(0) < SLACK.stake) slack += step;
    return Math.max(0, gap - Math.min(slack, SLACK.mostOfRadius * radius));
  }
}

/**
 * Passing a corner a metre further off adds about a metre to the way. That pays for as long as the cost
 * times the Gaussian's density is above 1.
 */
function standOff(deviation: number, collisionCost: number): number {
  const peak = collisionCost / (deviation * Math.sqrt(2 * Math.PI));
  return peak > 1 ? deviation * Math.min(THICKEST, Math.sqrt(2 * Math.log(peak))) : 0;
}

/** Each with its largest deviation across the wall. A corner that strays further some other way is a piece too. */
function piecesOf(wall: LooseWall, pieceLength: number): Pick<Pad, 'ends' | 'deviation'>[] {
  const {
    from,
    to,
    ends: [ax, ay, bx, by],
  } = wall;
  const length = lengthOf(wall);
  const corner = { ends: [ax, ay, ax, ay], deviation: ellipseOf(from.covariance).major };
  if (length === 0) return [corner];

  const [first, second] = [from, to].map(({ covariance }) =>
    varianceAlong(covariance, (by - ay) / length, (ax - bx) / length),
  );
  const deviationAt = (share: number): number =>
    Math.sqrt(from === to ? first : (1 - share) ** 2 * first + share ** 2 * second);
  const pointAt = (share: number): number[] => [ax + share * (bx - ax), ay + share * (by - ay)];
  const count = Math.ceil(length / pieceLength);
  const pieces = Array.from({ length: count }, (_, piece) => {
    const [begins, ends] = [piece / count, (piece + 1) / count];
    return {
      ends: [...pointAt(begins), ...pointAt(ends)],
      deviation: Math.max(deviationAt(begins), deviationAt(ends)),
    };
  });
  return corner.deviation > 1.05 * pieces[0].deviation ? [corner, ...pieces] : pieces;
}

function lengthOf({ ends }: LooseWall): number {
  return norm(ends[2] - ends[0], ends[3] - ends[1]);
}
