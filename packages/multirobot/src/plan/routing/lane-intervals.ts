import type { Robot } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';
import { cellsOverlap } from '../../schedule/cell-overlap.js';
import { Track } from '../../schedule/track.js';
import { placeOf, type BodyRoadmap } from '../../graph/body-roadmap.js';
import type { Route } from '../../model/route.js';
import type { Avoidance } from './router.js';
import type { Capsule } from '../../model/footprint.js';
import type { SafeIntervals } from '../../search/sipp.js';
import type { Roadmap } from '../../graph/roadmap.js';
import { INSTANT } from '../../schedule/speed-profile.js';

/** Against moving traffic an edge is judged in stretches of about this many outer radii. */
const STRETCH = 2;

type Interval = readonly [from: number, until: number];

/** The floor that a robot takes up on some cells of an edge, roughly, and as shares of the edge's time. */
interface EdgePart extends Capsule {
  readonly enter: number;
  readonly leave: number;
}

/** The floor that the nodes and edges of a roadmap take up. Each is worked out when first asked for. */
export class Footprints {
  private readonly stands: (Track | undefined)[] = [];
  private readonly ways: ({ track: Track; stretches: EdgePart[] } | undefined)[] = [];

  constructor(
    private readonly roadmap: BodyRoadmap,
    private readonly robot: Robot,
  ) {}

  at(node: number): Track {
    return (this.stands[node] ??= this.trackOf(node, []));
  }

  along(edge: number): { track: Track; stretches: EdgePart[] } {
    const known = this.ways[edge];
    if (known) return known;
    const track = this.trackOf(this.roadmap.sources[edge], this.roadmap.pathOf(edge) ?? []);
    return (this.ways[edge] = { track, stretches: stretchesOf(track) });
  }

  private trackOf(node: number, path: Route): Track {
    const { body } = this.roadmap;
    const robot = { ...this.robot, maxAccel: Infinity, start: { theta: 0, ...placeOf(this.roadmap, node) } };
    return new Track(robot, body, path, STRETCH * body.outerRadius);
  }
}

/** When one robot may stand on each node and set out along each edge, while the traffic stays as it is. */
export class LaneIntervals implements SafeIntervals {
  private readonly atNodes = new Map<number, readonly Interval[]>();
  private readonly onEdges = new Map<number, readonly Interval[]>();
  private busy: [from: number, until: number][] = [];

  /** `timed` has seconds for lengths. With nothing to avoid, everything is always safe. */
  constructor(
    private readonly robot: Robot,
    private readonly timed: Required<Roadmap>,
    private readonly footprints: Footprints,
    private readonly avoidance: Avoidance | undefined,
  ) {}

  departure(edge: number, earliest: number, duration: number): number {
    const { avoidance } = this;
    if (!avoidance) return earliest;
    // What the robot loses at a corner, it loses before it is on the edge.
    const loss = duration - this.timed.lengths[edge];
    for (const [from, until] of this.at(this.timed.targets[edge], avoidance)) {
      const entering = Math.max(earliest, from - duration) + loss;
      const opening = this.along(edge, avoidance).find(([, closing]) => closing >= entering)?.[0] ?? Infinity;
      const departure = Math.max(earliest, from - duration, opening - loss);
      if (departure + duration <= until) return departure;
    }
    return Infinity;
  }

  safeUntil(node: number, arrival: number): number {
    if (!this.avoidance) return Infinity;
    const [from, until] = this.at(node, this.avoidance).find(([, end]) => end >= arrival) ?? [0, 0];
    return from <= arrival + INSTANT ? until : 0;
  }

  /** When the last of the others has left a node. */
  freeForGoodFrom(node: number): number {
    if (!this.avoidance) return 0;
    return this.at(node, this.avoidance).find(([, until]) => until === Infinity)?.[0] ?? Infinity;
  }

  /** What passing a node costs: half the delay to a robot, yet to be planned, that hopes to have parked there. */
  delayToClaimant(node: number, arrival: number): number {
    const claim = this.avoidance?.claims.reservations.busySpan(this.footprints.at(node), 0);
    return claim ? Math.max(0, arrival - claim.from) / 2 : 0;
  }

