import type { Progress } from '@fleetweave/core';
import { seconds } from './words.js';

type Terminal = Pick<NodeJS.WriteStream, 'isTTY' | 'columns'> & { write(text: string): unknown };

const REDRAW_MS = 100;
const ERASE_LINE = '\r\x1b[2K';

/** One line that is rewritten as work goes on. It stays silent unless it is on a terminal. */
export class ProgressLine {
  private readonly startedAt: number;
  private drawnAt: number;

  constructor(
    private readonly terminal: Terminal = process.stderr,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.startedAt = this.drawnAt = now();
  }

  show({ stage, done, total }: Progress, bestCost?: number): void {
    const time = this.now();
    if (!this.terminal.isTTY || time - this.drawnAt < REDRAW_MS) return;
    this.drawnAt = time;
    const parts = [
      `${((time - this.startedAt) / 1000).toFixed(1)} s`,
      done === undefined ? stage : `${stage} ${done}${total === undefined ? '' : `/${total}`}`,
      ...(bestCost === undefined ? [] : [`sum of costs ${seconds(bestCost)}`, '(Ctrl-C takes it)']),
    ];
    // A line that wraps could not be erased.
    this.terminal.write(ERASE_LINE + parts.join('  ').slice(0, (this.terminal.columns || 80) - 1));
  }

  clear(): void {
    if (this.drawnAt > this.startedAt) this.terminal.write(ERASE_LINE);
  }
}

/** Gives the work a line for its progress, which is erased however the work ends. */
export async function withProgress<Result>(
  work: (show: ProgressLine['show']) => Promise<Result>,
): Promise<Result> {
  const line = new ProgressLine();
  try {
    return await work(line.show.bind(line));
  } finally {
    line.clear();
  }
}
