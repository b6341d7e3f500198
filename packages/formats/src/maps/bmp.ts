import { InputError } from '@fleetweave/core';
import { checkCells, damaged, packedSample, SEE_THROUGH, type GreyImage } from './image.js';

/** Shades are sums of red, green and blue. */
const WHITE = 3 * 255;
const FILE_HEADER = 14;
/** The sizes of OS/2's header and of the plainest one of Windows. Later ones begin like the second. */
const [CORE_HEADER, INFO_HEADER] = [12, 40];
const [PLAIN, RUNS_OF_8, RUNS_OF_4, MASKS, MASKS_WITH_ALPHA] = [0, 1, 2, 3, 6];
const [END_OF_ROW, END_OF_IMAGE, JUMP] = [0, 1, 2];
/** In pixels. A run takes two bytes. */
const LONGEST_RUN = 255;

interface Header {
  readonly width: number;
  readonly height: number;
  readonly isTopDown: boolean;
  /** Bits to a pixel. */
  readonly depth: number;
  readonly compression: number;
  readonly size: number;
  readonly pixelsAt: number;
}

type Paint = (row: number, column: number, value: number) => void;

export function isBmp(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 2)) === 'BM';
}

/** A Windows bitmap of any depth, with a palette, run lengths or bit masks. */
export function decodeBmp(bytes: Uint8Array): GreyImage {
  const header = readHeader(bytes);
  const { width, height, isTopDown, depth, compression } = header;
  const hasRuns = compression === RUNS_OF_8 || compression === RUNS_OF_4;
  const fewestBytes = hasRuns ? (2 * width * height) / LONGEST_RUN : height * strideOf(header);
  if (header.pixelsAt + fewestBytes > bytes.length) {
    throw damaged('BMP', `it ends before its ${width} x ${height} pixels do`);
  }
  const shadeOf = depth <= 8 ? paletteOf(bytes, header) : coloursOf(bytes, header);
  const shades = new Int16Array(width * height);
  // Runs may skip pixels, which then have no colour.
  if (hasRuns) shades.fill(SEE_THROUGH);
  (hasRuns ? readRuns : readRows)(bytes, header, (row, column, value) => {
    shades[(isTopDown ? row : height - 1 - row) * width + column] = shadeOf(value);
  });
  return { width, height, shades, white: WHITE };
}

function readHeader(bytes: Uint8Array): Header {
  const [pixelsAt, size] = [unsigned(bytes, 10, 4), unsigned(bytes, FILE_HEADER, 4)];
  const isCore = size === CORE_HEADER;
  if (!isCore && size < INFO_HEADER) throw damaged('BMP', 'its header makes no sense');
  const side = isCore ? 2 : 4;
  const [width, signedHeight] = [unsigned(bytes, 18, side) | 0, unsigned(bytes, 18 + side, side) | 0];
  const [height, depth] = [Math.abs(signedHeight), unsigned(bytes, 20 + 2 * side, 2)];
  if (width <= 0 || height === 0) throw damaged('BMP', 'it has no pixels');
  checkCells(width, height);

  const compression = isCore ? PLAIN : unsigned(bytes, 30, 4);
  const depths = new Map([
    [PLAIN, [1, 2, 4, 8, 16, 24, 32]],
    [RUNS_OF_8, [8]],
    [RUNS_OF_4, [4]],
    [MASKS, [16, 32]],
    [MASKS_WITH_ALPHA, [16, 32]],
  ]).get(compression);
  if (!depths?.includes(depth)) {
    throw new InputError(
      `A BMP of ${depth} bits with compression ${compression} cannot be read. Save it as a PNG.`,
    );
  }
  return { width, height, isTopDown: signedHeight < 0, depth, compression, size, pixelsAt };
}

function paletteOf(bytes: Uint8Array, { size, pixelsAt, depth }: Header): (index: number) => number {
  const entryBytes = size === CORE_HEADER ? 3 : 4;
  const first = FILE_HEADER + size;
  const length = Math.min(2 ** depth, Math.floor((pixelsAt - first) / entryBytes));
  const shades = Array.from({ length }, (_, entry) =>
    [0, 1, 2].reduce((sum, colour) => sum + unsigned(bytes, first + entry * entryBytes + colour, 1), 0),
  );
  return (index) => {
    if (index < length) return shades[index];
    throw damaged('BMP', 'a pixel is not in its palette');
  };
}

function coloursOf(bytes: Uint8Array, { size, depth, compression }: Header): (pixel: number) => number {
  const given = (colour: number): number => unsigned(bytes, FILE_HEADER + INFO_HEADER + 4 * colour, 4);
  const usual = depth === 16 ? [0x7c00, 0x3e0, 0x1f] : [0xff0000, 0xff00, 0xff];
  const masks = compression === PLAIN ? usual : [0, 1, 2].map(given);
  if (masks.includes(0)) throw damaged('BMP', 'a colour has no bits');
  const hasAlpha = compression === MASKS_WITH_ALPHA || (compression === MASKS && size >= INFO_HEADER + 16);
  const alpha = hasAlpha ? given(3) | 0 : 0;
  return (pixel) => {
    if ((pixel & alpha) !== alpha) return SEE_THROUGH;
    let shade = 0;
    for (const mask of masks) shade += Math.round((255 * ((pixel & mask) >>> 0)) / mask);
    return shade;
  };
}

function readRows(bytes: Uint8Array, header: Header, paint: Paint): void {
  const { width, height, depth, pixelsAt } = header;
  for (let row = 0; row < height; row++) {
    const at = pixelsAt + row * strideOf(header);
    for (let column = 0; column < width; column++) {
      const value =
        depth <= 8
          ? packedSample(bytes, at, column, depth)
          : unsigned(bytes, at + (column * depth) / 8, depth / 8);
      paint(row, column, value);
    }
  }
}

/** Pairs of a count and a byte to repeat. After a count of 0, the byte is an order or a number of plain pixels. */
function readRuns(bytes: Uint8Array, { width, height, depth, pixelsAt }: Header, paint: Paint): void {
  for (let at = pixelsAt, row = 0, column = 0; row < height;) {
    const [count, code] = [unsigned(bytes, at++, 1), unsigned(bytes, at++, 1)];
    if (count === 0 && code === END_OF_IMAGE) return;
    if (count === 0 && code === END_OF_ROW) [row, column] = [row + 1, 0];
    else if (count === 0 && code === JUMP) {
      column += unsigned(bytes, at++, 1);
      row += unsigned(bytes, at++, 1);
    } else {
      for (let pixel = 0; pixel < (count || code) && column < width; pixel++) {
        const value =
          count > 0
            ? packedSample(bytes, at - 1, pixel % (8 / depth), depth)
            : packedSample(bytes, at, pixel, depth);
        paint(row, column++, value);
      }
      if (count === 0) at += 2 * Math.ceil((code * depth) / 16);
    }
  }
}

/** Rows are padded to whole words of four bytes. */
function strideOf({ width, depth }: Header): number {
  return 4 * Math.ceil((width * depth) / 32);
}

/** With the low byte first. */
function unsigned(bytes: Uint8Array, at: number, size: number): number {
  if (at + size > bytes.length) throw damaged('BMP', 'it ends too early');
  let value = 0;
  for (let byte = at + size - 1; byte >= at; byte--) value = 256 * value + bytes[byte];
  return value;
}
