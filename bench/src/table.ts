/** A group of measurements. It yields the rows of its table as they are measured. */
export interface Table {
  readonly title: string;
  readonly columns: readonly string[];
  readonly rows: Iterable<Row>;
}

export interface Row {
  readonly cells: readonly string[];
  /** Absent if the row has no target. */
  readonly isMet?: boolean;
}

/** Prints a table as Markdown, and returns how many targets it missed. */
export function printTable({ title, columns, rows }: Table): number {
  const print = (cells: readonly string[]): void => {
    console.log(`| ${cells.join(' | ')} |`);
  };
  console.log(`\n## ${title}\n`);
  print([...columns, 'Target']);
  print([...columns, ''].map(() => '---'));
  let missed = 0;
  for (const { cells, isMet } of rows) {
    print([...cells, isMet === undefined ? '' : isMet ? 'met' : '**missed**']);
    if (isMet === false) missed++;
  }
  return missed;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function medianOf<Field extends string>(runs: readonly Record<Field, number>[], field: Field): number {
  return median(runs.map((run) => run[field]));
}

export function whole(value: number): string {
  return Number.isFinite(value) ? Math.round(value).toLocaleString('en') : 'none';
}

export function ratio(value: number, base: number, digits = 2): string {
  return Number.isFinite(value + base) ? (value / base).toFixed(digits) : '-';
}

/** The least value that so large a share of them do not exceed. */
export function quantile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}
