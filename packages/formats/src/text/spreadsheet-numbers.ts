import { decimalOf } from '@fleetweave/core/internal';

/** 1,250 is a little over one in Germany, and over a thousand in Britain. */
const DOUBTFUL = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;
/** Digits in threes, and perhaps decimals after another mark. */
const GROUPED = /^([+-]?[1-9]\d{0,2}([.,'’\s])\d{3}(?:\2\d{3}){0,4})(?:(?!\2)([.,])(\d+))?$/;

/**
 * A reader of the numbers among `cells`, with whichever decimal mark they use. It gives any other text back as
 * it is, and undefined where a mark may stand for decimals or for thousands.
 */
export function spreadsheetNumbers(
  cells: readonly string[],
  delimiter: string,
): (cell: string) => number | string | undefined {
  const seen = new Set(cells.flatMap((cell) => (DOUBTFUL.test(cell) ? [] : (read(cell).mark ?? []))));
  // A spreadsheet parts its cells with semicolons just where the comma marks decimals.
  if (seen.size === 0) seen.add(delimiter === ';' ? ',' : '.');
  return (cell) => {
    const doubtful = DOUBTFUL.exec(cell);
    if (!doubtful) return read(cell).value ?? cell;
    return seen.size === 1 && seen.has(doubtful[1]) ? Number(cell.replace(',', '.')) : undefined;
  };
}

/** A number, and its decimal mark if it has one. */
function read(cell: string): { value?: number; mark?: string } {
  const grouped = GROUPED.exec(cell);
  if (grouped) {
    const whole = grouped[1].replaceAll(grouped[2], '');
    return { value: Number(`${whole}.${grouped.at(4) ?? 0}`), mark: grouped.at(3) };
  }
  const value = decimalOf(cell.replace(',', '.'));
  return value === undefined ? {} : { value, mark: /[.,]/.exec(cell)?.[0] };
}
