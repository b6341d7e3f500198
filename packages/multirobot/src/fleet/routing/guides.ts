import type { Goal } from '@fleetweave/core';
import { distancesTo, type Distances } from '../../graph/distances.js';
import { TrafficFlow } from '../../graph/guidance.js';
import type { Roadmap } from '../../graph/roadmap.js';
import { keyOfPlace } from './layout.js';
import type { Network } from './network.js';
import type { OpenEdges } from './open-edges.js';

/** The seconds between renewals of the tolls: so many for each node that a robot has to itself, within bounds. */
const EPOCH = { forEachNode: 0.6, least: 4, most: 20 };
/** A guide may be kept for so many seconds for each node and robot, since measuring all afresh would be too dear. */
const LIFE_FOR_EACH_NODE_AND_ROBOT = 5e-6;

/** The cost from each node to one place, on a roadmap whose edges bear the tolls of one moment. */
export interface Guide {
  readonly place: Goal;
  readonly left: Distances;
  /** The seconds that each edge costs beyond its time. */
  readonly tolls: Float32Array;
  readonly open: OpenEdges;
  readonly expiresAt: number;
}

/** Leads the robots of one kind beyond their windows, along the streets that their own traffic forms. */
export class Guides {
  readonly flow: TrafficFlow;
  private readonly epoch: number;
  private readonly life: number;
  private readonly known = new Map<string, Guide>();
  private tolls: Float32Array;
  private tolled: { readonly open: OpenEdges; readonly roadmap: Roadmap } | undefined;
  private renewedAt = 0;

  constructor(
    private readonly network: Network,
    fleetSize: number,
    headway: number,
  ) {
    const { roadmap, robot, body } = network;
    const nodes = roadmap.x.length;
    this.flow = new TrafficFlow(roadmap, headway + (4 * body.outerRadius) / robot.maxSpeed);
    this.epoch = Math.min(EPOCH.most, Math.max(EPOCH.least, (EPOCH.forEachNode * nodes) / fleetSize));
    this.life = Math.max(this.epoch, LIFE_FOR_EACH_NODE_AND_ROBOT * nodes * fleetSize);
    this.tolls = new Float32Array(roadmap.targets.length);
  }

  /** The guide to a place. It is the one that the robot has `kept`, if that still holds. */
  to(place: Goal, now: number, kept?: Guide): Guide {
    const { network, known } = this;
    const { open, seconds } = network;
    if (kept?.place === place && kept.open === open && now < kept.expiresAt) return kept;
    if (now - this.renewedAt >= this.epoch) {
      this.tolls = this.flow.tolls(now - this.renewedAt).map((share, edge) => share * seconds[edge]);
      this.tolled = undefined;
      this.renewedAt = now;
    }
    const { tolls } = this;
    if (this.tolled?.open !== open) {
      const lengths = open.timed.lengths.map((length, edge) => length + tolls[edge]);
      this.tolled = { open, roadmap: { ...open.timed, lengths } };
      known.clear();
    }
    const key = keyOfPlace(place);
    const left = known.get(key)?.left ?? distancesTo(this.tolled.roadmap, network.nodesAt(place));
    const guide = { place, left, tolls, open, expiresAt: now + this.life };
    known.set(key, guide);
    return guide;
  }
}
