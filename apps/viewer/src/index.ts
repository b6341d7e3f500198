export { dashboardHtml, type DashboardSource } from './dashboard/dashboard-html.js';
export type { ShiftResults } from './replay/overlays/shift-sketch.js';
export { replayHtml } from './replay/replay-html.js';
export type { ReplaySource } from './replay/replay.js';
export type { CaseRow, MethodRow } from './report/analysis/rows.js';
export type { Estimate } from './report/analysis/statistics.js';
export type { Comparison, ComparisonSettings, RunRecord, RunStatus, Showcase } from './report/comparison.js';
export { reportHtml } from './report/report-html.js';
export { summarise, type Summary } from './report/summarise.js';
