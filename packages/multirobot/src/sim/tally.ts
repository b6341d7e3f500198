import type { Bounds, Goal } from '@fleetweave/core';
import { Tiling } from '@fleetweave/core/internal';
import { Histogram } from './histogram.js';
import type { Shift, TaskRecord } from './shift.js';

/** When a shift outgrows so many spans of history, each two become one. */
const MOST_SPANS = 120;
const MOST_SQUARES = 20_000;
const SMALLEST_SQUARE = 0.5;

/** How many robots were doing what, over a stretch of time. */
export interface Census {
  readonly present: number;
  readonly busy: number;
  /** Where each robot stood that waited for another. */
  readonly waiting: readonly Goal[];
}

type Series = Record<'delivered' | 'open' | 'busy' | 'waiting', number[]>;

/** Keeps the score of a shift. Unless it keeps every task, its memory does not grow with time. */
export class ShiftTally {
  private readonly tasks = new Map<string, TaskRecord>();
  private readonly counts = { open: 0, done: 0, failed: 0, cancelled: 0 };
  private readonly seconds = { present: 0, busy: 0, waiting: 0 };
  private readonly taskTimes = new Histogram();
  private readonly latencies = new Histogram();
  private readonly series: Series = { delivered: [], open: [], busy: [], waiting: [] };
  private step = 1;
  private now = 0;
  private readonly squares: Tiling;
  private readonly heat = new Map<number, number>();

  constructor(
    bounds: Bounds,
    private readonly keepsEveryTask: boolean,
  ) {
    this.squares = Tiling.withAbout(bounds, MOST_SQUARES, SMALLEST_SQUARE);
  }

  /** Tasks that are released, and neither done, failed nor cancelled. */
  get openTasks(): number {
    return this.counts.open;
  }

  get tasksDone(): number {
    return this.counts.done;
  }

  release(id: string, at: number): void {
    this.tasks.set(id, { id, state: 'queued', releasedAt: at });
    this.counts.open++;
  }

  /** Notes what has become of an open task. */
  update(id: string, change: Partial<TaskRecord>): void {
    const before = this.tasks.get(id);
    if (before?.state !== 'queued' && before?.state !== 'active') return;
    const record = { ...before, ...change };
    this.tasks.set(id, record);
    if (record.state === 'queued' || record.state === 'active') return;
    this.counts.open--;
    this.counts[record.state]++;
    if (record.state !== 'done') return;
    const { deliveredAt = this.now, releasedAt } = record;
    this.taskTimes.add(deliveredAt - releasedAt);
    this.series.delivered[this.spanEndingBy(deliveredAt)]++;
    if (!this.keepsEveryTask) this.tasks.delete(id);
  }

  /** Ends every task that still waits, with its last reason. */
  giveUp(): void {
    for (const { id, reason = 'No robot took it.' } of this.tasks.values()) {
      this.update(id, { state: 'failed', reason });
    }
  }

  planned(milliseconds: number): void {
    this.latencies.add(milliseconds);
  }

  /** Moves the clock on to `until`, by a second at most. */
  pass(until: number, { present, busy, waiting }: Census): void {
    const elapsed = until - this.now;
    const span = this.spanEndingBy((this.now = until));
    this.seconds.present += present * elapsed;
    this.seconds.busy += busy * elapsed;
    this.seconds.waiting += waiting.length * elapsed;
    this.series.open[span] += this.counts.open * elapsed;
    this.series.busy[span] += busy * elapsed;
    this.series.waiting[span] += waiting.length * elapsed;
    for (const { x, y } of waiting) {
      const square = this.squares.tileAt(x, y);
      this.heat.set(square, (this.heat.get(square) ?? 0) + elapsed);
    }
  }

  results(): Pick<Shift, 'metrics' | 'tasks' | 'history'> {
    const { now, step, counts, seconds, series } = this;
    const { side, columns, minX, minY } = this.squares;
    const means = (sums: readonly number[]): number[] =>
      sums.map((sum, span) => sum / (Math.min(step, now - span * step) || 1));
    const squares = [...this.heat].map(
      ([square, waited]) =>
        [
          minX + ((square % columns) + 0.5) * side,
          minY + (Math.floor(square / columns) + 0.5) * side,
          waited,
        ] as const,
    );
    return {
      metrics: {
        duration: now,
        tasksDone: counts.done,
        tasksFailed: counts.failed,
        tasksCancelled: counts.cancelled,
        throughput: counts.done / (now || 1),
        taskTime: this.taskTimes.spread(),
        utilisation: seconds.busy / (seconds.present || 1),
        waiting: seconds.waiting / (seconds.present || 1),
        planningLatencyMs: this.latencies.spread(),
        planningMs: this.latencies.sum,
      },
      tasks: [...this.tasks.values()],
      history: {
        step,
        delivered: [...series.delivered],
        open: means(series.open),
        busy: means(series.busy),
        waiting: means(series.waiting),
        heat: { side, squares },
      },
    };
  }

  private spanEndingBy(time: number): number {
    const lists = Object.values(this.series);
    for (; time > MOST_SPANS * this.step; this.step *= 2) {
      for (const sums of lists) {
        const finer = sums.splice(0);
        for (let at = 0; at < finer.length; at += 2) sums.push(finer[at] + (finer.at(at + 1) ?? 0));
      }
    }
    const span = Math.max(0, Math.ceil(time / this.step) - 1);
    for (const sums of lists) while (sums.length <= span) sums.push(0);
    return span;
  }
}
