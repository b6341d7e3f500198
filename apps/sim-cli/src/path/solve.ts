import type { Budget, CrashRate, Progress, Sampler, Search, State } from '@fleetweave/core';
import { seededRandom, timeBudget } from '@fleetweave/core';
import { Slicer, USUAL_COLLISION_COST } from '@fleetweave/core/internal';
import { cautiousFloor, type Effort } from '@fleetweave/multirobot';
import type { Problem, SearchOptions, SolvedPath, Trace } from '@fleetweave/planners';
import {
  noRiskierThan,
  pathLength,
  smoothSpline,
  type NoPath,
  type PathResult,
  type Planner,
} from '@fleetweave/planners';
import { improvePath, paddedSearch } from '@fleetweave/planners/internal';
import { counting } from './counting.js';
import { isOnUncertainMap, pose, type BodyProblem } from './problems/body-problem.js';
import type { FloorProblem } from './problems/floor-problem.js';
import type { Posed } from './problems/posed.js';

/** How long the event loop waits at most, for signals to be heard and memory to be watched. */
const SLICE_MS = 25;
/** An easy search ends within so many pauses, and never pays for an attempt to prove it hopeless. */
const HEAD_START = 20;

export interface SolveOptions {
  readonly planner: Planner;
  readonly sampler?: Sampler;
  readonly effort: Effort;
  readonly timeLimit: number;
  readonly seed: number;
  /** In metres of detour. */
  readonly collisionCost?: number;
  readonly smooth?: boolean;
  /** Work that needs the posed problem, such as learning a roadmap. It gives the planner to use in the end. */
  readonly prepare?: (posed: Posed, options: SearchOptions) => Search<Planner>;
  /** Ends the work with the best path so far. */
  readonly signal?: AbortSignal;
  /** Watches the search for the first path. */
  readonly trace?: Trace;
  readonly onProgress?: (progress: Progress) => void;
  /** Told of each path that is no longer than the last, by the space's distance. */
  readonly onPath?: (elapsedMs: number, cost: number) => void;
}

/** `states` and `collisionChecks` are the work of finding the first path. */
interface Work {
  readonly posed: Posed;
  readonly states: number;
  readonly collisionChecks: number;
  readonly planningMs: number;
}

export interface Solved extends Work, Pick<SolvedPath, 'status' | 'controls' | 'durations'> {
  /** Joined by the motions of the problem's space, and its length there. */
  readonly planned: readonly State[];
  readonly cost: number;
  /** Joined by straight motions, and checked again. */
  readonly path: readonly State[];
  readonly firstPathMs: number;
  /** On an uncertain map, in worlds that the planner has not seen. */
  readonly risk?: CrashRate;
}

export interface Unsolved extends Work {
  /** `invalid` is a path that failed its last check. */
  readonly status: NoPath['status'] | 'invalid';
  readonly reason: string;
}

/** Finds one body's path, shortens it as far as the effort asks, and checks it again. */
export function solve(body: BodyProblem, options: SolveOptions): Promise<Solved | Unsolved> {
  return new Slicer(SLICE_MS, options.onProgress).run(solving(body, options));
}

function* solving(body: BodyProblem, options: SolveOptions): Search<Solved | Unsolved> {
  const { sampler, effort, signal, trace, onPath, seed, collisionCost = USUAL_COLLISION_COST } = options;
  const startedAt = performance.now();
  const elapsedMs = (): number => performance.now() - startedAt;
  const clock = timeBudget(options.timeLimit);
  const budget: Budget = { expired: () => signal?.aborted === true || clock.expired() };
  const search = { random: seededRandom(options.seed), sampler, budget };

  const plain = pose(body, options.planner.name);
  const risk = isOnUncertainMap(body) ? plain.riskOf?.('planned', { collisionCost, seed }) : undefined;
  const checker = Object.assign(counting(plain.problem.checker), { risk });
  const problem: Problem = { ...plain.problem, checker };
  const posed = { ...plain, problem };
  const planner = options.prepare ? yield* options.prepare(posed, search) : options.planner;
  // mcc-prm weighs risk itself, and a kept roadmap is tied to the map as drawn.
  const needsPads = risk && collisionCost > 0 && planner.name !== 'mcc-prm' && !options.prepare;
  const first =
    needsPads && body.kind === 'floor'
      ? searchOnPaddedFloor(body, problem, planner, { ...search, trace, collisionCost, seed })
      : planner.search(problem, { ...search, trace });
  const found = yield* searchOrDisprove(posed, first);
  const work = { posed, states: found.states, collisionChecks: checker.checks };
  const firstPathMs = elapsedMs();
  if (found.status !== 'solved') {
    const reason = signal?.aborted ? `The search was interrupted. ${found.reason}` : found.reason;
    return { ...work, status: found.status, reason, planningMs: firstPathMs };
  }

  onPath?.(firstPathMs, found.length);
  const { controls, durations } = found;
  let planned = found.path;
  // A changed path would leave its controls behind.
  if (!controls) {
    for (const step of improvePath(problem, found, effort, planner, search)) {
      if ('stage' in step) yield step;
      else {
        planned = step;
        onPath?.(elapsedMs(), pathLength(problem.space, planned));
      }
      if (budget.expired()) break;
    }
    if (options.smooth) planned = yield* smoothSpline(noRiskierThan(planned, problem), planned);
  }
  const path = posed.finish(planned, noRiskierThan(planned, problem).checker);
  const done = { ...work, planningMs: elapsedMs() };
  const fault = posed.faultOf(path);
  if (fault !== undefined) return { ...done, status: 'invalid', reason: fault };
  const cost = pathLength(problem.space, planned);
  const assessed = risk && posed.riskOf?.('finished', { seed }).assess(path);
  return { ...done, status: 'solved', planned, cost, path, controls, durations, firstPathMs, risk: assessed };
}

/** Pads the obstacles as they are padded for a fleet's robots. */
function* searchOnPaddedFloor(
  trip: FloorProblem,
  problem: Problem,
  planner: Planner,
  options: SearchOptions & { readonly collisionCost: number; readonly seed: number },
): Search<PathResult> {
  const floor = yield* cautiousFloor(trip.map, trip.robot, options);
  return yield* paddedSearch(problem, pose(trip, planner.name, floor).problem.checker, planner, options);
}

/** Sampling never shows that there is no path, so a long search takes turns with a proof that might. */
function* searchOrDisprove(posed: Posed, search: Search<PathResult>): Search<PathResult> {
  let proof = posed.disprove?.();
  for (let pauses = 0, states = 0; ; pauses++) {
    const step = search.next();
    if (step.done) return step.value;
    states = step.value.done ?? states;
    yield step.value;
    const verdict = pauses < HEAD_START ? undefined : proof?.next();
    if (!verdict?.done) continue;
    if (verdict.value !== undefined) return { status: 'infeasible', reason: verdict.value, states };
    proof = undefined;
  }
}
