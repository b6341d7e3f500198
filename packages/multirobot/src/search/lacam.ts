import type { Progress, Random } from '@fleetweave/core';
import { NONE } from '../graph/roadmap.js';
import type { Configuration, Stepper } from './stepper.js';
import { Explored, type HighLevelNode } from './explored.js';
import type { GraphAgent } from '../graph/distances.js';

export interface JointOptions {
  readonly random: Random;
  /** Give up after this many calls of the stepper. By default the search never gives up. */
  readonly maxSteps?: number;
  /** When the configurations seen fill this much memory, they are forgotten and the search starts afresh. */
  readonly maxBytes?: number;
  /** How many robots' moves to make between yields. Fewer suit a stepper whose moves are costly. */
  readonly movesBetweenYields?: number;
  /** The robots, highest priority first. By default, those with furthest to go. */
  readonly order?: Int32Array;
}

export type JointOutcome =
  | { readonly status: 'solved'; readonly configurations: readonly Configuration[] }
  | {
      /** `exhausted` proves that these roadmaps hold no plan that the stepper allows. */
      readonly status: 'exhausted' | 'gave-up';
      /** The robots that were away from their goals when the fleet was nearest to done. */
      readonly stragglers: readonly number[];
    };

export interface JointProgress extends Progress {
  /** The stragglers so far, as in the outcome. */
  readonly stragglers: readonly number[];
  /** The steps tried since the stragglers last became fewer. */
  readonly stalledFor: number;
}

const DEFAULT_MAX_BYTES = 400e6;
/** The chance of restarting on meeting a known configuration, which escapes a hopeless part of the search. */
const RESTART_CHANCE = 0.001;
const MOVES_BETWEEN_YIELDS = 4000;

/**
 * Depth-first search in the product of the robots' roadmaps, with successors made one at a time (Okumura,
 * "LaCAM: search-based algorithm for quick multi-agent pathfinding", 2023). Each return to a configuration
 * forces other moves on its most urgent robots, until every successor has been tried: the search is complete.
 */
export function* lacam(
  agents: readonly GraphAgent[],
  stepper: Stepper,
  options: JointOptions,
): Generator<JointProgress, JointOutcome, void> {
  const { random, maxSteps = Infinity, maxBytes = DEFAULT_MAX_BYTES } = options;
  const distances = yield* startDistances(agents);
  const cutOff = [...distances.keys()].filter((robot) => distances[robot] === Infinity);
  if (cutOff.length > 0) return { status: 'exhausted', stragglers: cutOff };

  const urgency =
    options.order ?? Int32Array.from(distances.keys()).sort((a, b) => distances[b] - distances[a]);
  const tree = new JointTree(agents, stepper, urgency, random);
  const stepsBetweenYields = Math.ceil(
    (options.movesBetweenYields ?? MOVES_BETWEEN_YIELDS) / (agents.length + 10),
  );
  for (let steps = 1, gainedAt = 0; !tree.arrival; steps++) {
    const { stragglers } = tree;
    if (steps > maxSteps) return { status: 'gave-up', stragglers };
    if (!tree.grow()) return { status: 'exhausted', stragglers };
    if (tree.stragglers !== stragglers) gainedAt = steps;
    if (tree.bytes > maxBytes) tree.startAfresh();
    if (steps % stepsBetweenYields === 0) {
      const total = agents.length;
      const done = total - stragglers.length;
      yield { stage: 'searching jointly', done, total, stragglers, stalledFor: steps - gainedAt };
    }
  }
  const configurations: Configuration[] = [];
  for (let at: HighLevelNode | undefined = tree.arrival; at; at = at.parent)
    configurations.push(at.configuration);
  return { status: 'solved', configurations: configurations.reverse() };
}

function* startDistances(agents: readonly GraphAgent[]): Generator<JointProgress, number[], void> {
  const found: number[] = [];
  const total = agents.length;
  for (const { distances, start } of agents) {
    found.push(distances.from(start));
    yield { stage: 'measuring distances', done: found.length, total, stragglers: [], stalledFor: 0 };
  }
  return found;
}

