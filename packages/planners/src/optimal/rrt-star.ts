import { spaceExtent, type DrawState, type Random, type State } from '@fleetweave/core';
import { checkPositive, checkShare, randomIndex } from '@fleetweave/core/internal';
import { isInGoal } from '../ends.js';
import { enoughNeighbours } from '../enough-neighbours.js';
import { stateBetween } from '../path.js';
import type { Planner, Problem, Trace } from '../planner.js';
import { sampleSource } from '../sample-source.js';
import { Goals } from './goals.js';
import { optimalPlanner, type ImprovingGrowth } from './optimal-planner.js';
import { pathTo, RewiredTree, type TreeNode } from './rewired-tree.js';

/** How the tree steps. How many neighbours it rewires follows from its size. */
export interface RrtStarOptions {
  /** The longest step, in the space's distance. By default, 3.5% of the way across the space. */
  readonly range?: number;
  /** The share of steps that head for the goal itself; 0.05 by default. */
  readonly goalBias?: number;
}

const RANGE_SHARE = 0.035;
/** Pruning visits the whole tree, so it waits until the path has shrunk to this share of its length. */
const PRUNE_AT = 0.95;
/** A saving of a smaller share of a cost is rounding, and could close a loop. */
const ROUNDING = 1e-12;

/**
 * RRT* (Karaman and Frazzoli, 2011), k-nearest. A new node tries its possible parents cheapest first, so most
 * motions are never checked. Once there is a path, states that cannot lie on a shorter one are rejected and pruned.
 */
export function rrtStar(options: RrtStarOptions = {}): Planner {
  checkPositive('range', options.range);
  checkShare('goalBias', options.goalBias);
  return optimalPlanner('rrt-star', (problem, start, random, search) => {
    const { range = RANGE_SHARE * spaceExtent(problem.space), goalBias = 0.05 } = options;
    return new RrtStar(problem, start, random, sampleSource(problem, search), { range, goalBias });
  });
}

class RrtStar implements ImprovingGrowth {
  private readonly tree: RewiredTree;
  private readonly goals: Goals;
  /** The goals that the tree has yet to reach, and its nodes at the others. */
  private readonly wanted: State[] = [];
  private arrivals: TreeNode[] = [];
  private bestCost = Infinity;
  private prunedAt = Infinity;

  constructor(
    private readonly problem: Problem,
    private readonly start: State,
    private readonly random: Random,
    private readonly drawSample: DrawState,
    private readonly options: Required<RrtStarOptions>,
  ) {
    this.tree = new RewiredTree(problem.space, start);
    this.goals = new Goals(problem);
  }

  get size(): number {
    return this.tree.nodes.length;
  }

  addGoal(goal: State): undefined {
    this.goals.add(goal);
    this.wanted.push(goal);
  }

  step(): State[] | undefined {
    const target = this.drawTarget();
    if (!target || this.isHopeless(target)) return undefined;
    const { space, checker } = this.problem;
    const [nearest] = this.tree.nearest(target, 1, 'to-query');
    const share = this.options.range / space.distance(nearest.state, target);
    const state = share < 1 ? stateBetween(space, nearest.state, target, share) : target;
    if (share < 1 && (this.isHopeless(state) || !checker.isFree(state))) return undefined;
    if (!checker.isMotionFree(nearest.state, state)) return undefined;
    this.noteArrival(this.insert(state, nearest));
    return this.shorterPath();
  }

  show(trace: Trace): void {
    for (const { state, parent } of this.tree.nodes) {
      trace.state(state);
      if (parent) trace.edge(parent.state, state);
    }
  }

  private drawTarget(): State | undefined {
    const { wanted, random } = this;
    if (wanted.length > 0 && random() < this.options.goalBias)
      return wanted[randomIndex(random, wanted.length)];
    const sample = new Float64Array(this.problem.space.size);
    return this.drawSample(sample) ? sample : undefined;
  }

  /** Whether a path through the state would be longer than the best even with no obstacles. */
  private isHopeless(state: State): boolean {
    if (this.bestCost === Infinity) return false;
    return this.problem.space.distance(this.start, state) + this.goals.costToGo(state) > this.bestCost;
  }

  /** Joins a state to its cheapest neighbour, and then offers it as a parent to the others. */
  private insert(state: State, reachedFrom: TreeNode): TreeNode {
    const { tree } = this;
    const { space, checker } = this.problem;
    const count = enoughNeighbours(space, this.size);
    const before = tree.nearest(state, count, 'to-query');
    const after = space.isReversible ? before : tree.nearest(state, count, 'from-query');
    const cheapest = before
      .map((near) => ({ near, cost: tree.costThrough(near, state) }))
      .sort((a, b) => a.cost - b.cost)
      .find(({ near }) => near === reachedFrom || checker.isMotionFree(near.state, state));
    const node = tree.add(state, cheapest?.near ?? reachedFrom);
    for (const near of after) {
      const isShorter = tree.costThrough(node, near.state) < (1 - ROUNDING) * near.cost;
      if (isShorter && checker.isMotionFree(state, near.state)) tree.rewire(near, node);
    }
    return node;
  }

  private noteArrival(node: TreeNode): void {
    const at = this.wanted.indexOf(node.state);
    if (at < 0 && !isInGoal(this.problem, node.state)) return;
    if (at >= 0) this.wanted.splice(at, 1);
    else this.goals.add(node.state);
    this.arrivals.push(node);
  }

  private shorterPath(): State[] | undefined {
    let best: TreeNode | undefined;
    for (const node of this.arrivals) if (node.cost < (best?.cost ?? this.bestCost)) best = node;
    if (!best) return undefined;
    this.bestCost = best.cost;
    // The first path leaves the tree whole, to be counted and drawn.
    if (this.prunedAt === Infinity) this.prunedAt = best.cost / PRUNE_AT;
    else if (best.cost < PRUNE_AT * this.prunedAt) {
      const isUseless = (node: TreeNode): boolean => node !== best && this.isHopeless(node.state);
      this.tree.prune(isUseless);
      this.arrivals = this.arrivals.filter((node) => !isUseless(node));
      this.prunedAt = best.cost;
    }
    return pathTo(best);
  }
}
