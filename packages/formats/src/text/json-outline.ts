import type { FieldPath } from '@fleetweave/core';
import { checkLimitIn, lineAt } from './source.js';
import type { TextFile } from './text-file.js';

const [QUOTE, BACKSLASH, COMMA, COLON, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Array.from(
  '"\\,:[]{}',
  (mark) => mark.charCodeAt(0),
);

/** Counts brackets and commas, which is far quicker than building what they hold. Gives the number of keys. */
export function checkJsonSize({ file, text }: TextFile): number {
  let [at, keys] = [0, 0];
  const source = { file, lineOf: () => lineAt(text, at) };
  for (let depth = 0, values = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) at = closingQuote(text, at);
    else if (code === COLON) keys++;
    else if (code === COMMA) checkLimitIn(source, 'jsonValues', ++values, 'Split the work.');
    else if (code === CLOSE_LIST || code === CLOSE_OBJECT) depth--;
    else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      checkLimitIn(source, 'nesting', ++depth, 'Check the brackets.');
      checkLimitIn(source, 'jsonValues', ++values, 'Split the work.');
    }
  }
  return keys;
}

/** Where, in valid JSON, an object first gives a key for the second time. */
export function offsetOfRepeatedKey(text: string): number | undefined {
  const open: Set<unknown>[] = [];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === OPEN_OBJECT) open.push(new Set());
    else if (code === CLOSE_OBJECT) open.pop();
    else if (code === QUOTE) {
      const start = at;
      at = closingQuote(text, at);
      if (text.charCodeAt(nextMark(text, at + 1)) !== COLON) continue;
      const keys = open[open.length - 1];
      const key: unknown = JSON.parse(text.slice(start, at + 1));
      if (keys.has(key)) return start;
      keys.add(key);
    }
  }
  return undefined;
}

/** Where a field begins in valid JSON or, if it is missing, the nearest thing that should hold it. */
export function offsetInJson(text: string, field: FieldPath): number | undefined {
  let offset: number | undefined;
  let value = nextMark(text, 0);
  for (const step of field) {
    const member = memberOf(text, value, step);
    if (!member) break;
    [offset, value] = member;
  }
  return offset;
}

/** Where a member of the list or object at `open` begins, and where its value does. */
function memberOf(text: string, open: number, step: string | number): [number, number] | undefined {
  const isList = text[open] === '[';
  if (!isList && text[open] !== '{') return undefined;
  for (let at = open, index = 0; index === 0 || text[at] === ','; index++) {
    const start = nextMark(text, at + 1);
    if (isList && index === step) return [start, start];
    if (!isList && text[start] === '"') {
      const end = closingQuote(text, start) + 1;
      if (JSON.parse(text.slice(start, end)) === step)
        return [start, nextMark(text, nextMark(text, end) + 1)];
    }
    at = endOfMember(text, start);
  }
  return undefined;
}

/** The comma or the bracket that follows a member. */
function endOfMember(text: string, start: number): number {
  let at = start;
  for (let depth = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) at = closingQuote(text, at);
    else if (code === OPEN_LIST || code === OPEN_OBJECT) depth++;
    else if (code === CLOSE_LIST || code === CLOSE_OBJECT ? depth-- === 0 : code === COMMA && depth === 0)
      break;
  }
  return at;
}

function closingQuote(text: string, opening: number): number {
  let at = opening + 1;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) break;
    if (code === BACKSLASH) at++;
  }
  return at;
}

function nextMark(text: string, from: number): number {
  let at = from;
  while (text.charCodeAt(at) <= 0x20) at++;
  return at;
}
