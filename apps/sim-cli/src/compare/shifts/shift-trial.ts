import type { Scenario } from '@fleetweave/core';
import { withFirstRobots } from '@fleetweave/core/internal';
import type { ShiftHistory } from '@fleetweave/multirobot';
import type { Measurement, Trial } from '../../papers/paper.js';
import { runShift, type ShiftRequest } from '../../run-shift.js';

/** The name by which a thread knows a shift from the run of a paper. */
export const SHIFTS = 'shifts';

export interface ShiftInput extends Pick<
  ShiftRequest,
  'strategy' | 'moves' | 'duration' | 'delay' | 'stepBudget'
> {
  /** With the largest fleet of the sweep. */
  readonly scenario: Scenario;
  readonly robots: number;
}

/** With fewer tasks than this, the growth of a backlog is mostly chance. */
const FEWEST_ARRIVALS = 20;
/** The backlog grows from nothing in any shift, so this share of the time in which tasks arrive is left out. */
const SETTLING = 0.25;
const SECONDS_AN_HOUR = 3600;

export async function runShiftTrial(trial: Trial<ShiftInput>): Promise<Measurement> {
  const { seed, timeLimit, signal, onProgress } = trial;
  const { scenario, robots, ...options } = trial.input;
  const request = { ...options, seed, timeLimit, signal, onProgress, record: false };
  const shift = await runShift(withFirstRobots(scenario, robots), request);
  const { taskTime, planningLatencyMs: latency, throughput, ...metrics } = shift.metrics;
  const { duration, tasksDone, tasksFailed, tasksCancelled, utilisation, waiting } = metrics;
  return {
    status: shift.status,
    reason: shift.reason,
    numbers: {
      duration,
      tasksDone,
      tasksFailed,
      tasksCancelled,
      tasksAnHour: SECONDS_AN_HOUR * throughput,
      ...demandFigures(scenario, shift.history, duration),
      ...(tasksDone > 0 && { taskTimeMedian: taskTime.median, taskTime95: taskTime.percentile95 }),
      utilisation,
      waiting,
      latencyMedianMs: latency.median,
      latency95Ms: latency.percentile95,
    },
  };
}

/** How fast tasks arrived, and how fast the open ones piled up meanwhile, if they arrive by the clock. */
export function demandFigures(
  { tasks = [], demand }: Pick<Scenario, 'tasks' | 'demand'>,
  { step, open }: Pick<ShiftHistory, 'step' | 'open'>,
  duration: number,
): Measurement['numbers'] {
  const lastRelease = demand?.rate
    ? (demand.count ?? Infinity) / demand.rate
    : tasks.reduce((last, { release }) => Math.max(last, release), 0);
  const end = Math.min(duration, lastRelease);
  const start = SETTLING * end;
  const arrivals = demand?.rate
    ? demand.rate * (end - start)
    : tasks.filter(({ release }) => start < release && release <= end).length;
  const backlog = open.slice(Math.ceil(start / step), Math.floor(end / step));
  if (arrivals < FEWEST_ARRIVALS || backlog.length < 2) return {};
  return {
    demandAnHour: (SECONDS_AN_HOUR * arrivals) / (end - start),
    backlogAnHour: (SECONDS_AN_HOUR * slopeOf(backlog)) / step,
  };
}

/** Of the least-squares line through evenly spaced values. */
function slopeOf(values: readonly number[]): number {
  const { length } = values;
  const moment = values.reduce((sum, value, at) => sum + (at - (length - 1) / 2) * value, 0);
  return (12 * moment) / (length ** 3 - length);
}
