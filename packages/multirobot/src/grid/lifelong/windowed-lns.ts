import type { Random } from '@fleetweave/core';
import { randomIndex } from '@fleetweave/core/internal';
import type { Board } from '../board.js';
import { NONE } from '../../graph/roadmap.js';
import type { Lookahead } from './lookahead.js';
import type { LifelongAgent } from './agent.js';
import { BARRED, StepSearch } from './step-search.js';

/** The largest neighbourhood. Once so many robots are lifted, the rest must find steps that are free. */
const LARGEST_NEIGHBOURHOOD = 5;
/** The toll for running into another robot is drawn afresh for each try, up to this. */
const HIGHEST_TOLL = 20;
/** How seldom a robot that loses nothing is tried. It may still find an equally good path that frees another robot. */
const CONTENT_SHARE = 0.2;
/** The work of laying a robot's steps, in states of a search. */
const LAYING = 4;

/**
 * Improves the lookahead by large-neighbourhood search, as windowed PIBT-LNS does (Jiang et al., "Scaling
 * lifelong multi-agent path finding to more realistic settings", 2024). The neighbourhood is not chosen
 * beforehand: one robot takes the steps that it likes, those it runs into are lifted and choose in their turn,
 * and the whole is kept unless the fleet loses by it.
 */
export class WindowedLns {
  private readonly search: StepSearch;
  /** The robots lifted in this try, the steps that they had, and what their new ones lose. */
  private readonly group: Int32Array;
  private readonly former: Int32Array;
  private readonly losses: Int32Array;
  private size = 0;
  /** How much the robots still to be laid may lose, urgency included. */
  private slack = 0;

  constructor(
    board: Board,
    private readonly lookahead: Lookahead,
    private readonly agents: readonly LifelongAgent[],
    private readonly random: Random,
  ) {
    const most = LARGEST_NEIGHBOURHOOD + 2 * lookahead.depth;
    this.search = new StepSearch(board, lookahead, agents, random);
    this.group = new Int32Array(most);
    this.former = new Int32Array(most * lookahead.span);
    this.losses = new Int32Array(most);
  }

  get work(): number {
    return this.search.work;
  }

  /** To be called whenever steps or guides have changed. Gives the fleet's loss. */
  takeStock(): number {
    return this.agents.reduce((sum, agent, robot) => sum + (agent.loss = this.search.lossOf(robot)), 0);
  }

  /** One try, from a robot drawn at random. */
  tryAny(): void {
    const { random, agents } = this;
    let robot = randomIndex(random, agents.length);
    while (agents[robot].loss === 0 && random() > CONTENT_SHARE) robot = randomIndex(random, agents.length);
    this.tryFrom(robot);
  }

  tryFrom(first: number): void {
    const { search, agents, group, losses } = this;
    this.size = this.slack = 0;
    this.lift(first);
    const toll = 1 + randomIndex(this.random, HIGHEST_TOLL);
    let laid = 0;
    for (; laid < this.size; laid++) {
      const robot = group[laid];
      const { urgency } = agents[robot];
      const ownToll = this.size >= LARGEST_NEIGHBOURHOOD ? BARRED : laid === 0 ? toll : 2 * toll;
      search.work += LAYING;
      if (!search.search(robot, Math.min(BARRED, Math.floor(this.slack / urgency) + 1), ownToll)) break;
      this.layFound(robot);
      search.isFirm[robot] = 1;
      this.slack -= urgency * (losses[laid] = search.lossOf(robot));
    }
    for (let at = 0; at < laid; at++) search.isFirm[group[at]] = 0;
    if (laid < this.size) this.undo(laid);
    else for (let at = 0; at < laid; at++) agents[group[at]].loss = losses[at];
  }

  private lift(robot: number): void {
    const { cells, span } = this.lookahead;
    const { urgency, loss } = this.agents[robot];
    this.lookahead.lift(robot);
    for (let second = 0; second < span; second++)
      this.former[this.size * span + second] = cells[robot * span + second];
    this.group[this.size++] = robot;
    this.slack += urgency * loss;
  }

  private layFound(robot: number): void {
    const { cells, owners, span } = this.lookahead;
    const { found } = this.search;
    for (let second = 1; second < span; second++) {
      const at = found[second] * span + second;
      if (owners[at] !== NONE) this.lift(owners[at]);
      const entering = owners[found[second - 1] * span + second];
      if (entering !== NONE && owners[at - 1] === entering) this.lift(entering);
      cells[robot * span + second] = found[second];
    }
    this.lookahead.lay(robot);
  }

  private undo(laid: number): void {
    const { lookahead, group, former } = this;
    const { cells, span } = lookahead;
    for (let at = 0; at < laid; at++) lookahead.lift(group[at]);
    for (let at = 0; at < this.size; at++) {
      for (let second = 0; second < span; second++)
        cells[group[at] * span + second] = former[at * span + second];
      lookahead.lay(group[at]);
    }
  }
}
