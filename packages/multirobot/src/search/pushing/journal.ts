import type { Configuration, Stepper } from '../stepper.js';
import type { BodyAgent } from '../../graph/body-roadmap.js';
import type { BodyPibt } from './body-pibt.js';

export interface Move {
  readonly robot: number;
  readonly edge: number;
}

/** The memory that LaCAM and the journal together spend on a step, beyond its numbers. */
const OVERHEAD_BYTES = 500;

/**
 * A stepper for LaCAM that records what LaCAM does not: the order of each step's moves, and the configuration in
 * which the fleet was nearest to done.
 */
export class Journal implements Stepper {
  bytes = 0;
  /** The unfinished configuration with the least distance left to go, and the steps tried since it was found. */
  nearest: Configuration;
  stepsInVain = 0;
  private leastLeft = Infinity;
  private readonly movesByStep = new Map<number, readonly number[]>();

  constructor(
    private readonly agents: readonly BodyAgent[],
    private readonly stepper: BodyPibt,
  ) {
    this.nearest = Int32Array.from(agents, ({ start }) => start);
  }

  step(present: Configuration, order: Int32Array, forced: number, next: Configuration): boolean {
    this.stepsInVain++;
    if (!this.stepper.step(present, order, forced, next)) return false;
    const key = keyOf(present, next);
    if (this.movesByStep.has(key)) return true;
    const { moves } = this.stepper;
    this.movesByStep.set(key, moves.slice());
    this.bytes += OVERHEAD_BYTES + 8 * (moves.length + next.length);

    let left = 0;
    for (let robot = 0; robot < next.length; robot++) left += this.agents[robot].distances.from(next[robot]);
    if (left > 0 && left < this.leastLeft) {
      this.leastLeft = left;
      this.nearest = next.slice();
      this.stepsInVain = 0;
    }
    return true;
  }

  compatibleMoves(): number {
    return this.stepper.compatibleMoves();
  }

  /** The moves that led through some configurations, one robot at a time. */
  movesThrough(configurations: readonly Configuration[]): Move[] {
    const found: Move[] = [];
    for (let at = 1; at < configurations.length; at++) {
      const moves = this.movesByStep.get(keyOf(configurations[at - 1], configurations[at])) ?? [];
      for (let move = 0; move < moves.length; move += 2)
        found.push({ robot: moves[move], edge: moves[move + 1] });
    }
    return found;
  }
}

/** A hash of 52 bits, so that among a million steps two hardly ever agree, and then hardly ever on the path to the goal. */
function keyOf(present: Configuration, next: Configuration): number {
  let low = 1;
  let high = 2;
  for (let robot = 0; robot < next.length; robot++) {
    low = Math.imul(low ^ (low >>> 15) ^ present[robot], 0x9e3779b1);
    low = Math.imul(low ^ (low >>> 15) ^ next[robot], 0x9e3779b1);
    high = Math.imul(high ^ (high >>> 13) ^ next[robot], 0x85ebca6b);
    high = Math.imul(high ^ (high >>> 13) ^ present[robot], 0x85ebca6b);
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0);
}
