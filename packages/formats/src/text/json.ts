import type { Parsed } from './document.js';
import { checkJsonSize, offsetInJson, offsetOfRepeatedKey } from './json-outline.js';
import { errorAt, lineAt, messageOf } from './source.js';
import type { TextFile } from './text-file.js';

/** Halving parses the text some twenty times, which is too slow for more characters than this. */
const LONGEST_TO_HALVE = 10_000_000;

export function parseJson(input: TextFile): Parsed {
  const keys = checkJsonSize(input);
  return parsed(input, valueOf(input), keys);
}

function valueOf({ file, text }: TextFile): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const offset = faultOffset(text, messageOf(error));
    if (offset === undefined) throw errorAt(file, undefined, `This is not valid JSON: ${messageOf(error)}.`);
    const end = text.trimEnd().length;
    const problem =
      offset >= end
        ? 'The JSON ends too early. Close every bracket and quote, or check that the whole file was copied.'
        : `This is not valid JSON: ${describe(text[offset])} is out of place. ` +
          'Check the commas, quotes and brackets before it; JSON allows no comments and no trailing commas.';
    throw errorAt(file, lineAt(text, Math.min(offset, end)), problem);
  }
}

/** The built-in parser is a hundred times faster than that of YAML, whatever the file is called. */
export function tryJson(input: TextFile): Parsed | undefined {
  const { text } = input;
  if (!/^\s*[[{]/.test(text)) return undefined;
  const keys = checkJsonSize(input);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return undefined;
  }
  return parsed(input, value, keys);
}

/** Of two equal keys the built-in parser keeps the last, so it holds fewer than were written. */
function parsed({ file, text }: TextFile, value: unknown, keysWritten: number): Parsed {
  const repeated = keysIn(value) < keysWritten ? offsetOfRepeatedKey(text) : undefined;
  if (repeated !== undefined)
    throw errorAt(file, lineAt(text, repeated), 'This key is given twice. Remove one.');
  return { value, offsetOf: (field) => offsetInJson(text, field) };
}

function keysIn(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  const members: unknown[] = Array.isArray(value) ? value : Object.values(value);
  let keys = Array.isArray(value) ? 0 : members.length;
  for (const member of members) keys += keysIn(member);
  return keys;
}

function describe(character: string): string {
  return character === '\u00A0' ? 'a no-break space' : JSON.stringify(character);
}

/** V8 gives a position for every fault but an unexpected token, which is found by halving the text. */
function faultOffset(text: string, complaint: string): number | undefined {
  const position = /at position (\d+)/.exec(complaint);
  if (position) return Number(position[1]);
  if (!complaint.startsWith('Unexpected token')) return text.length;
  if (text.length > LONGEST_TO_HALVE) return undefined;
  let sound = 0;
  for (let faulty = text.length; faulty - sound > 1;) {
    const middle = (sound + faulty) >> 1;
    if (hasUnexpectedToken(text.slice(0, middle))) faulty = middle;
    else sound = middle;
  }
  return sound;
}

function hasUnexpectedToken(text: string): boolean {
  try {
    JSON.parse(text);
    return false;
  } catch (error) {
    return messageOf(error).startsWith('Unexpected token');
  }
}
