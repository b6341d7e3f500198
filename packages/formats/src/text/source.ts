import { InputError, type FieldPath } from '@fleetweave/core';
import { checkLimit, LIMITS, type Limit } from '@fleetweave/core/internal';

/** Where values came from: a file's name and, if it is known, the line on which a field stands. */
export interface Source {
  readonly file: string;
  lineOf?(field: FieldPath): number | undefined;
}

export type Notify = (notice: string) => void;

/** A sentence in the form that editors and terminals link: "depot.yaml:12: ...". */
export function located(file: string, line: number | undefined, message: string): string {
  return `${file}${line === undefined ? '' : `:${line}`}: ${message}`;
}

export function errorAt(
  file: string,
  line: number | undefined,
  message: string,
  field?: FieldPath,
): InputError {
  return new InputError(located(file, line, message), field);
}

/** Runs `read`, and adds the file and the line to its complaint. */
export function within<Result>(source: Source, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw errorAt(source.file, source.lineOf?.(error.field), error.message, error.field);
  }
}

/** Cheap enough for a loop: the line is looked for only once the limit is passed. */
export function checkLimitIn(source: Source, limit: Limit, count: number, fix: string): void {
  if (count <= LIMITS[limit].most) return;
  within(source, () => {
    checkLimit(limit, count, fix);
  });
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** A word from a file, in quotes, and short enough for a message. */
export function quoted(word: string): string {
  return `"${word.length > 40 ? `${word.slice(0, 40)}...` : word}"`;
}

/** A path as it must be typed into a shell. */
export function typed(path: string): string {
  return /^[\w./:@+-]+$/.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
