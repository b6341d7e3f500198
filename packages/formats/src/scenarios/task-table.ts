import { Field } from '@fleetweave/core/internal';
import Papa from 'papaparse';
import type { DataDocument } from '../text/document.js';
import { checkLimitIn, errorAt, quoted } from '../text/source.js';
import { spreadsheetNumbers } from '../text/spreadsheet-numbers.js';
import { linesOf, type TextFile } from '../text/text-file.js';

interface Row {
  readonly cells: readonly string[];
  readonly line: number;
}

const NUMBER_COLUMNS = ['release', 'dwell', 'priority'];
const DELIMITERS = [',', ';', '\t', '|'];
/** Spreadsheets save empty columns, up to this many. */
const WIDEST = 16_384;

/** Tasks from a CSV file, as they would stand in a scenario. Titles above the header are skipped. */
export function readTaskTable(input: TextFile): DataDocument {
  const { file, text } = input;
  checkLimitIn({ file }, 'csvCharacters', text.length, 'Split the work.');
  const { line: first, delimiter } = findHeader(input);
  const [header, ...rows] = splitRows(input, first, delimiter);
  const columns = header.cells.map(columnName);
  const named = columns.filter((name) => name !== '');
  const repeated = named.find((name, at) => named.indexOf(name) < at);
  if (repeated)
    throw errorAt(file, header.line, `The column ${quoted(repeated)} is given twice. Remove one.`);

  const isNumber = columns.map((name) => NUMBER_COLUMNS.includes(name));
  const numberOf = spreadsheetNumbers(
    rows.flatMap(({ cells }) => cells.filter((_, at) => isNumber[at])),
    delimiter,
  );
  const tasks = rows.map(({ cells, line }) => {
    const entries = cells.flatMap((cell, at): [string, unknown][] => {
      if (cell === '') return [];
      if (!columns[at]) {
        const hint = delimiter === ',' ? ' A number with a decimal comma needs quotes.' : '';
        throw errorAt(
          file,
          line,
          `${quoted(cell)} stands in a column that has no name. Name it or remove it.${hint}`,
        );
      }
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

/** The first line with both a pickup and a dropoff column, and the mark that parts them. */
function findHeader(input: TextFile): { line: number; delimiter: string } {
  for (const { text, line } of linesOf(input)) {
    if (!/pick/i.test(text)) continue;
    const delimiter = DELIMITERS.find((mark) => {
      const names = text.split(mark, WIDEST).map(columnName);
      return names.includes('pickup') && names.includes('dropoff');
    });
    if (delimiter) return { line, delimiter };
  }
  const problem = 'The header is missing, or lacks pickup or dropoff.';
  throw errorAt(input.file, 1, `${problem} Begin with the line "id,pickup,dropoff,release,dwell".`);
}

/** "Drop-off" is dropoff, and "Dwell (s)" is dwell. */
function columnName(cell: string): string {
  return cell.toLowerCase().replace(/[([]s[)\]]|[\s"_-]/g, '');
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
    if (width > 0) rows.push({ cells: data.slice(0, width).map((cell) => cell.trim()), line });
    checkLimitIn(source, 'tasks', rows.length - 1, 'Split the work.');
    line += data.join('').split('\n').length;
  };
  // Its fast mode would split the whole text before the first step.
  Papa.parse<string[]>(text.slice(start), { delimiter, newline: '\n', fastMode: false, step });
  return rows;
}
