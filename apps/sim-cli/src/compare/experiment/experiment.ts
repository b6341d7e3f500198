import { InputError } from '@fleetweave/core';
import { onGrid, planFleet } from '@fleetweave/multirobot';
import type { Notify } from '../../terminal/notes.js';
import { hashOf, type Fingerprint } from '../folder/fingerprint.js';
import type { Budget, PlanningJob, PlanningRun } from '../runs/job.js';
import { checkTimeLimit, seedsFrom } from '../sweep.js';
import { BUILT_IN, FLOORS } from './built-in-floors.js';
import { combineMethods, type Method } from './method.js';
import type { Request, ScenarioRequest } from './request.js';
import { loadSubjects, type Subject } from './subjects.js';

/** Everything that decides a sweep's results, loaded and checked. */
export interface Experiment {
  readonly title: string;
  readonly kind: 'fleet' | 'path';
  readonly subjects: readonly Subject[];
  readonly methods: readonly Method[];
  readonly seeds: readonly number[];
  readonly budget: Budget;
}

const DEFAULT_SEEDS = { fleet: 3, path: 10 };
const DEFAULT_TIME_LIMIT = 10;
/** With no methods or sizes given, these keep one scenario, or the built-in floors, within a minute on two cores. */
const FIRST_LOOK = { timeLimit: 2, builtInSeeds: 10 };

/** Fills in the defaults, reads the scenarios, and refuses now whatever would make every run fail. */
export async function prepareExperiment(request: Request, notify: Notify): Promise<Experiment> {
  const { methods = combineMethods({}), seed = 1, effort = 'balanced', moves = 'any' } = request;
  const kind = methods[0].strategy === undefined ? 'path' : 'fleet';
  const scenarios = (request.scenarios ?? allFloors()).map((each) => ({
    ...each,
    robots: each.robots ?? request.robots,
  }));
  const isFirstLook = !request.methods && scenarios.every(({ robots }) => !robots);
  const { timeLimit = isFirstLook ? FIRST_LOOK.timeLimit : DEFAULT_TIME_LIMIT } = request;
  const usualSeeds = isFirstLook && !request.scenarios ? FIRST_LOOK.builtInSeeds : DEFAULT_SEEDS[kind];
  checkTimeLimit(timeLimit);
  if (kind === 'path' && scenarios.some(({ robots }) => robots?.some((size) => size > 1))) {
    throw new InputError(
      'Planners and samplers alone are compared on the first robot. Drop the fleet sizes, or name strategies too, such as centralized.',
    );
  }
  if (moves === 'grid') checkGridMethods(methods);

  const notices: string[] = [];
  const subjects = await loadSubjects(kind, scenarios, (notice) => notices.push(notice));
  if (moves === 'grid') for (const subject of subjects) await checkGridFleet(subject, seed);
  checkSizes(scenarios, subjects);

  const cases = methods.length * subjects.reduce((sum, { sizes }) => sum + sizes.length, 0);
  const seeds = seedsFrom(seed, request.seeds ?? usualSeeds, cases);
  for (const notice of notices) notify(notice);
  const where =
    subjects.length > 3 ? `${subjects.length} scenarios` : subjects.map(({ name }) => name).join(', ');
  return {
    title: request.title ?? `${kind === 'fleet' ? 'Strategies' : 'Planners'} on ${where}`,
    kind,
    subjects,
    methods,
    seeds,
    budget: { timeLimit, effort, moves },
  };
}

/** Every run, in the order in which results are listed. */
export function runsOf({ subjects, methods, seeds }: Experiment): PlanningRun[] {
  return subjects.flatMap(({ name: scenario, sizes }) =>
    sizes.flatMap((robots) =>
      methods.flatMap(({ name: method }) => seeds.map((seed) => ({ scenario, robots, method, seed }))),
    ),
  );
}

export function jobOf({ subjects, methods, budget }: Experiment, run: PlanningRun): PlanningJob {
  const subject = subjects.find(({ name }) => name === run.scenario);
  const method = methods.find(({ name }) => name === run.method);
  if (!subject || !method) throw new Error(`${run.method} on ${run.scenario} is no run of this experiment.`);
  return { run, method, budget, problem: subject.problem(run.robots, run.seed) };
}

export function fingerprintOf({ subjects, methods, seeds, budget }: Experiment): Fingerprint {
  const byName = <Value>(valueOf: (subject: (typeof subjects)[number]) => Value): Record<string, Value> =>
    Object.fromEntries(subjects.map((subject) => [subject.name, valueOf(subject)]));
  return {
    methods,
    robots: byName(({ sizes }) => sizes),
    seed: seeds[0],
    seeds: seeds.length,
    ...budget,
    scenarios: byName((subject) => hashOf(subject.problem(Math.max(...subject.sizes), seeds[0]))),
  };
}

function allFloors(): ScenarioRequest[] {
  return Object.keys(FLOORS).map((name) => ({ file: BUILT_IN + name }));
}

/** A small scenario among larger ones is planned with the robots it has, but a size that none has is a slip. */
function checkSizes(scenarios: readonly ScenarioRequest[], subjects: readonly Subject[]): void {
  const wanted = Math.max(...scenarios.flatMap(({ robots }) => robots ?? []));
  const largest = Math.max(...subjects.flatMap(({ sizes }) => sizes));
  if (wanted <= largest) return;
  throw new InputError(
    `Cannot take ${wanted} robots: no scenario has more than ${largest}. Ask for 1 to ${largest}.`,
  );
}

function checkGridMethods(methods: readonly Method[]): void {
  const misfit = methods.find(({ planner, sampler, reroute }) => planner ?? sampler ?? reroute === false);
  if (!misfit) return;
  throw new InputError(
    `"${misfit.name}" searches free space, but grid moves search the map's cells. Compare plain strategies, or use moves "any".`,
  );
}

/** A grid search checks its map and robots in its first step, so one step is all that this takes. */
async function checkGridFleet(subject: Subject, seed: number): Promise<void> {
  const { fleet } = subject.problem(Math.max(...subject.sizes), seed);
  if (!fleet) return;
  const controller = new AbortController();
  const planning = planFleet(fleet, { strategy: onGrid(), signal: controller.signal });
  controller.abort();
  await planning.catch((error: unknown) => {
    throw error instanceof InputError ? new InputError(`${subject.name}: ${error.message}`) : error;
  });
}
