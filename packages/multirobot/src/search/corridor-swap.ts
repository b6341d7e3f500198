import { NONE, type Roadmap } from '../graph/roadmap.js';
import type { Configuration } from './stepper.js';
import type { GraphAgent } from '../graph/distances.js';

/**
 * Sees when two robots must change places in a corridor, where pushing would only go to and fro. One of them
 * then backs out to a junction and draws the other after it (Okumura, "Improving LaCAM for scalable eventually
 * optimal multi-agent pathfinding", 2023). The robots' roadmaps must number the same places alike.
 */
export class CorridorSwap {
  /** The last exit that `countExits` saw. */
  private exit = NONE;

  /** `occupant` is the robot now on each node, or `NONE`. The caller keeps it up to date. */
  constructor(
    private readonly agents: readonly GraphAgent[],
    private readonly occupant: Int32Array,
  ) {}

  /** The robot that this one should back away from and draw along, rather than go to `wanted`; or `NONE`. */
  partner(robot: number, wanted: number, present: Configuration, next: Configuration): number {
    const { occupant } = this;
    const here = present[robot];
    if (wanted === here) return NONE;
    const { roadmap } = this.agents[robot];
    if (this.countExits(roadmap, here, wanted) > 1) return NONE;

    const ahead = occupant[wanted];
    if (ahead !== NONE && next[ahead] === NONE && this.mustPass(roadmap, robot, ahead, here, wanted)) {
      return this.hasJunctionBehind(roadmap, wanted, here) ? ahead : NONE;
    }
    // Nor should a robot enter a corridor just ahead of one that will have to get past it.
    for (let edge = roadmap.first[here]; edge < roadmap.first[here + 1]; edge++) {
      const behind = occupant[roadmap.targets[edge]];
      if (behind !== NONE && behind !== ahead && this.mustPass(roadmap, behind, robot, here, wanted)) {
        return this.hasJunctionBehind(roadmap, wanted, here) ? behind : NONE;
      }
    }
    return NONE;
  }

  /** Whether pushing on down the corridor would leave `pushed` with no side turning, and wanting to come back. */
  private mustPass(roadmap: Roadmap, pusher: number, pushed: number, back: number, front: number): boolean {
    const pushing = this.agents[pusher].distances;
    while (pushing.from(front) < pushing.from(back)) {
      const ways = this.countExits(roadmap, back, front);
      if (ways > 1) return false;
      if (ways === 0) break;
      back = front;
      front = this.exit;
    }
    const left = pushing.from(back);
    if (left !== 0 && pushing.from(front) >= left) return false;
    const { distances } = this.agents[pushed];
    return distances.from(back) < distances.from(front);
  }

  private hasJunctionBehind(roadmap: Roadmap, from: number, node: number): boolean {
    // The count ends a walk round a one-way loop, which need never come back to where it began.
    for (let last = from, steps = roadmap.first.length; node !== from && steps > 0; steps--) {
      const ways = this.countExits(roadmap, last, node);
      if (ways !== 1) return ways > 1;
      last = node;
      node = this.exit;
    }
    return false;
  }

  /** A dead end that holds a robot at its goal does not count as an exit. */
  private countExits({ first, targets }: Roadmap, from: number, node: number): number {
    let ways = 0;
    for (let edge = first[node]; edge < first[node + 1]; edge++) {
      const to = targets[edge];
      if (to === from || (first[to + 1] - first[to] === 1 && this.isParked(this.occupant[to], to))) continue;
      ways++;
      this.exit = to;
    }
    return ways;
  }

  private isParked(robot: number, node: number): boolean {
    return robot !== NONE && this.agents[robot].distances.from(node) === 0;
  }
}
