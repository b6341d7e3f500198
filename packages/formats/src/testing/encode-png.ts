import { crc32, deflateSync } from 'node:zlib';

export interface PngSpec {
  readonly colourType: 0 | 2 | 3 | 4 | 6;
  readonly depth: 1 | 2 | 4 | 8 | 16;
  /** Rows of pixels, each a list of samples. */
  readonly rows: readonly (readonly (readonly number[])[])[];
  readonly chunks?: Readonly<Record<string, readonly number[]>>;
  /** Sets the flag and no more, which is enough for an image of one pixel. */
  readonly isInterlaced?: boolean;
  /** The width and height to claim, if not those of the rows. */
  readonly size?: readonly [number, number];
}

/** A PNG written straight from the standard, so that it shares no mistake with the decoder. */
export function encodePng(spec: PngSpec): Uint8Array {
  const { colourType, depth, rows, chunks = {}, isInterlaced, size = [rows[0].length, rows.length] } = spec;
  const scanlines = rows.flatMap((row) => {
    const bits = row
      .flat()
      .map((sample) => sample.toString(2).padStart(depth, '0'))
      .join('');
    return [0, ...(bits.match(/.{1,8}/g) ?? []).map((byte) => parseInt(byte.padEnd(8, '0'), 2))];
  });
  const header = [...size.flatMap(word), depth, colourType, 0, 0, isInterlaced ? 1 : 0];
  const all = { IHDR: header, ...chunks, IDAT: [...deflateSync(Uint8Array.from(scanlines))], IEND: [] };
  const body = Object.entries<readonly number[]>(all).flatMap(([name, data]) => {
    const named = Uint8Array.of(...Buffer.from(name), ...data);
    return [...word(data.length), ...named, ...word(crc32(named))];
  });
  return Uint8Array.of(0x89, ...Buffer.from('PNG\r\n\x1a\n'), ...body);
}

function word(value: number): number[] {
  return [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);
}
