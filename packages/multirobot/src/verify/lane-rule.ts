import type { Lane, LaneGraph, LaneNode } from '@fleetweave/core';
import { boundsOf, LANE_PLAY, lineOf, norm } from '@fleetweave/core/internal';
import Flatbush from 'flatbush';
import { ALLOWED, Overdraft } from './allowances.js';
import type { Breach, SegmentRule } from './segment-rule.js';
import type { Segment } from './segment.js';
import { figure } from './violation.js';

const HALF_WIDTH = LANE_PLAY + ALLOWED.position;
/** An arc is judged as chords that stray from it by at most this, in metres. */
const SAGITTA = 2e-4;
/** Rounding puts a robot off its lane for a hair's breadth now and then, but for less than this share of its way. */
const FORGIVEN_SHARE = 0.01;
/** From the most telling to the least, where a robot is on several lanes and may use none. */
const FAULTS = ['speed', 'barred', 'direction'] as const;

/** The rectangle of floor about one straight piece of a lane. */
interface Strip {
  readonly lane: Lane;
  readonly x: number;
  readonly y: number;
  readonly cos: number;
  readonly sin: number;
  /** Where it begins and ends, along its direction from (x, y). */
  readonly back: number;
  readonly front: number;
}

/** A straight part of a segment. The square of the speed changes in step with distance. */
interface Chord {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
  readonly speedSquared: number;
  readonly gain: number;
}

/** The fractions of a chord between which it is on a lane, and what is wrong with that if anything. */
interface Span {
  readonly lane: Lane;
  readonly from: number;
  readonly to: number;
  readonly fault?: (typeof FAULTS)[number];
}

/** A robot moves only on lanes that it may use, in their direction and within their limit, and changes lane only at a node. */
export function laneRules(graph: LaneGraph): (robot: string, isUnderWay?: boolean) => SegmentRule {
  const strips = graph.lanes.flatMap((lane) => stripsOf(graph, lane));
  const index = strips.length > 0 ? new Flatbush(strips.length) : undefined;
  for (const { x, y, cos, sin, back, front } of strips) {
    index?.add(...boundsOf([x + back * cos, y + back * sin, x + front * cos, y + front * sin], HALF_WIDTH));
  }
  index?.finish();
  const stripsNear = ({ x, y, dx, dy }: Chord): Strip[] =>
    index?.search(...boundsOf([x, y, x + dx, y + dy])).map((strip) => strips[strip]) ?? [];
  return (robot, isUnderWay = false) => new LaneRule(graph.nodes, stripsNear, robot, isUnderWay);
}

class LaneRule implements SegmentRule {
  readonly kind = 'lane';
  private readonly astray = new Overdraft(ALLOWED.position);
  /** The lanes that the robot can rightly be on. There are none until it moves. */
  private lanes: readonly Lane[] = [];

  constructor(
    private readonly nodes: readonly LaneNode[],
    private readonly stripsNear: (chord: Chord) => Strip[],
    private readonly robot: string,
    /** It may begin between two nodes. */
    private readonly isUnderWay: boolean,
  ) {}

  check(segment: Segment): Breach | undefined {
    if (segment.length === 0) return undefined;
    const count = Math.max(
      1,
      Math.ceil(Math.sqrt(segment.sagitta(segment.startTime, segment.endTime) / SAGITTA)),
    );
    const gain = (Math.max(0, segment.arrivingSpeed) ** 2 - segment.leavingSpeed ** 2) / count;
    let [x, y] = [segment.startX, segment.startY];
    for (let done = 0; done < count; done++) {
      segment.moveTo(segment.timeAt((done + 1) / count));
      const chord = {
        x,
        y,
        dx: segment.x - x,
        dy: segment.y - y,
        speedSquared: segment.leavingSpeed ** 2 + done * gain,
        gain,
      };
      const breach = this.follow(chord);
      if (breach) return { time: segment.timeAt((done + breach.at) / count), predicate: breach.predicate };
      [x, y] = [segment.x, segment.y];
    }
    return undefined;
  }

