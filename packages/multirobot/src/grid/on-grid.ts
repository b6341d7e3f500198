import { gridToWorld, InputError, seededRandom, type Search } from '@fleetweave/core';
import { describePlace, destinationOf } from '@fleetweave/core/internal';
import { instanceFor } from '../model/instance.js';
import type { Instance, Candidate, Anytime, Strategy } from '../model/strategy.js';
import { agentsOf } from './cell-distances.js';
import { firstPlan } from './first-plan.js';
import { shortestRoutes } from './fixed-routes.js';
import { improve } from './improve.js';
import { sumOfCosts, type Path } from './instance.js';
import { gridOf, readInstance } from './read-instance.js';
import { Slopes } from './slopes.js';
import { trajectoryAlong } from './trajectory-along.js';
import { haltsOn } from './waits.js';
import type { GraphAgent } from '../graph/distances.js';

const METHODS = ['auto', 'centralized', 'prioritized', 'decoupled'] as const;

/** Which search `onGrid` uses. */
export interface GridOptions {
  /**
   * How the first plan is found. `centralized` searches all robots' moves at once, and is complete.
   * `prioritized` plans one robot after another, and `decoupled` only chooses waits along fixed shortest
   * routes; both may fail. `auto`, the default, is `centralized` with help from `prioritized`.
   */
  readonly method?: 'auto' | 'centralized' | 'prioritized' | 'decoupled';
}

/** Distance tables take up to a byte for each robot and cell, though they seldom fill half of that. */
const MOST_TABLE_BYTES = 2e9;

/**
 * Classical multi-agent path finding: each second, every robot waits or steps to one of four neighbouring
 * cells, and no two share a cell or swap. It lowers the sum of costs for as long as the effort allows.
 *
 *     const plan = await planFleet(scenario, { strategy: onGrid(), effort: 'full' });
 */
export function onGrid(options: GridOptions = {}): Strategy {
  const { method = 'auto' } = options;
  if (!METHODS.includes(method)) {
    throw new InputError(`method is "${method}". Give one of: ${METHODS.join(', ')}.`, ['method']);
  }
  return { name: method, moves: 'grid', solve: (problem) => solve(instanceFor(problem), method) };
}

async function* solve(problem: Instance, method: GridOptions['method']): Anytime {
  const { robots } = problem;
  const map = gridOf(problem);
  const instance = readInstance(map, problem);
  const { board } = instance;
  if (board.size * robots.length > MOST_TABLE_BYTES) {
    const reason = `${robots.length} robots on ${board.freeCells} cells would not fit in memory. Plan fewer at a time.`;
    return { status: 'failed', reason };
  }
  const agents = agentsOf(instance);
  const shortest = yield* measure(agents);
  if (shortest.includes(Infinity)) {
    const robot = robots[shortest.indexOf(Infinity)];
    const reason = `Robot "${robot.id}" cannot reach its goal at ${describePlace(destinationOf(robot))}: no free cells lead there.`;
    return { status: 'infeasible', reason };
  }

  const random = seededRandom(problem.seed, 'first plan');
  const routes = method === 'decoupled' ? yield* shortestRoutes(instance, agents, random) : undefined;
  const portfolio = {
    instance: { ...instance, shortest, routes },
    agents,
    slopes: new Slopes(instance),
    mayPlanJointly: method === 'auto' || method === 'centralized',
    mayPlanInTurn: method !== 'centralized',
  };
  const first = yield* firstPlan(portfolio, robots, random);
  if ('status' in first) return first;

  const candidate = (paths: readonly Path[]): Candidate => ({
    sumOfCosts: sumOfCosts(paths),
    build: () =>
      haltsOn(board, paths).map((halts, robot) => ({
        id: robots[robot].id,
        trajectory: trajectoryAlong(map, board, paths[robot], robots[robot].start.theta),
        cost: paths[robot].length - 1,
        soloCost: shortest[robot],
        waits: halts.map(({ leader, from, to, cell }) => {
          const [x, y] = gridToWorld(map, board.column[cell] + 0.5, board.row[cell] + 0.5);
          return { for: robots[leader].id, from, to, x, y };
        }),
      })),
  });
  yield candidate(first);
  for await (const finding of improve(portfolio, first, problem)) {
    yield 'paths' in finding ? candidate(finding.paths) : finding;
  }
  return undefined;
}

function* measure(agents: readonly GraphAgent[]): Search<number[]> {
  const shortest: number[] = [];
  for (const { start, distances } of agents) {
    shortest.push(distances.from(start));
    yield { stage: 'measuring distances', done: shortest.length, total: agents.length };
  }
  return shortest;
}
