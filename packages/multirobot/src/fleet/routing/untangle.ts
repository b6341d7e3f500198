import type { Goal, Random, Search } from '@fleetweave/core';
import type { Reservation, Schedule } from '../adg/schedule.js';
import type { Footprint } from '../../model/footprint.js';
import type { Stop } from '../adg/leg.js';
import type { FleetSchedule, Share } from '../adg/fleet-schedule.js';
import { distancesTo } from '../../graph/distances.js';
import { JointAttempt } from '../../search/joint/attempt.js';
import { placeOf, type BodyRoadmap } from '../../graph/body-roadmap.js';
import { RoadmapBuilder } from '../../graph/roadmap-builder.js';
import type { Move } from '../../search/pushing/journal.js';
import { entriesFrom, nodeAtEndOf, type Entry } from './entries.js';
import { LegWriter } from './legs-along.js';
import type { Terrain } from './terrain.js';

/** How far from the path robots may be moved at the first try, in outer radii, and the steps allowed without headway. */
const FIRST_TRY = { radii: 10, patience: 300, growth: 3 };
const STEP = { stage: 'untangling' };
const NODES_IN_A_STEP = 32;
const ANYWHERE = { from: (): number => 0 };

export interface Tangle {
  readonly schedule: Schedule;
  readonly stop: Stop;
  /** The path that the robot would take with the others away. */
  readonly footprints: readonly Footprint[];
  readonly isMovable: (schedule: Schedule) => boolean;
  /** From 0. Each looks further and for longer. */
  readonly round: number;
  readonly random: Random;
}

/**
 * Clears a robot's way where no one robot can step aside alone. It runs the joint search of centralized planning
 * on the nearby part of the roadmaps, from where the schedules end, with the others free to end anywhere.
 */
export function* untangle(
  fleet: FleetSchedule,
  terrains: readonly Terrain[],
  tangle: Tangle,
): Search<boolean> {
  const { schedule, stop, footprints, isMovable, round, random } = tangle;
  const growth = FIRST_TRY.growth ** round;
  const range = growth * FIRST_TRY.radii * terrains[schedule.robot].network.body.outerRadius;
  const near = new Set<Schedule>();
  for (const footprint of footprints) {
    const around = { ...footprint, radius: footprint.radius + range / 2, regions: undefined };
    for (const other of fleet.graph.restingOn(around, schedule)) near.add(other);
    yield STEP;
  }
  const agents = [schedule, ...[...near].filter(isMovable)];
  const anchors = agents.map(({ last }) => last);
  const isFree = (footprint: Footprint): boolean =>
    fleet.graph.restingOn(footprint, schedule).every((other) => agents.includes(other));

  const patches = new Map<Terrain, Patch>();
  const patchOf: Patch[] = [];
  for (const { robot } of agents) {
    const terrain = terrains[robot];
    const patch = patches.get(terrain) ?? new Patch(terrain, isFree);
    if (!patches.has(terrain)) yield* patch.cover(footprints, range, terrain.network.nodesAt(stop.place));
    patches.set(terrain, patch);
    patchOf.push(patch);
  }
  const starts = anchors.map((anchor, at) => patchOf[at].startAfter(anchor));
  const goals = patchOf[0].localNodes(terrains[schedule.robot].network.nodesAt(stop.place));
  const searchers = starts.map((start, at) => {
    const roadmap = patchOf[at].roadmap();
    return { roadmap, start, distances: at === 0 ? distancesTo(roadmap, goals) : ANYWHERE };
  });
  yield STEP;

  const moves = yield* new JointAttempt(searchers, random).pursue(growth * FIRST_TRY.patience);
  if (!moves) return false;
  // Once the others are out of its way the robot is better planned alone.
  const needed = moves.slice(0, moves.findLastIndex(({ robot }) => robot !== 0) + 1);
  return fleet.adopt(anchors.map((anchor, at) => patchOf[at].shareOf(anchor, at, needed)));
}

