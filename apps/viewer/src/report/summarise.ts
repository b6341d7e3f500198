import { findingsOf } from './analysis/findings.js';
import { caseRows, methodRows, type CaseRow, type MethodRow } from './analysis/rows.js';
import { studyOf } from './analysis/study.js';
import type { Comparison } from './comparison.js';

/** What a comparison shows, in words and in rows. */
export interface Summary {
  /** The sentences that open the report. */
  readonly findings: readonly string[];
  /** A row for each method, over all its runs. */
  readonly methods: readonly MethodRow[];
  /** A row for each scenario, fleet size and method. */
  readonly cases: readonly CaseRow[];
}

/** The figures of a report, as plain data. */
export function summarise(comparison: Comparison): Summary {
  const study = studyOf(comparison);
  return { findings: findingsOf(comparison, study), methods: methodRows(study), cases: caseRows(study) };
}
