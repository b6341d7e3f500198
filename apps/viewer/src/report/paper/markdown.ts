import { describeEstimate } from '../words.js';
import { caveatsOf, columnsOf, estimateIn, tablesOf } from './figures.js';
import type { Cell, Reproduction, Table } from './reproduction.js';

/** The findings and tables of a paper's experiment, with each chart as a table too. */
export function reproductionMarkdown(reproduction: Reproduction): string {
  const blocks = [
    `# ${escaped(reproduction.title)}`,
    `${escaped(reproduction.citation)}\nRanges are 95% confidence intervals.`,
    bullets(caveatsOf(reproduction)),
    ...reproduction.parts.flatMap(({ name, title, findings = [], tables = [], charts = [] }) => [
      `## ${escaped(title)}${reproduction.kind === 'paper' ? ` (\`${name}\`)` : ''}`,
      bullets(findings),
      ...[...tables, ...tablesOf(charts)].flatMap((table) => [
        `### ${escaped(table.title)}`,
        grid(table),
        escaped(table.note ?? ''),
      ]),
    ]),
  ];
  return `${blocks.filter((block) => block !== '').join('\n\n')}\n`;
}

function bullets(sentences: readonly string[]): string {
  return sentences.map((sentence) => `- ${escaped(sentence)}`).join('\n');
}

/** Padded, so that it reads in a terminal too. */
function grid(table: Table): string {
  const columns = columnsOf(table).map(({ title, format, isText }, at) => {
    const cells = [title, ...table.rows.map((row) => textOf(row[at], format))].map(escaped);
    const width = Math.max(3, ...cells.map(({ length }) => length));
    const [heading, ...body] = cells.map((cell) => (isText ? cell.padEnd(width) : cell.padStart(width)));
    return [heading, (isText ? '' : ':').padStart(width, '-'), ...body];
  });
  return columns[0].map((_, line) => `| ${columns.map((cells) => cells[line]).join(' | ')} |`).join('\n');
}

function textOf(cell: Cell, format: (value: number) => string): string {
  if (typeof cell === 'string') return cell;
  const estimate = estimateIn(cell);
  return estimate ? describeEstimate(estimate, format) : '–';
}

/** A scenario is named by its file, so text may hold anything. A star that ends a word, as in FMT*, is safe. */
function escaped(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ').replace(/[\\|<`[]|\*(?=[^\s.,;:)])/g, '\\$&');
}
