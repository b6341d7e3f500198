import type { Search } from '@fleetweave/core';
import { UnionFind } from '@fleetweave/core/internal';
import { visitBlockedSpans } from '../../schedule/blocked-spans.js';
import { NOBODY, PassageOrderBuilder, type PassageOrder } from '../../schedule/passage-order.js';
import { SpeedProfile } from '../../schedule/speed-profile.js';
import { finishProfile } from '../../schedule/timed-route.js';
import type { Track } from '../../schedule/track.js';

/** A place where two routes meet: one connected blocked region of the pair's coordination diagram. */
export interface Meeting {
  readonly robots: readonly [number, number];
  readonly x: number;
  readonly y: number;
  /** Whether each of the two can go first. It cannot if it ends in the region, or if the other starts in it. */
  readonly canLead: readonly [boolean, boolean];
  /** How long each would keep the other waiting by going first, if neither had been delayed before. */
  readonly holdsUp: readonly [number, number];
}

/** As a side, it switches a meeting's rules off. */
export const NEITHER = 2;

interface BlockedSpan {
  readonly cell: number;
  readonly first: number;
  readonly last: number;
}

/**
 * All meetings of a fleet's routes, and who goes first at each. O'Donnell and Lozano-Pérez, "Deadlock-free
 * and collision-free coordination of two robot manipulators", 1989; Siméon, Leroy and Laumond, "Path
 * coordination for multiple mobile robots: a resolution-complete algorithm", 2002.
 */
export class CoordinationSpace {
  /** For each meeting, which of its two robots goes first: 0 or 1. */
  readonly sides: Uint8Array;
  private readonly rulesOf: number[][];

  /** `order` holds the rules for both sides of every meeting, tagged `2 * meeting + side`. */
  private constructor(
    readonly tracks: readonly Track[],
    readonly meetings: readonly Meeting[],
    readonly order: PassageOrder,
    keptSides: readonly number[],
  ) {
    this.sides = new Uint8Array(meetings.length);
    this.rulesOf = meetings.map(() => []);
    order.tag.forEach((tag, rule) => this.rulesOf[tag >> 1].push(rule));
    meetings.forEach(({ canLead, holdsUp }, meeting) => {
      const firstComer = canLead[0] && (!canLead[1] || holdsUp[0] <= holdsUp[1]) ? 0 : 1;
      this.choose(meeting, keptSides.at(meeting) ?? firstComer);
    });
  }

  /**
   * Starts with first come, first served. Undefined if there are more than `maxMeetings`. Two tracks that
   * were both in an `earlier` space keep their meetings, and the sides chosen there.
   */
  static *of(
    tracks: readonly Track[],
    maxMeetings: number,
    earlier?: CoordinationSpace,
  ): Search<CoordinationSpace | undefined> {
    const freeTimes = tracks.map((track) => finishProfile(new SpeedProfile(track)).time);
    const rules = new PassageOrderBuilder(tracks.map((track) => track.cellCount));
    const meetings: Meeting[] = [];
    const isKept = (a: number, b: number): boolean =>
      tracks[a] === earlier?.tracks[a] && tracks[b] === earlier.tracks[b];
    const keptSides: number[] = [];
    earlier?.meetings.forEach((meeting, was) => {
      if (!isKept(...meeting.robots)) return;
      earlier.copyRules(was, rules, meetings.length);
      meetings.push(meeting);
      keptSides.push(earlier.sides[was]);
    });
    const spansWith = new Map<number, BlockedSpan[]>();
    let robot = 0;
    const finishRobot = (): void => {
      for (const [other, spans] of spansWith) {
        for (const region of connectedRegions(spans)) {
          addRules(rules, region, robot, other, meetings.length);
          meetings.push(meetingOf(region, [robot, other], tracks, freeTimes));
        }
      }
      spansWith.clear();
    };
    const scan = visitBlockedSpans(
      tracks,
      (a, cell, b, first, last) => {
        if (a !== robot) finishRobot();
        robot = a;
        append(spansWith, b, { cell, first, last });
      },
      (a, _, b) => isKept(a, b),
    );
    for (const progress of scan) {
      if (meetings.length > maxMeetings) return undefined;
      yield progress;
    }
    finishRobot();
    return new CoordinationSpace(tracks, meetings, rules.finish(), keptSides);
  }

