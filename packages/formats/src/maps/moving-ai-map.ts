import type { GridMap } from '@fleetweave/core';
import { errorAt, quoted, within } from '../text/source.js';
import {
  linesOf,
  openText,
  type Content,
  type Line,
  type ParseOptions,
  type TextFile,
} from '../text/text-file.js';
import { checkCells } from './image.js';

const FREE = '.GSE';
const BLOCKED = '@OTW';
/** In lines, which leaves room for comments. */
const LONGEST_HEADER = 100;

/** Reads a MovingAI `.map` (Sturtevant, 2012), with cells of 1 m and its bottom left corner at the origin. */
export function parseMovingAiMap(content: Content, { file = 'map', onNotice }: ParseOptions = {}): GridMap {
  return readMovingAiMap(openText(content, file, onNotice));
}

export function readMovingAiMap(input: TextFile): GridMap {
  const { file } = input;
  const lines = linesOf(input);
  const [width, height] = readHeader(lines, file);
  within({ file }, () => {
    checkCells(width, height);
  });

  const blocked = new Uint8Array(width * height);
  let rows = 0;
  let blamed: number | undefined;
  for (const { text, line } of lines) {
    if (rows++ <= height) blamed = line;
    if (rows > height) continue;
    if (text.length !== width) {
      const problem = `This row has ${text.length} cells, but the header says "width ${width}". Make them agree.`;
      throw errorAt(file, line, problem);
    }
    for (let column = 0; column < width; column++) {
      const cell = text[column];
      if (FREE.includes(cell)) continue;
      if (!BLOCKED.includes(cell)) {
        throw errorAt(
          file,
          line,
          `${quoted(cell)} is no kind of cell. Use "." for free floor and "@" for a wall.`,
        );
      }
      blocked[(height - rows) * width + column] = 1;
    }
  }
  if (rows === height) return unitGrid(width, height, blocked);
  throw errorAt(
    file,
    blamed,
    `The map has ${rows} rows, but its header says "height ${height}". Make them agree.`,
  );
}

/** Takes the lines up to "map", and leaves the rest. */
function readHeader(lines: Iterator<Line, void>, file: string): number[] {
  const header: Line[] = [];
  for (let next = lines.next(); !next.done && header.length < LONGEST_HEADER; next = lines.next()) {
    const text = next.value.text.toLowerCase();
    if (text === 'map') return ['width', 'height'].map((key) => sizeIn(header, key, file));
    header.push({ ...next.value, text });
  }
  throw errorAt(
    file,
    undefined,
    'A MovingAI map begins with the lines "type octile", "height H", "width W" and "map".',
  );
}

function sizeIn(header: readonly Line[], key: string, file: string): number {
  const entry = header.find(({ text }) => text.startsWith(key));
  const size = Number(entry?.text.slice(key.length));
  if (Number.isInteger(size) && size > 0) return size;
  throw errorAt(file, entry?.line, `The header needs a line "${key} N", with N a whole number above 0.`);
}

export function unitGrid(width: number, height: number, blocked: Uint8Array): GridMap {
  return { kind: 'grid', width, height, resolution: 1, origin: { x: 0, y: 0, theta: 0 }, blocked };
}
