import type { Distances } from '../../graph/distances.js';
import { NONE } from '../../graph/roadmap.js';
import { chordOf, type BodyRoadmap } from '../../graph/body-roadmap.js';
import type { Crowd } from './crowd.js';

/** The edges that a robot means to follow next, which others should get off. */
export class Intent {
  /** Where the robot will park, once the intent has been followed that far; until then `NONE`. */
  goal = NONE;
  /** How far the robot has come at the end of each edge, as the crow flies from node to node. */
  private readonly travelled: number[] = [];

  /** Given `distances`, the intent goes on from its last edge to the robot's goal, as far as anyone asks. */
  constructor(
    private readonly crowd: Crowd,
    readonly robot: number,
    readonly edges: number[],
    private readonly distances?: Distances,
  ) {}

  /** Whether `other` on `node` would be in the way of the stretch that begins within `horizon` metres. */
  passes(other: number, node: number, horizon: number): boolean {
    const { crowd, robot, edges, travelled } = this;
    while ((travelled.at(-1) ?? 0) <= horizon && this.extend());
    // A search that follows the intent finds the conflict at its far end.
    for (let at = travelled.length - 1; at >= 0; at--)
      if (crowd.blocks(robot, edges[at], other, node)) return true;
    return false;
  }

  /**
   * How many edges a robot with foresight should drive at once, so as to stop only where no confined node is
   * within sight, and how many must be clear for that.
   */
  stride(): { driven: number; cleared: number } {
    const { edges, travelled } = this;
    const { foresight, confined, targets } = this.crowd.roadmaps[this.robot];
    let driven = 1;
    let cleared = 0;
    while (cleared < travelled.length || this.extend()) {
      if (confined.has(targets[edges[cleared]])) driven = cleared + 2;
      if (++cleared >= driven && travelled[cleared - 1] >= travelled[driven - 1] + foresight) break;
    }
    return { driven: Math.min(driven, cleared), cleared };
  }

  private extend(): boolean {
    const { edges, travelled, distances } = this;
    const roadmap = this.crowd.roadmaps[this.robot];
    if (travelled.length === edges.length) {
      if (!distances || this.goal !== NONE) return false;
      const end = roadmap.targets[edges[edges.length - 1]];
      const next = bestEdge(roadmap, distances, end);
      if (next === NONE) {
        this.goal = end;
        return false;
      }
      edges.push(next);
    }
    travelled.push((travelled.at(-1) ?? 0) + chordOf(roadmap, edges[travelled.length]));
    return true;
  }
}

function bestEdge({ first, targets, lengths }: BodyRoadmap, distances: Distances, node: number): number {
  const left = distances.from(node);
  let best = NONE;
  let shortest = Infinity;
  for (let edge = first[node]; edge < first[node + 1]; edge++) {
    const beyond = distances.from(targets[edge]);
    if (beyond >= left || lengths[edge] + beyond >= shortest) continue;
    best = edge;
    shortest = lengths[edge] + beyond;
  }
  return best;
}