  choose(meeting: number, side: number): void {
    const { leader, tag } = this.order;
    this.sides[meeting] = side;
    for (const rule of this.rulesOf[meeting]) {
      leader[rule] = (tag[rule] & 1) === side ? this.meetings[meeting].robots[side] : NOBODY;
    }
  }

  /** Whether either robot could go first. */
  isOpen(meeting: number): boolean {
    return this.meetings[meeting].canLead.every(Boolean);
  }

  /** Of some meetings, the one at which it matters least who goes first. */
  closestCall(meetings: readonly number[]): number {
    const stake = (meeting: number): number => {
      const [first, second] = this.meetings[meeting].holdsUp;
      return Math.abs(first - second);
    };
    return meetings.reduce((a, b) => ((stake(a) - stake(b) || a - b) < 0 ? a : b));
  }

  meetingOfRule(rule: number): number {
    return this.order.tag[rule] >> 1;
  }

  private copyRules(meeting: number, rules: PassageOrderBuilder, newNumber: number): void {
    const { cell, leaderCell, tag } = this.order;
    const { robots } = this.meetings[meeting];
    for (const rule of this.rulesOf[meeting]) {
      const side = tag[rule] & 1;
      rules.add(robots[1 - side], cell[rule], robots[side], leaderCell[rule], 2 * newNumber + side);
    }
  }
}

function append(lists: Map<number, BlockedSpan[]>, key: number, span: BlockedSpan): void {
  const list = lists.get(key);
  if (list) list.push(span);
  else lists.set(key, [span]);
}

/** Groups spans that touch, at a side or a corner. Each group is in rising order of cell. */
function connectedRegions(spans: BlockedSpan[]): BlockedSpan[][] {
  spans.sort((a, b) => a.cell - b.cell);
  const groups = new UnionFind(spans.length);
  spans.forEach(({ cell, first, last }, at) => {
    for (let other = at - 1; other >= 0 && spans[other].cell >= cell - 1; other--) {
      if (spans[other].first <= last + 1 && first <= spans[other].last + 1) groups.merge(at, other);
    }
  });
  const regions = new Map<number, BlockedSpan[]>();
  spans.forEach((span, at) => {
    append(regions, groups.leaderOf(at), span);
  });
  return [...regions.values()];
}

/** Only the staircase on each side of a region matters: the rules inside it follow from those. */
function addRules(
  rules: PassageOrderBuilder,
  region: readonly BlockedSpan[],
  a: number,
  b: number,
  meeting: number,
): void {
  let lowest = Infinity;
  for (const { cell, first } of region.toReversed()) {
    if (first < lowest) rules.add(b, (lowest = first), a, cell, 2 * meeting);
  }
  let highest = -1;
  for (const { cell, last } of region) {
    if (last > highest) rules.add(a, cell, b, (highest = last), 2 * meeting + 1);
  }
}

function meetingOf(
  region: readonly BlockedSpan[],
  robots: [number, number],
  tracks: readonly Track[],
  freeTimes: readonly Float64Array[],
): Meeting {
  const [timesOfA, timesOfB] = robots.map((robot) => freeTimes[robot]);
  const canLead: [boolean, boolean] = [true, true];
  const holdsUp: [number, number] = [-Infinity, -Infinity];
  for (const { cell, first, last } of region) {
    if (first === 0 || timesOfA[cell + 1] === Infinity) canLead[0] = false;
    if (cell === 0 || timesOfB[last + 1] === Infinity) canLead[1] = false;
    holdsUp[0] = Math.max(holdsUp[0], timesOfA[cell + 1] - timesOfB[first]);
    holdsUp[1] = Math.max(holdsUp[1], timesOfB[last + 1] - timesOfA[cell]);
  }
  const { x, y } = tracks[robots[0]];
  const middle = region[region.length >> 1].cell;
  return { robots, x: x[middle], y: y[middle], canLead, holdsUp };
}
