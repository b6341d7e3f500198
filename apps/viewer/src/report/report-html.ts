import { reportAssets } from '../packing/page-assets.js';
import { pageHtml } from '../packing/page-html.js';
import type { Comparison } from './comparison.js';
import { packReport } from './packed-report.js';
import { packReproduction } from './paper/packed-reproduction.js';
import type { Reproduction } from './paper/reproduction.js';

/**
 * A comparison, finished or not, as one HTML page that needs no other file and no network.
 *
 * @example
 * await writeFile('report.html', reportHtml(comparison));
 */
export function reportHtml(comparison: Comparison): string {
  const data = packReport(comparison);
  return pageHtml({ title: comparison.title, data, ...reportAssets() });
}

/** A paper's experiment or a sweep of shifts, as one page of findings, tables and charts. */
export function reproductionHtml(reproduction: Reproduction): string {
  const data = packReproduction(reproduction);
  return pageHtml({ title: reproduction.title, data, ...reportAssets() });
}