  /** Goes along a chord from each edge of a span to the next. */
  private follow(chord: Chord): { at: number; predicate: string } | undefined {
    const spans = this.stripsNear(chord).flatMap((strip) => spansOn(strip, chord, this.robot));
    const edges = [...new Set([0, 1, ...spans.flatMap(({ from, to }) => [from, to])])].sort((a, b) => a - b);
    for (let next = 1; next < edges.length; next++) {
      const [at, end] = [edges[next - 1], edges[next]];
      const here = spans.filter(({ from, to }) => from <= at && to >= end);
      const entered = here.filter(({ lane }) =>
        this.mayEnter(lane, chord.x + at * chord.dx, chord.y + at * chord.dy),
      );
      const rightful = entered.flatMap(({ lane, fault }) => (fault ? [] : lane));
      const length = (end - at) * norm(chord.dx, chord.dy);
      if (rightful.length > 0) {
        this.lanes = rightful;
        this.astray.exceeds(0, FORGIVEN_SHARE * length);
      } else if (this.astray.exceeds(length, 0)) {
        const speed = Math.sqrt(chord.speedSquared + Math.max(at * chord.gain, end * chord.gain));
        return { at, predicate: complaint(entered, here, speed) };
      }
    }
    return undefined;
  }

  /** From the same lane, from the lane back, or at a node that both touch. */
  private mayEnter(lane: Lane, x: number, y: number): boolean {
    const endsOf = ({ from, to }: Lane): LaneNode[] => [this.nodes[from], this.nodes[to]];
    const joints = endsOf(lane).filter((node) => norm(node.x - x, node.y - y) <= 2 * HALF_WIDTH);
    const isJoint = (end: LaneNode): boolean =>
      joints.some((node) => norm(node.x - end.x, node.y - end.y) <= ALLOWED.position);
    if (this.lanes.length === 0) return this.isUnderWay || joints.length > 0;
    return this.lanes.some(
      (last) =>
        last === lane || (last.from === lane.to && last.to === lane.from) || endsOf(last).some(isJoint),
    );
  }
}

function complaint(entered: readonly Span[], here: readonly Span[], speed: number): string {
  const span = FAULTS.flatMap((fault) => entered.filter((one) => one.fault === fault)).at(0);
  const unjoined = here.find(({ fault }) => fault !== 'direction');
  if (span?.fault === 'speed')
    return `moves at ${figure(speed)} m/s on lane "${span.lane.id}", over its maxSpeed of ${span.lane.maxSpeed ?? 0}`;
  if (span?.fault === 'barred') return `drives on lane "${span.lane.id}", which is barred to it`;
  if (unjoined) return `changes to lane "${unjoined.lane.id}" where there is no node`;
  return span ? `drives against the direction of lane "${span.lane.id}"` : 'leaves the lanes';
}

function stripsOf(graph: LaneGraph, lane: Lane): Strip[] {
  const line = lineOf(graph, lane);
  return line.slice(1).map(([toX, toY], at) => {
    const [x, y] = line[at];
    const length = norm(toX - x, toY - y);
    // Strips overlap at a bend, but a lane's limit and direction end at its node.
    const [before, after] = [at > 0, at < line.length - 2].map((isBend) =>
      isBend ? HALF_WIDTH : ALLOWED.position,
    );
    return {
      lane,
      x,
      y,
      cos: (toX - x) / length,
      sin: (toY - y) / length,
      back: -before,
      front: length + after,
    };
  });
}

function spansOn({ lane, x, y, cos, sin, back, front }: Strip, chord: Chord, robot: string): Span[] {
  const ahead = chord.dx * cos + chord.dy * sin;
  const along = within((chord.x - x) * cos + (chord.y - y) * sin, ahead, back, front);
  const across = within(
    (chord.y - y) * cos - (chord.x - x) * sin,
    chord.dy * cos - chord.dx * sin,
    -HALF_WIDTH,
    HALF_WIDTH,
  );
  const [from, to] = [Math.max(along[0], across[0]), Math.min(along[1], across[1])];
  if (!(from < to)) return [];
  if (ahead <= 0) return [{ lane, from, to, fault: 'direction' }];
  if (lane.barred?.includes(robot)) return [{ lane, from, to, fault: 'barred' }];
  if (lane.maxSpeed === undefined) return [{ lane, from, to }];
  const slow = within(chord.speedSquared, chord.gain, -Infinity, (ALLOWED.limit * lane.maxSpeed) ** 2);
  const lawful = { lane, from: Math.max(from, slow[0]), to: Math.min(to, slow[1]) };
  return [{ lane, from, to, fault: 'speed' }, ...(lawful.from < lawful.to ? [lawful] : [])];
}

/** The fractions, from 0 to 1, at which `start + fraction * change` lies between two bounds. */
function within(start: number, change: number, low: number, high: number): [from: number, to: number] {
  if (change === 0) return start >= low && start <= high ? [0, 1] : [1, 0];
  const [a, b] = [(low - start) / change, (high - start) / change];
  return [Math.max(0, Math.min(a, b)), Math.min(1, Math.max(a, b))];
}
