import type { Estimate } from '../analysis/statistics.js';
import type { ComparisonSettings, RunRecord } from '../comparison.js';

/** `percent` shows 0.93 as 93%, `ratio` shows 3.3 as 3.3×, and `milliseconds` turns to seconds when long. */
export type NumberFormat = 'plain' | 'percent' | 'ratio' | 'milliseconds';

/** An absent figure shows as a dash, and `Infinity` as ∞. */
export type Cell = string | number | Estimate | undefined;

export interface Table {
  readonly title: string;
  /** A column that is only a title holds text or plain numbers. */
  readonly columns: readonly (string | { readonly title: string; readonly format: NumberFormat })[];
  readonly rows: readonly (readonly Cell[])[];
  readonly note?: string;
}

export interface ChartAxis {
  readonly label: string;
  readonly format?: NumberFormat;
  readonly isLogarithmic?: boolean;
}

export interface Line {
  /** A name has one colour throughout a report. */
  readonly name: string;
  /** A point with no figure leaves a gap. */
  readonly points: readonly { readonly x: number; readonly y: Estimate | number | undefined }[];
  /** Drawn dashed: the paper's own figures, a ceiling, or the diagonal of a calibration. */
  readonly isReference?: boolean;
}

export interface LineChart {
  readonly title: string;
  readonly x: ChartAxis;
  readonly y: ChartAxis;
  readonly lines: readonly Line[];
  /** Its figures are in the exhibit's tables already. */
  readonly isTabulated?: boolean;
  readonly note?: string;
}

/** What the runs of one table or figure of a paper show. */
export interface Exhibit {
  /** Sentences computed from the runs. */
  readonly findings?: readonly string[];
  readonly tables?: readonly Table[];
  readonly charts?: readonly LineChart[];
}

interface Ending extends Pick<RunRecord, 'scenario' | 'method' | 'seed' | 'status' | 'reason'> {
  readonly settings?: Readonly<Record<string, string | number>>;
}

/** A paper's experiment as we repeated it, or a sweep of shifts, finished or not. */
export interface Reproduction {
  readonly version: 1;
  readonly kind: 'paper' | 'shift';
  readonly title: string;
  readonly citation: string;
  readonly settings: ComparisonSettings;
  readonly plannedRuns: number;
  readonly parts: readonly (Exhibit & { readonly name: string; readonly title: string })[];
  readonly runs: readonly Ending[];
}
