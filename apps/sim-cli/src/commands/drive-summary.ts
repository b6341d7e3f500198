import { trajectoryCost, type Goal } from '@fleetweave/core';
import { norm, wrapAngle } from '@fleetweave/core/internal';
import { aligned, counted, elapsed, seconds, wholePercent, type Row } from '../terminal/words.js';
import type { DriveRun } from './drive.js';

/** A drive in a few lines for a person, with a row for each file that was written. */
export function summariseDrive(
  { reason, strategy, metrics, robots: [{ id, trajectory }] }: DriveRun,
  goal: Goal,
  written: readonly Row[],
): string[] {
  const { cycles, pathsTested, pathsSurvived, pathsDropped, stops, planningMs, tableMs, cycleMs } = metrics;
  const end = trajectory[trajectory.length - 1];
  const distance = `${norm(goal.x - end.x, goal.y - end.y).toFixed(2)} m from the goal`;
  const heading =
    goal.theta === undefined
      ? ''
      : ` and ${Math.abs(wrapAngle(end.theta - goal.theta)).toFixed(2)} rad off its heading`;
  const share = wholePercent(pathsSurvived / Math.max(1, pathsTested));
  return [
    ...(reason === undefined
      ? [`Arrived and verified: "${id}" (${strategy}).`]
      : [`The drive failed (${strategy}).`, `  ${reason}`]),
    ...aligned([
      [
        'Driving',
        `${seconds(trajectoryCost(trajectory))} with ${counted(stops, 'stop')}, ending ${distance}${heading}`,
      ],
      [
        'Paths',
        `${counted(pathsTested, 'test')}, ${share} survived; ${counted(pathsDropped, 'path')} dropped untested`,
      ],
      ['Cycles', `${counted(cycles, 'cycle')}, 99% of them within ${elapsed(cycleMs.percentile99)}`],
      ['Planning', `${elapsed(planningMs)}, of which ${elapsed(tableMs)} built the table`],
      ...written,
    ]),
  ];
}
