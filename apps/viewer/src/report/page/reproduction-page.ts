import { html, type Child } from '../../ui/dom.js';
import { formatDuration, formatNumber } from '../../ui/format.js';
import { columnsOf, estimateIn, tablesOf } from '../paper/figures.js';
import type { Digest } from '../paper/packed-reproduction.js';
import type { LineChart, Table } from '../paper/reproduction.js';
import { failureSection } from './failure-section.js';
import { figure } from './figure.js';
import { footer, header } from './frame.js';
import { Key } from './key.js';
import { lineChart } from './line-chart.js';
import { estimateCell, table } from './tables.js';

const TERMS = {
  paper: { heading: 'A published experiment, repeated by Fleetweave', limit: 'Time limit' },
  shift: { heading: 'Shifts, simulated by Fleetweave', limit: 'Limit for a planning call' },
} as const;

export function showReproduction(body: HTMLElement, digest: Digest): void {
  const { title, citation, settings, parts, failures } = digest;
  const lines = parts.flatMap(({ charts = [] }) => charts).flatMap((chart) => chart.lines);
  const ownFirst = lines.toSorted((a, b) => Number(a.isReference ?? false) - Number(b.isReference ?? false));
  const key = new Key([
    ...new Set([...ownFirst.map(({ name }) => name), ...failures.map(({ method }) => method)]),
  ]);
  body.append(
    header(TERMS[digest.kind].heading, title, [
      ['Runs', [...new Set([digest.doneRuns, digest.plannedRuns])].map(formatNumber).join(' of ')],
      ['Seeds', formatNumber(digest.seeds)],
      [TERMS[digest.kind].limit, formatDuration(1000 * settings.timeLimit)],
    ]),
    html(
      'main',
      {},
      html('p', {}, citation),
      sentences(digest.caveats),
      ...parts.map((part) => partSection(part, key)),
      failures.length > 0 ? failureSection(failures, key) : '',
    ),
    footer([['Dashed lines', 'Given for reference, and not measured here.']], settings),
  );
}

function partSection(
  { title, findings = [], tables = [], charts = [] }: Digest['parts'][number],
  key: Key,
): HTMLElement {
  const asTables = tablesOf(charts).flatMap(titledTable);
  return html(
    'section',
    { class: 'exhibit' },
    html('div', { class: 'section-head' }, html('h2', {}, title)),
    sentences(findings),
    ...tables.flatMap(titledTable),
    html('div', { class: 'columns' }, ...charts.map((chart) => chartFigure(chart, key))),
    asTables.length > 0
      ? html('details', { class: 'exhibit' }, html('summary', {}, 'The charts as tables'), ...asTables)
      : '',
  );
}

function sentences(list: readonly string[]): Child {
  return list.length > 0
    ? html('ul', { class: 'findings' }, ...list.map((each) => html('li', {}, each)))
    : '';
}

function titledTable(shown: Table): Child[] {
  const columns = columnsOf(shown);
  const sideOf = (isText: boolean): Record<string, string> => (isText ? { class: 'name' } : {});
  const head = columns.map(({ title, isText }) => html('th', { scope: 'col', ...sideOf(isText) }, title));
  const rows = shown.rows.map((row) => {
    const cells = columns.map(({ format, isText }, at) => {
      const cell = row[at];
      return typeof cell === 'string'
        ? html('td', sideOf(isText), cell)
        : estimateCell(estimateIn(cell), format);
    });
    return html('tr', {}, ...cells);
  });
  return [html('h3', {}, shown.title), table(shown.title, head, rows), remark(shown.note)];
}

function chartFigure(chart: LineChart, key: Key): HTMLElement {
  const drawn = lineChart(chart, key) ?? html('div', { class: 'blank' }, 'No run gave a figure.');
  const legend = html('div', { class: 'key' }, ...chart.lines.map(({ name }) => key.label(name)));
  return figure(chart.title, chart.y.label, html('div', {}, drawn, legend, remark(chart.note)));
}

function remark(note: string | undefined): Child {
  return note === undefined ? '' : html('p', { class: 'gap' }, note);
}