  private at(node: number, { traffic }: Avoidance): readonly Interval[] {
    const known = this.atNodes.get(node);
    if (known) return known;
    const track = this.footprints.at(node);
    traffic.reservations.isTouched(capsuleOf(track, 0), this.soonest(track), Infinity, (route, cell) => {
      if (cellsOverlap(track, 0, route.track, cell)) this.book(route.time[cell], route.time[cell + 1]);
      return false;
    });
    return this.settle(this.atNodes, node);
  }

  private along(edge: number, { traffic, costBound }: Avoidance): readonly Interval[] {
    const known = this.onEdges.get(edge);
    if (known) return known;
    const duration = this.timed.lengths[edge];
    const { track, stretches } = this.footprints.along(edge);
    for (const stretch of stretches) {
      traffic.reservations.isTouched(stretch, this.soonest(track), costBound, ({ time }, cell) => {
        if (time[cell + 1] < Infinity)
          this.book(time[cell] - stretch.leave * duration, time[cell + 1] - stretch.enter * duration);
        return false;
      });
    }
    // A mistake about a moving robot costs a moment. One that has parked either bars the way or does not.
    for (let cell = 0; cell < track.cellCount; cell++) {
      if (track.isJoint(cell)) continue;
      traffic.reservations.isTouched(capsuleOf(track, cell), Number.MAX_VALUE, Infinity, (route, other) => {
        if (cellsOverlap(track, cell, route.track, other)) this.book(route.time[other] - duration, Infinity);
        return false;
      });
    }
    return this.settle(this.onEdges, edge);
  }

  private get headway(): number {
    return this.avoidance?.headway ?? 0;
  }

  private soonest({ x, y }: Track): number {
    const { start, maxSpeed } = this.robot;
    return norm(x[0] - start.x, y[0] - start.y) / maxSpeed - this.headway;
  }

  private book(from: number, until: number): void {
    const { headway } = this;
    const last = this.busy.at(-1);
    // The cells of one visit come in a row.
    if (last && from - headway >= last[0] && from - headway <= last[1])
      last[1] = Math.max(last[1], until + headway);
    else this.busy.push([from - headway, until + headway]);
  }

  private settle(known: Map<number, readonly Interval[]>, key: number): readonly Interval[] {
    const safe: Interval[] = [];
    let freeFrom = 0;
    for (const [from, until] of this.busy.sort((a, b) => a[0] - b[0])) {
      if (from > freeFrom) safe.push([freeFrom, from]);
      freeFrom = Math.max(freeFrom, until);
    }
    if (freeFrom < Infinity) safe.push([freeFrom, Infinity]);
    this.busy = [];
    known.set(key, safe);
    return safe;
  }
}

function capsuleOf({ x, y, radius }: Track, cell: number): Capsule {
  return { ax: x[cell], ay: y[cell], bx: x[cell + 1], by: y[cell + 1], radius: radius[cell] };
}

/** A body that drives counts as wide as it is at its reference point, so that it can pass others on the next lane. */
function stretchesOf({ x, y, distance, cellCount, cellLength, body }: Track): EdgePart[] {
  const length = distance[cellCount];
  if (length === 0)
    return [{ ax: x[0], ay: y[0], bx: x[0], by: y[0], radius: body.outerRadius, enter: 0, leave: 1 }];
  const radius = body.innerRadius || body.outerRadius;
  const stretches: EdgePart[] = [];
  for (let from = 0, to = 1; to <= cellCount; to++) {
    if (distance[to] - distance[from] < (to < cellCount ? cellLength / 2 : Number.MIN_VALUE)) continue;
    stretches.push({
      ax: x[from],
      ay: y[from],
      bx: x[to],
      by: y[to],
      radius,
      enter: distance[from] / length,
      leave: distance[to] / length,
    });
    from = to;
  }
  return stretches;
}
