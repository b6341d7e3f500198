import { basename, extname } from 'node:path';
import { InputError, type Robot, type Scenario } from '@fleetweave/core';
import { norm } from '@fleetweave/core/internal';
import { loadScenario, type LoadOptions } from '@fleetweave/formats';
import { flagField } from '../../flag-field.js';
import { isBodyFile, loadBodyProblem } from '../../path/problems/body-problem.js';
import { floorProblemOf } from '../../path/problems/floor-problem.js';
import type { Notify } from '../../terminal/notes.js';
import { counted } from '../../terminal/words.js';
import type { Problem } from '../runs/job.js';
import { BUILT_IN, FLOORS } from './built-in-floors.js';
import { isExperiment, type ScenarioRequest } from './request.js';

/** A scenario in an experiment, and the fleet sizes at which it is planned. */
export interface Subject {
  readonly name: string;
  /** Rising, and never empty. */
  readonly sizes: readonly number[];
  problem(robots: number, seed: number): Problem;
}

const MOST_DEFAULT_SIZES = 5;

export async function loadSubjects(
  kind: 'fleet' | 'path',
  requests: readonly ScenarioRequest[],
  notify: Notify,
): Promise<Subject[]> {
  const load = kind === 'path' ? loadBodySubject : loadFleetSubject;
  const subjects: Subject[] = [];
  for (const [at, name] of nameScenarios(requests).entries()) {
    const { file } = requests[at];
    try {
      subjects.push(
        await load(name, requests[at], (notice) => {
          notify(`${name}: ${notice}`);
        }),
      );
    } catch (error) {
      if (await isExperiment(file))
        throw new InputError(`${file} is an experiment. Name it with --experiment.`);
      throw error;
    }
  }
  return subjects;
}

/** Its file's name, or its whole path where two files have one name. */
export function nameScenarios(requests: readonly ScenarioRequest[]): string[] {
  const short = requests.map(({ name, file }) => name ?? floorNameOf(file) ?? basename(file, extname(file)));
  const isShared = (names: string[], name: string): boolean =>
    names.indexOf(name) !== names.lastIndexOf(name);
  const names = requests.map(({ name, file }, at) => name ?? (isShared(short, short[at]) ? file : short[at]));
  const repeated = names.find((name) => isShared(names, name));
  if (repeated === undefined) return names;
  throw new InputError(`The scenario "${repeated}" is given twice. Drop or rename one.`);
}

async function loadBodySubject(name: string, request: ScenarioRequest, notify: Notify): Promise<Subject> {
  const floor = floorOf(request);
  const body = floor
    ? floorProblemOf(longestTrip(floor(1)), request.file)
    : await loadBodyProblem(request.file, { map: request.map, onNotice: notify });
  return { name, sizes: [1], problem: () => ({ body }) };
}

/** Every seed gets this one trip, since lengths are set against the shortest that any run found. */
function longestTrip(scenario: Scenario): Scenario {
  const spanOf = ({ start, goal = start }: Robot): number => norm(goal.x - start.x, goal.y - start.y);
  return { ...scenario, robots: scenario.robots.toSorted((a, b) => spanOf(b) - spanOf(a)).slice(0, 1) };
}

async function loadFleetSubject(name: string, request: ScenarioRequest, notify: Notify): Promise<Subject> {
  if (await isBodyFile(request.file)) {
    throw new InputError(
      `${request.file} holds one body, and no fleet. Compare planners on it, such as --planners prm,rrt-connect.`,
    );
  }
  const wanted = request.robots && [...new Set(request.robots)].sort((a, b) => a - b);
  const loaded =
    floorOf(request) ??
    (await loadUpTo(request.file, wanted?.at(-1), { map: request.map, onNotice: notify }));
  const scenarioFor = typeof loaded === 'function' ? loaded : () => loaded;
  const fleet = scenarioFor(1).robots.length;
  const sizes = [...new Set((wanted ?? growingSizes(fleet)).map((size) => Math.min(size, fleet)))];
  if (wanted?.some((size) => size > fleet)) {
    notify(`It has only ${counted(fleet, 'robot')}, so it is planned with ${sizes.join(', ')}.`);
  }
  return {
    name,
    sizes,
    problem(robots, seed) {
      const scenario = scenarioFor(seed);
      return { fleet: { ...scenario, robots: scenario.robots.slice(0, robots) } };
    },
  };
}

/** A few sizes, each a like multiple of the one before, from a pair to the whole fleet. */
export function growingSizes(fleet: number): number[] {
  for (let factor = 2; ; factor *= 2) {
    const sizes = [];
    for (let size = 2; 1.5 * size <= fleet; size *= factor) sizes.push(size);
    if (sizes.length < MOST_DEFAULT_SIZES) return [...sizes, fleet];
  }
}

/** As in `plan --robots`, the robots beyond the last one that is wanted are not read, and need not be valid. */
async function loadUpTo(file: string, robots: number | undefined, options: LoadOptions): Promise<Scenario> {
  try {
    return await loadScenario(file, { ...options, robots });
  } catch (error) {
    // The file may have fewer. If anything else is wrong, it will be wrong again.
    if (error instanceof InputError && robots !== undefined) return loadScenario(file, options);
    throw error;
  }
}

function floorOf({ file, map }: ScenarioRequest): ((seed: number) => Scenario) | undefined {
  const name = floorNameOf(file);
  if (name === undefined) return undefined;
  if (map !== undefined)
    throw new InputError(`${file} has a map of its own. Drop ${map}, or name a scenario file.`);
  const generate = FLOORS[flagField('The built-in floor', name).oneOf(Object.keys(FLOORS))];
  // Runs come seed by seed, so one floor at a time is enough to keep.
  let last: { seed: number; scenario: Scenario } | undefined;
  return (seed) => (last = last?.seed === seed ? last : { seed, scenario: generate(seed) }).scenario;
}

function floorNameOf(file: string): string | undefined {
  return file.startsWith(BUILT_IN) ? file.slice(BUILT_IN.length) : undefined;
}
