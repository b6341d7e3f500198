import { html, type Child } from '../../ui/dom.js';
import { formatNumber } from '../../ui/format.js';
import { methodRows, type CaseRow, type MethodRow } from '../analysis/rows.js';
import type { Estimate } from '../analysis/statistics.js';
import type { Study } from '../analysis/study.js';
import { describeInterval } from '../words.js';
import type { Key } from './key.js';
import { LAYOUTS, type Measure } from './measures.js';

/** Each method over all its runs. */
export function methodTable(study: Study, key: Key): HTMLElement {
  const { pooled } = LAYOUTS[study.kind];
  const rows = methodRows(study).map((row) => html('tr', {}, ...cells(row, pooled, key)));
  return table('All runs, by method', headings(pooled), rows);
}

/** Each method at each fleet size of one scenario. */
export function caseTable(cases: readonly CaseRow[], kind: Study['kind'], key: Key): HTMLElement {
  const { columns } = LAYOUTS[kind];
  const hasSizes = kind === 'fleet';
  const rows = cases.map((row, at) => {
    const continues = at > 0 && cases[at - 1].robots === row.robots;
    const size = html('th', { scope: 'row', class: 'size' }, formatNumber(row.robots));
    return html(
      'tr',
      continues ? { class: 'continued' } : {},
      hasSizes ? size : '',
      ...cells(row, columns, key),
    );
  });
  const size = hasSizes ? [html('th', { scope: 'col', class: 'size' }, 'Robots')] : [];
  return table(`Runs in ${cases[0].scenario}`, [...size, ...headings(columns)], rows);
}

export function table(label: string, head: readonly Child[], rows: readonly Child[]): HTMLElement {
  const parts = [html('thead', {}, html('tr', {}, ...head)), html('tbody', {}, ...rows)];
  return html('div', { class: 'table' }, html('table', { 'aria-label': label }, ...parts));
}

function headings(measures: readonly Measure[]): HTMLElement[] {
  return [
    html('th', { scope: 'col', class: 'name' }, 'Method'),
    html('th', { scope: 'col' }, 'Solved'),
    html('th', { scope: 'col' }, 'Common'),
    ...measures.map(({ name, basis }) => html('th', { scope: 'col' }, name, html('small', {}, basis))),
  ];
}

function cells(row: MethodRow, measures: readonly Measure[], key: Key): HTMLElement[] {
  return [
    html('th', { scope: 'row', class: 'name' }, key.label(row.method)),
    html('td', {}, `${formatNumber(row.solved)} of ${formatNumber(row.runs)}`),
    html('td', {}, formatNumber(row.common)),
    ...measures.map(({ of, format }) => estimateCell(of(row), format)),
  ];
}

export function estimateCell(estimate: Estimate | undefined, format: Measure['format']): HTMLElement {
  if (!estimate) return html('td', {}, '–');
  const range = describeInterval(estimate, format);
  return html('td', {}, format(estimate.value), range && html('small', {}, range));
}
