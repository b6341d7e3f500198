import { InputError, runSearch, type Progress, type Scenario } from '@fleetweave/core';
import { describePlace, Slicer } from '@fleetweave/core/internal';
import type { FleetEvent } from '../fleet/messages.js';
import type { Strategy } from '../model/strategy.js';
import { verifyPlan, type Verdict } from '../verify/verify-plan.js';
import { audit, forgetEarlyKnots } from './auditor.js';
import { ShiftRun, TICK } from './shift-run.js';
import type { Shift } from './shift.js';
import type { AssignmentCost } from '../fleet/options.js';

/** The longest that a simulation keeps the event loop to itself. */
const SLICE_MS = 50;
/** In seconds of the shift: how often an unrecorded one is verified. */
export const AUDIT_EVERY = 300;
/** In seconds of the shift: when one with no duration is given up. */
const PATIENCE = { whenBlocked: 5, whenStill: 200, withoutDelivery: 6 * 3600 };

/** More would take days to simulate. */
const MOST_RANDOM_TASKS = 10_000_000;

/** How long a simulated shift runs, what disturbs it, and what is kept of it. */
export interface ShiftOptions {
  /** Asked first for every robot's path. By default, and where it fails, the coordinator plans by itself. */
  readonly strategy?: Strategy;
  /** In seconds. By default the shift lasts until its tasks are done. */
  readonly duration?: number;
  /** The chance, each second, that a robot has to brake and stand for 1 to 5 s. Default 0. */
  readonly delay?: number;
  /** The seconds of the shift that each step of planning takes. Each robot that is routed is a step or more. Default 0. */
  readonly planningLag?: number;
  /** Default 1. */
  readonly seed?: number;
  /** The seconds that one call of the strategy, or one long joint search, may take. Default 10. */
  readonly timeLimit?: number;
  /** The most of a lane that is granted at a time, in metres. By default five outer radii; `Infinity` grants it whole. */
  readonly lanePart?: number;
  /** A policy of assignment in place of the coordinator's own. */
  readonly assignmentCost?: AssignmentCost;
  /** Whether to keep every trajectory and task, as by default. If not, memory does not grow with time. */
  readonly record?: boolean;
  /** Aborting ends the shift early, with what was driven so far. */
  readonly signal?: AbortSignal;
  /** Told now and then how far the shift has got. */
  readonly onProgress?: (progress: Progress) => void;
  /** Told of all that the coordinator says besides its grants, with the second of the shift. */
  readonly onEvent?: (event: FleetEvent, time: number) => void;
}

export type Ending = Pick<Shift, 'status' | 'reason'>;

/**
 * Runs a scenario's tasks on simulated robots in virtual time, and verifies what they drove.
 *
 *     const shift = await simulateShift(scenario, { delay: 0.05 });
 *     console.log(shift.metrics.throughput);
 */
export async function simulateShift(scenario: Scenario, options: ShiftOptions = {}): Promise<Shift> {
  const {
    strategy,
    duration,
    delay = 0,
    planningLag = 0,
    seed = 1,
    record = true,
    signal,
    onProgress,
  } = options;
  checkShift(scenario, options);
  const run = new ShiftRun(scenario, {
    ...options,
    seed,
    duration,
    delay,
    record,
    pause: 1000 * planningLag,
  });
  const total = duration ?? scenario.tasks?.length ?? scenario.demand?.count ?? scenario.goals?.length;
  const slicer = new Slicer(SLICE_MS, onProgress);
  let ending: Ending | undefined;
  try {
    while (!(ending = endingOf(run, duration, signal))) {
      if (run.awaitsStrategy || slicer.isOver) {
        const done = duration === undefined ? run.chronicle.tally.tasksDone : Math.floor(run.now);
        await slicer.pause({ stage: 'simulating', done, total });
        run.think();
        if (run.awaitsStrategy) continue;
      }
      run.tick(Math.min(run.now + TICK, duration ?? Infinity));
      if (record || run.now % AUDIT_EVERY !== 0) continue;
      if ((ending = faultOf(runSearch(audit(scenario, run.chronicle.motion(run.now)))))) break;
      for (const { knots } of run.robots) forgetEarlyKnots(knots, scenario.lanes);
    }
  } finally {
    run.close();
  }

  if (duration === undefined && ending.status !== 'timeout') run.chronicle.tally.giveUp();
  const robots = run.chronicle.motion(run.now);
  const verdict = record ? verifyPlan(scenario, { kind: 'run', robots }) : runSearch(audit(scenario, robots));
  return {
    version: 1,
    kind: 'run',
    ...(absenceOf(run, verdict) ?? faultOf(verdict) ?? ending),
    strategy: strategy?.name ?? 'auto',
    seed,
    ...run.chronicle.tally.results(),
    robots: record ? robots : [],
  };
}