class JointTree {
  arrival: HighLevelNode | undefined;
  stragglers: readonly number[];
  private visits = new Explored();
  private open: HighLevelNode[] = [];
  private readonly next: Configuration;
  private readonly isHome: Uint8Array;
  /** Rotates the list of each robot's moves, so that no direction is always forced first. */
  private readonly shift: number;

  constructor(
    private readonly agents: readonly GraphAgent[],
    private readonly stepper: Stepper,
    private readonly urgency: Int32Array,
    private readonly random: Random,
  ) {
    this.next = new Int32Array(agents.length);
    this.isHome = new Uint8Array(agents.length);
    this.stragglers = [...agents.keys()];
    this.shift = Math.floor(random() * 1024);
    this.startAfresh();
  }

  get bytes(): number {
    return this.visits.bytes + 8 * this.open.length;
  }

  startAfresh(): void {
    this.visits = new Explored();
    const starts = Int32Array.from(this.agents, (agent) => agent.start);
    this.open = [this.visit(starts, undefined)];
  }

  /** Tries one more successor. False when none is left. */
  grow(): boolean {
    const { open, next, stepper } = this;
    while (open.length > 0 && open[open.length - 1].forced > next.length) open.pop();
    if (open.length === 0) return false;

    const from = open[open.length - 1];
    this.forceMoves(from);
    if (!stepper.step(from.configuration, from.order, from.forced, next)) {
      this.skipCombinations(from, (stepper.compatibleMoves?.() ?? from.forced) + 1);
      return true;
    }
    this.skipCombinations(from, from.forced);
    const known = this.visits.find(next);
    if (!known) open.push(this.visit(next, from));
    else if (this.random() < RESTART_CHANCE) open.push(open[0]);
    else if (known !== from) open.push(known);
    return true;
  }

  /** The longer a robot has been away from its goal, the higher its priority. */
  private visit(configuration: Configuration, parent: HighLevelNode | undefined): HighLevelNode {
    const { agents, urgency, isHome } = this;
    const visit = this.visits.add(configuration, parent);
    const before = parent?.order ?? urgency;
    let placed = 0;
    for (let turn = 0; turn < before.length; turn++) {
      const robot = before[turn];
      isHome[robot] = agents[robot].distances.from(configuration[robot]) === 0 ? 1 : 0;
      if (!isHome[robot]) visit.order[placed++] = robot;
    }
    if (placed < this.stragglers.length) this.stragglers = Array.from(visit.order.subarray(0, placed));
    if (placed === 0) this.arrival = visit;
    for (let turn = 0; turn < urgency.length; turn++)
      if (isHome[urgency[turn]]) visit.order[placed++] = urgency[turn];
    return visit;
  }

  private forceMoves({ configuration, order, forced, combination }: HighLevelNode): void {
    this.next.fill(NONE);
    for (let turn = forced - 1, digits = combination; turn >= 0; turn--) {
      const robot = order[turn];
      const here = configuration[robot];
      const { first, targets } = this.agents[robot].roadmap;
      const moves = first[here + 1] - first[here] + 1;
      const move = (digits + here + robot + this.shift) % moves;
      this.next[robot] = move === 0 ? here : targets[first[here] + move - 1];
      digits = Math.floor(digits / moves);
    }
  }

  /** Goes on to the next combination that differs in its first `kept` moves, or else forces one more robot. */
  private skipCombinations(visit: HighLevelNode, kept: number): void {
    let alike = 1;
    let all = 1;
    for (let turn = 0; turn < visit.forced; turn++) {
      const robot = visit.order[turn];
      const here = visit.configuration[robot];
      const { first } = this.agents[robot].roadmap;
      const moves = first[here + 1] - first[here] + 1;
      all *= moves;
      if (turn >= kept) alike *= moves;
    }
    visit.combination += alike - (visit.combination % alike);
    if (visit.combination < all) return;
    visit.forced++;
    visit.combination = 0;
  }
}
