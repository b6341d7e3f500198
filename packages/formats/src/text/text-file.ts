import { decodeBytes } from './encodings.js';
import { checkLimitIn, errorAt, type Notify } from './source.js';

/** A file's text, or its bytes in UTF-8, UTF-16 or Windows-1252. */
export type Content = string | Uint8Array;

/** What every parser takes beside the content. */
export interface ParseOptions {
  /** The name that messages use. One that ends in `.json` is read as strict JSON. */
  readonly file?: string;
  /** Told, in a sentence, of each thing that is guessed, is not used, or looks like a slip. */
  readonly onNotice?: (notice: string) => void;
}

/** Text as every reader wants it: no byte-order mark, `\n` between lines, no end-of-file padding. */
export interface TextFile {
  readonly file: string;
  readonly text: string;
  readonly notify?: Notify;
}

export interface Line {
  readonly text: string;
  /** Counted from 1. */
  readonly line: number;
}

/** How a zip archive begins, and so an .xlsx or an .ods. */
const ZIP_MARK = 'PK\x03\x04';

/** The one way in for every text format. */
export function openText(content: Content, file: string, notify?: Notify): TextFile {
  checkFileSize(file, content.length);
  const text = (typeof content === 'string' ? content : decodeBytes(content, file, notify))
    .replace(/^\uFEFF+/, '')
    .replace(/\r\r?\n|\r/g, '\n');
  let end = text.length;
  while (end > 0 && '\0\x1a'.includes(text[end - 1])) end--;
  if (end > 0 && text.lastIndexOf('\0', end - 1) >= 0) {
    const problem = text.startsWith(ZIP_MARK)
      ? 'This is a workbook or an archive, not a text file. Save the sheet as CSV, or unpack the archive.'
      : 'This is not a text file. Check the name, or save it as UTF-8 text.';
    throw errorAt(file, undefined, problem);
  }
  return { file, text: text.slice(0, end), notify };
}

export function checkFileSize(file: string, bytes: number): void {
  checkLimitIn({ file }, 'fileBytes', bytes, 'Check the name, or split the work.');
}

/** The lines that are not blank, without blanks at their ends. One at a time, so a fault is met at once. */
export function* linesOf({ text }: TextFile): Generator<Line, void, void> {
  for (let start = 0, line = 1; start < text.length; line++) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    const trimmed = text.slice(start, end).trim();
    if (trimmed !== '') yield { text: trimmed, line };
    start = end + 1;
  }
}
