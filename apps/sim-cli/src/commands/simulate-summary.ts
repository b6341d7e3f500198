import type { Shift } from '@fleetweave/multirobot';
import { aligned, counted, elapsed, seconds, wholePercent, type Row } from '../terminal/words.js';

const MOST_REASONS = 5;

/** A shift in a few lines for a person, with a row for each file that was written. */
export function summariseShift(shift: Shift, robots: number, written: readonly Row[]): string[] {
  const { status, reason, strategy, seed, metrics } = shift;
  const {
    duration,
    tasksDone,
    throughput,
    taskTime,
    utilisation,
    waiting,
    planningLatencyMs: latency,
  } = metrics;
  const extent = `${counted(robots, 'robot')}, ${seconds(duration)} (${strategy}, seed ${seed})`;
  const open = shift.tasks.filter(({ state }) => state === 'queued' || state === 'active').length;
  const others = { failed: metrics.tasksFailed, cancelled: metrics.tasksCancelled, 'still open': open };
  const counts = Object.entries(others).flatMap(([state, count]) => (count > 0 ? `${count} ${state}` : []));
  return [
    status === 'solved' ? `Driven and verified: ${extent}.` : `Ended early: ${extent}.\n  ${reason}`,
    ...aligned([
      ['Tasks', [`${tasksDone} done`, ...counts].join(', ')],
      [
        'Throughput',
        `${Number(throughput.toPrecision(3))} a second, ${Math.round(3600 * throughput)} an hour`,
      ],
      [
        'Task time',
        tasksDone > 0
          ? `median ${seconds(taskTime.median)}, 95th percentile ${seconds(taskTime.percentile95)}`
          : 'unknown',
      ],
      [
        'Robots',
        `${wholePercent(utilisation)} of their time on tasks, ${wholePercent(waiting)} waiting for one another`,
      ],
      [
        'Planning',
        `${elapsed(metrics.planningMs)}; a call: median ${elapsed(latency.median)}, 95th percentile ${elapsed(latency.percentile95)}`,
      ],
      ...written,
    ]),
    ...hindrances(shift),
  ];
}

function hindrances({ tasks }: Shift): string[] {
  const byReason = new Map<string, string[]>();
  for (const { id, reason } of tasks)
    if (reason) byReason.set(reason, [...(byReason.get(reason) ?? []).slice(0, 4), id]);
  const lines = [...byReason].map(
    ([reason, ids]) =>
      `Not done: ${ids.slice(0, 4).join(', ')}${ids.length > 4 ? ' and more' : ''}. ${reason}`,
  );
  return lines.length > MOST_REASONS
    ? [...lines.slice(0, MOST_REASONS), 'The JSON has the other reasons.']
    : lines;
}