/** The part of a network that lies near a path, and that robots at rest outside it leave free. */
class Patch {
  private readonly builder: RoadmapBuilder;
  private readonly local = new Map<number, number>();
  /** By its ends here, each edge as the network knows it. */
  private readonly origins = new Map<string, number | Entry>();
  private readonly starts: number[] = [];
  private built: BodyRoadmap | undefined;

  constructor(
    private readonly terrain: Terrain,
    private readonly isFree: (footprint: Footprint) => boolean,
  ) {
    const { body, bounds } = terrain.network.roadmap;
    this.builder = new RoadmapBuilder(body, bounds);
  }

  *cover(path: readonly Footprint[], range: number, goals: readonly number[]): Search<void> {
    const { network, restCosts } = this.terrain;
    const { roadmap } = network;
    const nodes = new Set<number>();
    for (const footprint of path) {
      for (const node of network.nodesNear(footprint, range)) nodes.add(node);
      yield STEP;
    }
    for (const [at, node] of [...nodes].entries()) {
      if (at % NODES_IN_A_STEP === 0) yield STEP;
      const from = this.nodeFor(node);
      for (let edge = roadmap.first[node]; edge < roadmap.first[node + 1]; edge++) {
        const to = roadmap.targets[edge];
        const isTrap = restCosts.isTrap(to) && !restCosts.isTrap(node) && !goals.includes(to);
        if (isTrap || !network.isOpen(edge) || !this.isFree(network.footprintOf(edge))) continue;
        this.link(from, this.nodeFor(to), edge);
      }
    }
  }

  localNodes(nodes: readonly number[]): number[] {
    return nodes.flatMap((node) => this.local.get(node) ?? []);
  }

  startAfter({ leg }: Reservation): number {
    const { network } = this.terrain;
    const node = nodeAtEndOf(network, leg);
    let start: number;
    if (node === undefined) {
      const { x, y } = leg.end;
      const isRound = !leg.footprint.regions && network.robot.drive !== 'car';
      const place: Goal = isRound ? { x, y } : leg.end;
      start = this.builder.addNode(place);
      for (const entry of entriesFrom(network, leg)) {
        if (this.isFree(entry.footprint)) this.link(start, this.nodeFor(entry.node), entry);
      }
    } else start = this.nodeFor(node);
    this.starts.push(start);
    return start;
  }

  roadmap(): BodyRoadmap {
    const { foresight, confined } = this.terrain.network.roadmap;
    const ends = this.starts.map((start) => ({ start, goals: [] }));
    return (this.built ??= this.builder.finish(ends, {
      foresight,
      confined: new Set(this.localNodes([...confined])),
    })[0].roadmap);
  }

  shareOf(anchor: Reservation, agent: number, moves: readonly Move[]): Share {
    const { network } = this.terrain;
    const { sources, targets } = this.roadmap();
    const writer = new LegWriter(network, anchor.leg.end);
    const clock: number[] = [];
    moves.forEach(({ robot, edge }, time) => {
      const origin = robot === agent ? this.origins.get(`${sources[edge]} ${targets[edge]}`) : undefined;
      if (origin === undefined) return;
      if (typeof origin === 'number') writer.follow(origin);
      else writer.enter(origin);
      writer.standAt(typeof origin === 'number' ? network.roadmap.targets[origin] : origin.node);
      clock.push(time, time + 0.5);
    });
    return { anchor, legs: writer.finish(), clock };
  }

  private nodeFor(node: number): number {
    const local = this.local.get(node) ?? this.builder.addNode(placeOf(this.terrain.network.roadmap, node));
    this.local.set(node, local);
    return local;
  }

  private link(from: number, to: number, origin: number | Entry): void {
    const key = `${from} ${to}`;
    if (this.origins.has(key)) return;
    this.origins.set(key, origin);
    const path = typeof origin === 'number' ? this.terrain.network.roadmap.pathOf(origin) : origin.motions;
    if (path) this.builder.addPath(from, to, path);
    else this.builder.addSlide(from, to);
  }
}
