import { Field, nearestName } from '@fleetweave/core/internal';
import Papa from 'papaparse';
import type { DataDocument } from '../text/document.js';
import { checkLimitIn, errorAt, located, quoted } from '../text/source.js';
import { spreadsheetNumbers } from '../text/spreadsheet-numbers.js';
import { linesOf, type TextFile } from '../text/text-file.js';

interface Row {
  readonly cells: readonly string[];
  readonly line: number;
}

const NEEDED_COLUMNS = ['id', 'pickup', 'dropoff'];
const NUMBER_COLUMNS = ['release', 'dwell', 'priority'];
const COLUMNS = [...NEEDED_COLUMNS, ...NUMBER_COLUMNS];
const DELIMITERS = [',', ';', '\t', '|'];
/** Spreadsheets save empty columns, up to this many. */
const WIDEST = 16_384;

/** Tasks from a CSV file, as they would stand in a scenario. Titles above the header are skipped. */
export function readTaskTable(input: TextFile): DataDocument {
  const { file, text } = input;
  checkLimitIn({ file }, 'csvCharacters', text.length, 'Split the work.');
  const { line: first, delimiter } = findHeader(input);
  const [header, ...rows] = splitRows(input, first, delimiter);
  const columns = readColumns(input, header, rows);

  const isNumber = columns.map((name) => NUMBER_COLUMNS.includes(name));
  const numberOf = spreadsheetNumbers(
    rows.flatMap(({ cells }) => cells.filter((_, at) => isNumber[at])),
    delimiter,
  );
  const tasks = rows.map(({ cells, line }) => {
    const entries = cells.flatMap((cell, at): [string, unknown][] => {
      if (cell === '') return [];
      if (at >= columns.length) {
        const hint = delimiter === ',' ? ' A number with a decimal comma needs quotes.' : '';
        throw errorAt(
          file,
          line,
          `${quoted(cell)} stands in a column that has no name. Name it or remove it.${hint}`,
        );
      }
      if (!COLUMNS.includes(columns[at])) return [];
      const value = isNumber[at] ? numberOf(cell) : cell;
      if (value !== undefined) return [[columns[at], value]];
      const doubt = `The ${columns[at]} ${quoted(cell)} may have decimals or thousands.`;
      throw errorAt(
        file,
        line,
        `${doubt} Write it with no mark for thousands, or with another decimal place.`,
      );
    });
    return Object.fromEntries(entries);
  });
  return { file, root: new Field(tasks), lineOf: ([task]) => rows.at(Number(task))?.line };
}

/** Columns of other names are passed over, unless one may be meant for a column that is absent. */
function readColumns({ file, notify }: TextFile, { cells, line }: Row, rows: readonly Row[]): string[] {
  const columns = cells.map(columnName);
  const repeated = COLUMNS.find((name) => columns.indexOf(name) < columns.lastIndexOf(name));
  if (repeated) throw errorAt(file, line, `The column ${quoted(repeated)} is given twice. Remove one.`);

  const filled = new Set<number>();
  for (const row of rows) for (const [at, cell] of row.cells.entries()) if (cell !== '') filled.add(at);
  const others = cells.filter((_, at) => filled.has(at) && !COLUMNS.includes(columns[at]));
  const absent = COLUMNS.filter((name) => !columns.includes(name));
  for (const other of others) {
    const near = nearestName(other, absent);
    if (!near) continue;
    const unit = near === 'priority' ? '' : ', in seconds';
    const problem = `The column ${quoted(other)} is not known. Did you mean "${near}"${unit}?`;
    throw errorAt(file, line, `${problem} Rename it, or remove it.`);
  }
  if (others.length > 0) {
    const names = others.slice(0, 5).map((name) => (name === '' ? 'one with no name' : quoted(name)));
    const notice = `Columns that are not read: ${names.join(', ')}${others.length > 5 ? ', ...' : ''}.`;
    notify?.(located(file, line, `${notice} A task has ${COLUMNS.join(', ')}.`));
  }
  return columns;
}

/** The first line with the needed columns, and the mark that parts them. */
function findHeader(input: TextFile): { line: number; delimiter: string } {
  for (const { text, line } of linesOf(input)) {
    if (!/pick/i.test(text)) continue;
    const delimiter = DELIMITERS.find((mark) => {
      const names = text.split(mark, WIDEST).map(columnName);
      return NEEDED_COLUMNS.every((name) => names.includes(name));
    });
    if (delimiter) return { line, delimiter };
  }
  const problem = 'The header is missing, or lacks id, pickup or dropoff.';
  throw errorAt(input.file, 1, `${problem} Begin with the line "id,pickup,dropoff,release,dwell".`);
}

/** "Drop-off" is dropoff, "Dwell (s)" is dwell, and "Task ID" is id. */
function columnName(cell: string): string {
  return cell
    .toLowerCase()
    .replace(/[([](s|secs?|seconds)[)\]]|[\s"_-]/g, '')
    .replace(/^taskid$/, 'id');
}

/** The rows from a line on that are not empty, each without the empty cells at its end. */
function splitRows({ file, text }: TextFile, first: number, delimiter: string): Row[] {
  let start = 0;
  for (let line = 1; line < first; line++) start = text.indexOf('\n', start) + 1;
  const rows: Row[] = [];
  let line = first;
  const source = { file, lineOf: () => line };
  const step = ({ data, errors }: Papa.ParseStepResult<string[]>): void => {
    if (errors.length > 0) throw errorAt(file, line, 'A quote is stray or never closed. Pair it up.');
    const width = data.findLastIndex((cell) => cell.trim() !== '') + 1;
    if (width > WIDEST)
      throw errorAt(file, line, 'This row has more cells than a spreadsheet can. Check the file.');
    if (width > 0) rows.push({ cells: data.slice(0, width).map(contentOf), line });
    checkLimitIn(source, 'tasks', rows.length - 1, 'Split the work.');
    line += data.join('').split('\n').length;
  };
  // Its fast mode would split the whole text before the first step.
  Papa.parse<string[]>(text.slice(start).trimEnd(), { delimiter, newline: '\n', fastMode: false, step });
  return rows;
}

/** The parser keeps quotes that follow a blank, as in `"a", "b"`. */
function contentOf(cell: string): string {
  const content = cell.trim();
  return cell.startsWith(' ') && /^"[^"]*"$/.test(content) ? content.slice(1, -1).trim() : content;
}
