import type { Robot } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';
import { cellsOverlap } from '../../schedule/cell-overlap.js';
import { Track } from '../../schedule/track.js';
import { placeOf, type BodyRoadmap } from '../../graph/body-roadmap.js';
import type { Route } from '../../model/route.js';
import type { Avoidance } from './router.js';
import type { Capsule } from '../../model/footprint.js';

/** Against moving traffic an edge is judged in stretches of about this many outer radii. */
const STRETCH = 2;

export type Interval = readonly [from: number, until: number];

export const ALWAYS: readonly Interval[] = [[0, Infinity]];

/** The floor that a robot takes up on some cells of an edge, roughly, and as shares of the edge's time. */
interface Stretch extends Capsule {
  readonly enter: number;
  readonly leave: number;
}

/** The floor that the nodes and edges of a roadmap take up. Each is worked out when first asked for. */
export class Footprints {
  private readonly stands: (Track | undefined)[] = [];
  private readonly ways: ({ track: Track; stretches: Stretch[] } | undefined)[] = [];

  constructor(
    private readonly roadmap: BodyRoadmap,
    private readonly robot: Robot,
  ) {}

  at(node: number): Track {
    return (this.stands[node] ??= this.trackOf(node, []));
  }

  along(edge: number): { track: Track; stretches: Stretch[] } {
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
export class SafeIntervals {
  private readonly atNodes = new Map<number, readonly Interval[]>();
  private readonly onEdges = new Map<number, readonly Interval[]>();
  private busy: [from: number, until: number][] = [];

  constructor(
    private readonly robot: Robot,
    private readonly footprints: Footprints,
    private readonly avoidance: Avoidance,
  ) {}

  at(node: number): readonly Interval[] {
    const known = this.atNodes.get(node);
    if (known) return known;
    const track = this.footprints.at(node);
    this.avoidance.traffic.reservations.isTouched(
      capsuleOf(track, 0),
      this.soonest(track),
      Infinity,
      (route, cell) => {
        if (cellsOverlap(track, 0, route.track, cell)) this.book(route.time[cell], route.time[cell + 1]);
        return false;
      },
    );
    return this.settle(this.atNodes, node);
  }

  along(edge: number, duration: number): readonly Interval[] {
    const known = this.onEdges.get(edge);
    if (known) return known;
    const { traffic, costBound } = this.avoidance;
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

  /** What passing a node costs: half the delay to a robot, yet to be planned, that hopes to have parked there. */
  delayToClaimant(node: number, arrival: number): number {
    return (
      Math.max(0, arrival - this.avoidance.claims.reservations.busySpan(this.footprints.at(node), 0).from) / 2
    );
  }

  private soonest({ x, y }: Track): number {
    const { start, maxSpeed } = this.robot;
    return norm(x[0] - start.x, y[0] - start.y) / maxSpeed - this.avoidance.headway;
  }

  private book(from: number, until: number): void {
    const { headway } = this.avoidance;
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
function stretchesOf({ x, y, distance, cellCount, cellLength, body }: Track): Stretch[] {
  const length = distance[cellCount];
  if (length === 0)
    return [{ ax: x[0], ay: y[0], bx: x[0], by: y[0], radius: body.outerRadius, enter: 0, leave: 1 }];
  const radius = body.innerRadius || body.outerRadius;
  const stretches: Stretch[] = [];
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
