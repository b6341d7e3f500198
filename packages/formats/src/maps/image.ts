import { InputError } from '@fleetweave/core';
import { checkLimit } from '@fleetweave/core/internal';

/** A picture in shades of grey, row by row from the top. */
export interface GreyImage {
  readonly width: number;
  readonly height: number;
  /** From 0 for black to `white`. */
  readonly shades: ArrayLike<number>;
  readonly white: number;
}

/** The shade of a pixel that is not fully opaque. */
export const SEE_THROUGH = -1;

/** Takes the size that a header claims, before anything is made of it. */
export function checkCells(width: number, height: number): void {
  checkLimit('cells', width * height, 'Crop the map, or use a coarser one.');
}

export function damaged(format: string, why: string): InputError {
  return new InputError(`The ${format} image is damaged: ${why}. Save the map again.`);
}

/** The sample of 1, 2, 4 or 8 bits in a column of the row that begins at a byte. The first is the highest. */
export function packedSample(bytes: ArrayLike<number>, row: number, column: number, depth: number): number {
  const bit = column * depth;
  return (bytes[row + (bit >> 3)] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
}
