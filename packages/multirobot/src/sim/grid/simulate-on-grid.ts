import { InputError, type RobotPlan, type Scenario } from '@fleetweave/core';
import { Slicer } from '@fleetweave/core/internal';
import type { Shift } from '../shift.js';
import { AUDIT_EVERY, checkShift, faultOf, type Ending, type ShiftOptions } from '../simulate-shift.js';
import { verifying } from '../../verify/verify-plan.js';
import { GridShift } from './grid-shift.js';

/** The options of a shift that make sense in whole steps, and the budget for a step. */
export interface GridShiftOptions extends Pick<
  ShiftOptions,
  'duration' | 'delay' | 'seed' | 'record' | 'signal' | 'onProgress'
> {
  /** Milliseconds of planning for each step. Without it a step gets a counted amount of work, and a seed repeats its run. */
  readonly stepBudget?: number;
}

/** The longest that it keeps the event loop to itself. */
const SLICE_MS = 50;
/** The most that a record may hold. */
const MOST_ROBOT_STEPS = 2e7;
/** The seconds without a task done after which a shift with no duration is given up: these, and some for each cell. */
const PATIENCE = { least: 5000, perCell: 2 };

/**
 * Runs a scenario's goals or tasks with classical grid moves, as the League of Robot Runners does: each second,
 * every robot waits or steps to one of four neighbouring cells. What was driven is verified.
 *
 *     const shift = await simulateOnGrid(scenario, { duration: 1000, stepBudget: 10 });
 *     console.log(shift.metrics.throughput);
 */
export async function simulateOnGrid(scenario: Scenario, options: GridShiftOptions = {}): Promise<Shift> {
  const { duration, stepBudget, delay = 0, seed = 1, record = true, signal, onProgress } = options;
  checkShift(scenario, options);
  checkGridShift(scenario, options);
  const shift = new GridShift(scenario, { seed, delay, record, duration, stepBudget });
  const { tasks, demand, goals } = scenario;
  const total = duration ?? tasks?.length ?? demand?.count ?? goals?.length;
  const longestDwell = (tasks ?? []).reduce((most, { dwell }) => Math.max(most, dwell), demand?.dwell ?? 0);
  const patience = (PATIENCE.least + PATIENCE.perCell * shift.freeCells) / (1 - delay) + 2 * longestDwell;

  const slicer = new Slicer(SLICE_MS, onProgress);
  const endingNow = (): Ending | undefined => {
    const { now, lastHeadway } = shift;
    if (signal?.aborted) return { status: 'timeout', reason: `The shift was stopped after ${now} s.` };
    if (duration !== undefined) return now >= duration ? { status: 'solved' } : undefined;
    if (shift.isWorkDone) return { status: 'solved' };
    if (record && now >= longestShift(scenario)) {
      return { status: 'timeout', reason: `The record was full after ${now} s. Give the shift a duration.` };
    }
    if (now - lastHeadway < patience) return undefined;
    return {
      status: 'failed',
      reason: `The robots block each other: no task was done after ${lastHeadway} s.`,
    };
  };
  const check = async (problem: Scenario, robots: readonly RobotPlan[]): Promise<Ending | undefined> =>
    faultOf(await slicer.run(verifying(problem, { kind: 'run', robots }, { moves: 'grid' })));

  let ending: Ending | undefined;
  let stretch = scenario;
  while (!(ending = endingNow())) {
    shift.step();
    const done = duration === undefined ? shift.tally.tasksDone : shift.now;
    if (slicer.isOver) await slicer.pause({ stage: 'simulating', done, total });
    if (record || shift.now % AUDIT_EVERY !== 0) continue;
    const driven = shift.takeMotion();
    ending = await check(stretch, driven);
    stretch = goingOnFrom(scenario, driven);
    if (ending) break;
  }

  const robots = shift.takeMotion();
  const fault = await check(stretch, robots);
  return {
    version: 1,
    kind: 'run',
    ...(fault ?? ending),
    strategy: 'grid',
    seed,
    ...shift.tally.results(),
    robots: record ? robots : [],
  };
}

/** The scenario with its robots starting where some trajectories end. */
function goingOnFrom(scenario: Scenario, driven: readonly RobotPlan[]): Scenario {
  const robots = scenario.robots.map((robot, at) => {
    const { x, y } = driven[at].trajectory.at(-1) ?? robot.start;
    return { ...robot, start: { ...robot.start, x, y } };
  });
  return { ...scenario, robots };
}

function longestShift({ robots }: Scenario): number {
  return Math.floor(MOST_ROBOT_STEPS / robots.length);
}

function checkGridShift(scenario: Scenario, { duration, stepBudget, record = true }: GridShiftOptions): void {
  const most = record ? longestShift(scenario) : Infinity;
  if (duration !== undefined && !(Number.isInteger(duration) && duration <= most)) {
    const problem = `duration is ${duration}. With grid moves, give whole seconds${record ? `, and for a record of this fleet up to ${most}` : ''}.`;
    throw new InputError(problem, ['duration']);
  }
  if (stepBudget !== undefined && !(stepBudget > 0 && stepBudget < Infinity)) {
    throw new InputError(`stepBudget is ${stepBudget}. Give milliseconds, above 0.`, ['stepBudget']);
  }
  if (scenario.events?.length) {
    throw new InputError('Grid moves know no events. Remove them, or use moves "any".', ['events']);
  }
  const powered = scenario.robots.findIndex(({ battery }) => battery);
  if (powered >= 0) {
    const problem = `Robot "${scenario.robots[powered].id}" has a battery, but grid moves never charge one.`;
    throw new InputError(`${problem} Remove it, or use moves "any".`, ['robots', powered, 'battery']);
  }
}
