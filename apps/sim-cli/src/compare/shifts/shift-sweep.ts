import { InputError, type Scenario } from '@fleetweave/core';
import { withFirstRobots, withMoreRobots } from '@fleetweave/core/internal';
import { loadScenario } from '@fleetweave/formats';
import type { Paper, Part } from '../../papers/paper.js';
import { runShift, withRandomTasks } from '../../run-shift.js';
import type { Notify } from '../../terminal/notes.js';
import { counted } from '../../terminal/words.js';
import { BUILT_IN } from '../experiment/built-in-floors.js';
import { SHIFT_SETTINGS, type Request, type ScenarioRequest } from '../experiment/request.js';
import { nameScenarios } from '../experiment/subjects.js';
import { hashOf } from '../folder/fingerprint.js';
import { paperSweep } from '../paper/paper-sweep.js';
import type { Sweep } from '../sweep.js';
import { exhibitOf } from './exhibit.js';
import { runShiftTrial, SHIFTS, type ShiftInput } from './shift-trial.js';

/** A scenario with its largest fleet, and the shifts that are run on it. */
interface Site {
  readonly name: string;
  readonly scenario: Scenario;
  readonly sizes: readonly number[];
  readonly duration?: number;
}

const DEFAULTS = { seeds: 3, timeLimit: 10 };
/** The default sizes, as shares of the largest. A small fleet is doubled, up to `GROWN_FLEET`. */
const SHARES = [0.1, 0.2, 0.4, 0.6, 0.8, 1];
const GROWN_FLEET = 16;
/** These keep a sweep with no duration to about a minute. Robot-minutes are those of one seed, at all sizes. */
const FIRST_LOOK = { mostTasks: 500, mostMinutes: 10, robotMinutes: { any: 1500, grid: 15_000 } };

/** Whether shifts were asked for, or the scenarios have work and no goals, and so nothing else to compare. */
export async function wantsShifts(request: Request): Promise<boolean> {
  const { scenarios = [], methods } = request;
  if (request.shift === true || SHIFT_SETTINGS.some((key) => request[key] !== undefined)) return true;
  if (methods && !methods[0].strategy) return false;
  const shifts: string[] = [];
  for (const each of scenarios) if (await isOnlyWork(each)) shifts.push(each.file);
  if (shifts.length === 0 || shifts.length === scenarios.length) return shifts.length > 0;
  throw new InputError(
    `${shifts[0]} is a shift, and another scenario is not. Compare them apart, or add --shift.`,
  );
}

/** Shifts with fleets of several sizes, as an experiment with a part for each scenario. */
export async function shiftSweep(request: Request, notify: Notify): Promise<Sweep> {
  const { scenarios = [], moves = 'any', delay, stepBudget } = request;
  if (scenarios.length === 0 || scenarios.some(({ file }) => file.startsWith(BUILT_IN)))
    throw new InputError('The built-in floors have no tasks. For shifts, name a scenario that has some.');
  const strategies = strategiesOf(request);
  const inputOf = ({ scenario, duration }: Site, strategy: string, robots: number): ShiftInput => ({
    ...{ scenario, robots, strategy },
    ...{ moves, duration, delay, stepBudget },
  });

  const sites: Site[] = [];
  for (const [at, name] of nameScenarios(scenarios).entries()) {
    const { file, map, robots = request.robots } = scenarios[at];
    const onNotice = (notice: string): void => {
      notify(`${name}: ${notice}`);
    };
    const loaded = await loadScenario(file, { map, onNotice });
    try {
      const site = siteOf(name, loaded, { ...request, robots }, onNotice);
      // A shift checks its input before its first step, so one that is stopped at once refuses what all would.
      for (const strategy of strategies.values())
        await runShift(site.scenario, { ...inputOf(site, strategy, 0), signal: AbortSignal.abort() });
      sites.push(site);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
    }
  }

  const partOf = (site: Site): Part<ShiftInput> => ({
    name: site.name,
    title: `${site.name}, ${site.duration === undefined ? 'until its tasks are done' : `for ${site.duration} s`}`,
    cases: () =>
      site.sizes.flatMap((robots) =>
        [...strategies].map(([method, strategy]) => ({
          ...{ scenario: site.name, method, settings: { robots } },
          input: inputOf(site, strategy, robots),
        })),
      ),
    present: exhibitOf,
  });
  const paper: Paper<ShiftInput> = {
    ...DEFAULTS,
    kind: 'shift',
    title: request.title ?? 'How many robots does this floor need?',
    citation: 'Each figure is a mean over the seeds whose shift ran to its end and passed the verifier.',
    parts: sites.map(partOf),
    run: runShiftTrial,
  };
  const sweep = await paperSweep(paper, [], { ...request, paper: SHIFTS }, notify);
  const byName = (valueOf: (site: Site) => unknown): unknown =>
    sites.map((site) => [site.name, valueOf(site)]);
  return {
    ...sweep,
    extent: `a shift, with at most ${sweep.timeLimit} s a planning call`,
    // Spelled out, so that a folder that is refused can say what differs.
    fingerprint: {
      ...sweep.fingerprint,
      ...{ methods: [...strategies], moves, delay, stepBudget },
      robots: byName(({ sizes }) => sizes),
      duration: byName(({ duration }) => duration),
      scenarios: byName(({ scenario }) => hashOf(scenario)),
    },
  };
}

