import { InputError } from '@fleetweave/core';
import { Unzlib } from 'fflate';
import { checkCells, damaged } from './image.js';

const SIGNATURE_BYTES = 8;
/** A chunk's length, type and checksum. */
const FRAME_BYTES = 12;
/** The other chunks change no pixel, and some are compressed too. */
const NEEDED = ['IHDR', 'PLTE', 'tRNS', 'IDAT', 'IEND'];
/** Samples to a pixel, by colour type. */
const CHANNELS = [1, 0, 3, 1, 2, 0, 4];
/** The first column and row of each pass over the image, and its steps across and down. */
const ONE_PASS = [[0, 0, 1, 1]];
const INTERLACED = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];
/** Deflate swells a thousandfold at most, so so many bytes become 16 MB at most. */
const SLICE_BYTES = 16_384;

interface Chunk {
  readonly type: string;
  readonly whole: Uint8Array;
  readonly data: Uint8Array;
}

/**
 * The decoder believes the header and inflates whatever it is given, so a small file could fill the memory.
 * This returns the image without its needless chunks, once its pixels are known to be as many as it claims.
 */
export function vetPng(bytes: Uint8Array): Uint8Array {
  const chunks = [...neededChunks(bytes)];
  const [header] = chunks;
  if (header.data.length !== 13 || chunks.findLastIndex(({ type }) => type === 'IHDR') !== 0) {
    throw damaged('PNG', 'it does not begin with its one header');
  }
  checkInflation(chunks, promisedBytes(header.data));

  const parts = [bytes.subarray(0, SIGNATURE_BYTES), ...chunks.map(({ whole }) => whole)];
  const vetted = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let filled = 0;
  for (const part of parts) {
    vetted.set(part, filled);
    filled += part.length;
  }
  return vetted;
}

function* neededChunks(bytes: Uint8Array): Generator<Chunk, void, void> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = SIGNATURE_BYTES, type = ''; type !== 'IEND';) {
    const end = at + FRAME_BYTES + (at + 4 <= bytes.length ? view.getUint32(at) : 0);
    if (end > bytes.length) throw damaged('PNG', 'it ends too early');
    type = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    if (NEEDED.includes(type))
      yield { type, whole: bytes.subarray(at, end), data: bytes.subarray(at + 8, end - 4) };
    at = end;
  }
}

function promisedBytes(header: Uint8Array): number {
  const view = new DataView(header.buffer, header.byteOffset);
  const [width, height] = [view.getUint32(0), view.getUint32(4)];
  const [depth, colourType, , , isInterlaced] = header.subarray(8);
  const channels = CHANNELS.at(colourType) ?? 0;
  if (width * height * channels === 0 || (channels > 1 && depth < 8))
    throw damaged('PNG', 'its header makes no sense');
  checkCells(width, height);
  // The decoder scrambles these without a word.
  if (isInterlaced && depth < 8) {
    throw new InputError('An interlaced PNG of under 8 bits cannot be read. Save it without interlacing.');
  }
  return (isInterlaced ? INTERLACED : ONE_PASS).reduce((sum, [column, row, across, down]) => {
    const rowBytes = Math.ceil((Math.ceil((width - column) / across) * channels * depth) / 8);
    // Each row begins with the number of its filter.
    return rowBytes > 0 ? sum + Math.ceil((height - row) / down) * (1 + rowBytes) : sum;
  }, 0);
}

function checkInflation(chunks: readonly Chunk[], promised: number): void {
  let inflated = 0;
  const inflater = new Unzlib((part) => (inflated += part.length));
  for (const { data } of chunks.filter(({ type }) => type === 'IDAT')) {
    for (let at = 0; at < data.length; at += SLICE_BYTES) {
      inflater.push(data.subarray(at, at + SLICE_BYTES));
      if (inflated > promised) throw damaged('PNG', 'it holds more pixels than its header says');
    }
  }
  inflater.push(new Uint8Array(0), true);
  if (inflated !== promised) throw damaged('PNG', 'it does not hold as many pixels as its header says');
}
