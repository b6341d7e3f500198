import { spotsOf, type BodyRoadmap } from './body-roadmap.js';
import { NONE } from './roadmap.js';

/** In seconds: traffic that long ago counts 1/e as much as today's. */
const MEMORY = 100;
/**
 * The share by which an edge is lengthened. The first four count for the share of the time that robots hold its end:
 * those that come the other way, those that do so just to its right, those that cross, and all of them, squared. The
 * second makes traffic keep to the right. `jam` counts for each second that robots wait there for one that passes.
 */
const TOLL = { oncoming: 6, oncomingOnRight: 2, crossing: 1.2, crowding: 5, jam: 0.1, most: 20 };
/** A robot that waits counts as so many more passing, for up to this many seconds. A jam is no quiet place. */
const LONGEST_WAIT = 20;
/** In robots a second. It keeps one wait at a place that nobody passes from looking like a jam. */
const TRICKLE = 0.05;
const DIRECTIONS = 8;
/** How much a robot counts as oncoming, and as crossing, by the eighths of a turn between two directions. */
const ONCOMING = [0, 0, 0, 0.7, 1, 0.7, 0, 0];
const CROSSING = [0, 0.3, 1, 0.3, 0, 0.3, 1, 0.3];

/**
 * Watches where a fleet drives and waits, and tolls the edges that go against or across it. Robots that are guided by
 * the tolls strengthen them, so one-way streets form where the traffic needs them (after Chen et al., "Traffic flow
 * optimisation for lifelong multi-agent path finding", 2024).
 */
export class TrafficFlow {
  /** Nodes that differ only in heading are one place. */
  private readonly placeOf: Int32Array;
  /** For each edge, its direction in eighths of a turn, or `NONE` if it stays on one spot. */
  private readonly directions: Int8Array;
  /** Fading counts of the robots that passed each place in each direction, and of the seconds waited there. */
  private readonly passes: Float32Array;
  private readonly waits: Float32Array;
  private readonly lastVisitors: Int32Array;
  private seconds = 0;

  /** `occupancy` is the seconds for which a robot that drives through keeps others from a place. */
  constructor(
    private readonly roadmap: BodyRoadmap,
    private readonly occupancy: number,
  ) {
    const { x, y, sources, targets } = roadmap;
    this.placeOf = spotsOf(roadmap);
    this.directions = new Int8Array(sources.length).map((_, edge) => {
      const [dx, dy] = [x[targets[edge]] - x[sources[edge]], y[targets[edge]] - y[sources[edge]]];
      const eighths = Math.round((DIRECTIONS * Math.atan2(dy, dx)) / (2 * Math.PI));
      return dx === 0 && dy === 0 ? NONE : eighths & (DIRECTIONS - 1);
    });
    this.passes = new Float32Array(DIRECTIONS * x.length);
    this.waits = new Float32Array(x.length);
    this.lastVisitors = new Int32Array(x.length).fill(NONE);
  }

  /** A robot counts only where another came last. Otherwise one that shuttles would avoid its own trail. */
  note(robot: number, edge: number, waited: number): void {
    const { sources, targets } = this.roadmap;
    const direction = this.directions[edge];
    if (direction === NONE) return;
    const [from, to] = [this.placeOf[sources[edge]], this.placeOf[targets[edge]]];
    const visitor = this.lastVisitors[to];
    this.lastVisitors[to] = robot;
    this.waits[to] += waited;
    if (visitor === NONE || visitor === robot) return;
    this.passes[DIRECTIONS * from + direction] += 0.5 + Math.min(waited, LONGEST_WAIT) / this.occupancy;
    this.passes[DIRECTIONS * to + direction] += 0.5;
  }

  /** The share of the time for which robots have lately kept others from a node. */
  loadAt(node: number): number {
    const first = DIRECTIONS * this.placeOf[node];
    let passes = 0;
    for (let direction = 0; direction < DIRECTIONS; direction++) passes += this.passes[first + direction];
    return (passes * this.occupancy) / Math.max(MEMORY / 10, this.seconds);
  }

  /** For each edge, the share of its time to add to its cost. `elapsed` is the time since the last call. */
  tolls(elapsed: number): Float32Array {
    const { passes, waits, directions, placeOf, occupancy } = this;
    const { targets } = this.roadmap;
    const perSecond = 1 / Math.max(MEMORY / 10, (this.seconds += elapsed));
    const tolls = new Float32Array(targets.length);
    for (let edge = 0; edge < targets.length; edge++) {
      const own = directions[edge];
      if (own === NONE) continue;
      const place = placeOf[targets[edge]];
      let [passing, against] = [
        0,
        TOLL.oncomingOnRight * perSecond * this.oncomingOnRight(targets[edge], own),
      ];
      for (let direction = 0; direction < DIRECTIONS; direction++) {
        const rate = perSecond * passes[DIRECTIONS * place + direction];
        const eighths = (direction - own) & (DIRECTIONS - 1);
        passing += rate;
        against += rate * (TOLL.oncoming * ONCOMING[eighths] + TOLL.crossing * CROSSING[eighths]);
      }
      const jam = (TOLL.jam * perSecond * waits[place]) / (passing + TRICKLE);
      tolls[edge] = Math.min(
        TOLL.most,
        occupancy * against + TOLL.crowding * (occupancy * passing) ** 2 + jam,
      );
    }
    const kept = Math.exp(-elapsed / MEMORY);
    for (const counts of [passes, waits]) for (let at = 0; at < counts.length; at++) counts[at] *= kept;
    this.seconds *= kept;
    return tolls;
  }

  private oncomingOnRight(node: number, direction: number): number {
    const { first, targets } = this.roadmap;
    const right = (direction - 2) & (DIRECTIONS - 1);
    const back = (direction + 4) & (DIRECTIONS - 1);
    let count = 0;
    for (let edge = first[node]; edge < first[node + 1]; edge++)
      if (this.directions[edge] === right)
        count += this.passes[DIRECTIONS * this.placeOf[targets[edge]] + back];
    return count;
  }
}
