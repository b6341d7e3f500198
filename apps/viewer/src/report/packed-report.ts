import { jsonToText, textToJson } from '../packing/bytes.js';
import { packReplay, unpackReplay, type PackedReplay } from '../replay/packed-replay.js';
import { replayOf, type Replay } from '../replay/replay.js';
import type { Comparison } from './comparison.js';

export interface Report {
  readonly comparison: Comparison;
  /** The name of the scenario that is replayed. */
  readonly replayed?: string;
  /** Each has its method for a title. */
  readonly replays: readonly Replay[];
}

/** A report as a page carries it. */
export interface PackedReport {
  readonly version: 1;
  /** JSON of all but the replays, deflated, in base64. */
  readonly outline: string;
  readonly replays: readonly PackedReplay[];
}

export function packReport({ showcase, ...comparison }: Comparison): PackedReport {
  const runs = comparison.runs.map((run) => ({ ...run, trace: run.trace?.map((step) => step.map(shorten)) }));
  // JSON would write a number that is not finite as `null`, which arithmetic takes for 0.
  const outline = jsonToText(
    { comparison: { ...comparison, runs }, replayed: showcase?.name },
    (_, value: unknown) => (typeof value === 'number' && !Number.isFinite(value) ? undefined : value),
  );
  const replays = showcase?.plans.map(({ method, plan }) =>
    packReplay(replayOf({ scenario: showcase.scenario, plan, title: method })),
  );
  return { version: 1, outline, replays: replays ?? [] };
}

export function unpackReport({ outline, replays }: PackedReport): Report {
  const rest = textToJson(outline) as Omit<Report, 'replays'>;
  return { ...rest, replays: replays.map(unpackReplay) };
}

/** Traces are most of a report's bulk, and are only drawn. */
function shorten(value: number): number {
  return Number(value.toPrecision(6));
}
