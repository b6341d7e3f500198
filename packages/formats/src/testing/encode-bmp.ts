export interface BmpSpec {
  readonly width: number;
  /** Negative if the top row comes first. */
  readonly height: number;
  readonly depth: number;
  readonly compression?: number;
  readonly headerSize?: 12 | 40 | 124;
  readonly masks?: readonly number[];
  /** A grey for each entry. */
  readonly palette?: readonly number[];
  readonly pixels: readonly number[];
}

/** The headers of a bitmap round pixels that are given byte for byte. */
export function encodeBmp(spec: BmpSpec): Uint8Array {
  const { width, height, depth, compression = 0, headerSize = 40, masks = [], palette = [], pixels } = spec;
  const side = headerSize === 12 ? 2 : 4;
  const core = [...little(headerSize), ...little(width, side), ...little(height, side), 1, 0, depth, 0];
  const header =
    headerSize === 12
      ? core
      : [
          ...core,
          ...little(compression),
          ...new Array<number>(20).fill(0),
          ...masks.flatMap((mask) => little(mask)),
        ];
  while (header.length < headerSize) header.push(0);
  const colours = palette.flatMap((grey) => (headerSize === 12 ? [grey, grey, grey] : [grey, grey, grey, 0]));
  const pixelsAt = 14 + header.length + colours.length;
  const opening = [0x42, 0x4d, ...little(pixelsAt + pixels.length), ...little(0), ...little(pixelsAt)];
  return Uint8Array.from([...opening, ...header, ...colours, ...pixels]);
}

function little(value: number, size = 4): number[] {
  return Array.from({ length: size }, (_, byte) => (value >> (8 * byte)) & 255);
}
