import { directionTo, WALL, type Board } from '../board.js';
import { NONE } from '../../graph/roadmap.js';
import { LONGEST_STEP, STEP, type GuidanceGraph } from './guide.js';

/** In seconds: traffic that long ago counts 1/e as much as today's. */
const MEMORY = 100;
/**
 * What lengthens a step: each robot a second that takes it the other way, each that turns off or crosses
 * where it ends, and each second that robots wait there for one that passes.
 */
const TOLL = { oncoming: 55, crossing: 8, jam: 2 };
/** Every other row and column is slightly cheaper in one direction, which seeds the one-way lanes. */
const LEANING = 1;
/** In robots a second. It keeps one wait on a cell that nobody passes from looking like a jam. */
const TRICKLE = 0.05;

/**
 * Watches where the fleet drives and waits, and lengthens the steps that go against or across it. Robots
 * that are guided by these lengths strengthen them, and one-way lanes form where the traffic needs them
 * (after Chen et al., "Traffic flow optimisation for lifelong multi-agent path finding", 2024).
 */
export class GridFlow {
  /** Fading counts of the steps from each cell in each direction, and of the waits on it. */
  private readonly steps: Float32Array;
  private readonly waits: Float32Array;
  /** The robot that last entered each cell. */
  private readonly visitors: Int32Array;
  private seconds = 0;

  constructor(private readonly board: Board) {
    this.steps = new Float32Array(4 * board.size);
    this.waits = new Float32Array(board.size);
    this.visitors = new Int32Array(board.size).fill(NONE);
  }

  /**
   * A step counts only into a cell that another robot entered last. Otherwise a robot that shuttles would avoid
   * its own trail.
   */
  note(robot: number, from: number, to: number): void {
    const visitor = this.visitors[to];
    this.visitors[to] = robot;
    if (from === to) this.waits[from]++;
    else if (visitor !== NONE && visitor !== robot)
      this.steps[4 * from + directionTo(this.board, from, to)]++;
  }

  /** The guidance graph for the traffic so far. `elapsed` is the time since the last call. */
  guidance(elapsed: number): GuidanceGraph {
    const { steps, waits } = this;
    const { beside, roadmap, row, column } = this.board;
    const perSecond = 1 / ((this.seconds += elapsed) || 1);
    const lengths = new Uint8Array(beside.length);
    const edgeLengths = new Float32Array(roadmap.targets.length);
    for (let at = 0, edge = 0; at < beside.length; at++) {
      const to = beside[at];
      if (to === WALL) continue;
      const direction = at & 3;
      const passing = perSecond * (steps[4 * to] + steps[4 * to + 1] + steps[4 * to + 2] + steps[4 * to + 3]);
      const length =
        STEP +
        LEANING * (((direction < 2 ? row[to] : column[to]) ^ direction) & 1) +
        TOLL.oncoming * perSecond * steps[4 * to + (direction ^ 1)] +
        TOLL.crossing * (passing - perSecond * steps[4 * to + direction]) +
        (TOLL.jam * perSecond * waits[to]) / (passing + TRICKLE);
      edgeLengths[edge++] = lengths[at] = Math.min(LONGEST_STEP, (length + 0.5) | 0);
    }
    this.fade(Math.exp(-elapsed / MEMORY));
    return { lengths, roadmap: { ...roadmap, lengths: edgeLengths } };
  }

  private fade(kept: number): void {
    for (const counts of [this.steps, this.waits]) {
      for (let at = 0; at < counts.length; at++) counts[at] *= kept;
    }
    this.seconds *= kept;
  }
}