/** Refuses a scenario or options with which no shift can be run. */
export function checkShift(
  { robots, tasks, demand, goals, events = [] }: Scenario,
  options: ShiftOptions,
): void {
  const { duration, delay = 0, planningLag = 0 } = options;
  if (duration !== undefined && !(duration > 0 && duration < Infinity)) {
    throw new InputError(`duration is ${duration}. Give seconds, above 0.`, ['duration']);
  }
  if (!(delay >= 0 && delay < 1))
    throw new InputError(`delay is ${delay}. Give a chance from 0 to below 1.`, ['delay']);
  if (!(planningLag >= 0 && planningLag < Infinity))
    throw new InputError(`planningLag is ${planningLag}. Give seconds, 0 or more.`, ['planningLag']);
  if (robots.length === 0) throw new InputError('A shift needs a robot. Add one under "robots".', ['robots']);
  if (!tasks && !demand && !goals) {
    throw new InputError(
      'The scenario has no tasks. Add "stations" and "tasks", such as "tasks: { count: 100 }".',
      ['tasks'],
    );
  }
  if (demand && demand.count === undefined && duration === undefined) {
    throw new InputError('These random tasks never end. Give them a count, or the shift a duration.', [
      'tasks',
    ]);
  }
  if (duration === undefined && (demand?.count ?? 0) > MOST_RANDOM_TASKS) {
    const most = MOST_RANDOM_TASKS.toLocaleString('en');
    throw new InputError(`A shift cannot end with over ${most} tasks to do. Give fewer, or a duration.`, [
      'tasks',
    ]);
  }
  const sudden = events.find(({ type }) => type === 'appear');
  if (sudden) {
    throw new InputError(
      `"${sudden.id}" cannot appear in a shift, as it might land on a granted route. Use "close" and "open".`,
      ['events'],
    );
  }
}

function endingOf(run: ShiftRun, duration: number | undefined, signal?: AbortSignal): Ending | undefined {
  const { now } = run;
  const { lastActivity, lastDelivery, lastJam } = run.chronicle;
  if (signal?.aborted) return { status: 'timeout', reason: `The shift was stopped after ${now} s.` };
  if (duration !== undefined) return now >= duration ? { status: 'solved' } : undefined;
  if (run.isWorkDone && (!run.shutOut || now - lastActivity > PATIENCE.whenBlocked))
    return { status: 'solved' };
  if (run.expectsMore) return undefined;
  if (run.isOnlyImpossibleLeft && now - lastActivity > PATIENCE.whenBlocked) return { status: 'solved' };
  if (now - lastActivity < PATIENCE.whenStill && now - lastDelivery < PATIENCE.withoutDelivery)
    return undefined;
  const reason = `The fleet got no further after ${Math.min(lastActivity, lastDelivery)} s. ${lastJam ?? ''}`;
  return { status: 'failed', reason: reason.trim() };
}

/** The verifier misses a robot that could never join, and cannot know why. */
function absenceOf({ shutOut }: ShiftRun, { violations }: Verdict): Ending | undefined {
  if (!shutOut || violations.length === 0 || violations.some(({ kind }) => kind !== 'roster'))
    return undefined;
  const reason = `Robot ${shutOut.id} could not join, since another was in its place at ${describePlace(shutOut.start)}.`;
  return { status: 'failed', reason };
}

export function faultOf({ valid, violations }: Verdict): Ending | undefined {
  return valid
    ? undefined
    : { status: 'failed', reason: `What was driven did not pass the verifier. ${violations[0].message}` };
}