/** A file that cannot be read is left to be refused with the others. */
async function isOnlyWork({ file, map }: ScenarioRequest): Promise<boolean> {
  if (file.startsWith(BUILT_IN) || file.endsWith('.scen')) return false;
  try {
    const { tasks, demand, goals, robots } = await loadScenario(file, { map });
    return Boolean(tasks ?? demand ?? goals) && robots.every(({ goal }) => !goal);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The strategy of each method, by the method's name. */
function strategiesOf({
  methods = [{ name: 'auto', strategy: 'auto' }],
  effort,
}: Request): Map<string, string> {
  if (effort) throw new InputError('A shift takes the first plan of each call. Drop the effort.');
  return new Map(
    methods.map(({ name, strategy, planner, sampler, reroute }) => {
      if (strategy && !planner && !sampler && reroute !== false) return [name, strategy];
      throw new InputError(
        `A shift cannot use "${name}". Compare plain strategies, such as auto,prioritized.`,
      );
    }),
  );
}

function siteOf(name: string, loaded: Scenario, request: Request, notify: Notify): Site {
  const own = loaded.robots.length;
  const wanted = request.robots ? Math.max(...request.robots) : Math.max(own, Math.min(2 * own, GROWN_FLEET));
  const scenario = withMoreRobots(withRandomTasks(loaded, request.tasks, request.taskRate), wanted);
  const largest = Math.min(wanted, scenario.robots.length);
  if (request.robots && largest < wanted)
    throw new InputError(`Found room for only ${largest} of ${counted(wanted, 'robot')}. Ask for fewer.`);
  if (largest > own) notify(`It has ${counted(own, 'robot')}. Larger fleets add copies, on free places.`);
  const asked = request.robots ?? SHARES.map((share) => Math.max(1, Math.round(share * largest)));
  const sizes = [...new Set(asked)].sort((a, b) => a - b);
  return {
    name,
    scenario: withFirstRobots(scenario, largest),
    sizes,
    duration: request.duration ?? defaultDuration(scenario, sizes, request),
  };
}

/** None, where the work is little or the user has counted it out. */
function defaultDuration(
  { tasks, demand }: Scenario,
  sizes: readonly number[],
  request: Request,
): number | undefined {
  const { mostTasks, mostMinutes, robotMinutes } = FIRST_LOOK;
  if (request.tasks !== undefined || (tasks?.length ?? demand?.count ?? Infinity) <= mostTasks)
    return undefined;
  const minutes = robotMinutes[request.moves ?? 'any'] / sizes.reduce((sum, size) => sum + size);
  return 60 * Math.min(mostMinutes, Math.ceil(minutes));
}
