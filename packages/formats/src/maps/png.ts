import { InputError } from '@fleetweave/core';
import { decode, hasPngSignature, type DecodedPng } from 'fast-png';
import { messageOf } from '../text/source.js';
import { damaged, packedSample, SEE_THROUGH, type GreyImage } from './image.js';
import { vetPng } from './vet-png.js';

export const isPng: (bytes: Uint8Array) => boolean = hasPngSignature;

/** Reads every colour type. A colour's shade is the mean of red, green and blue, as in ROS. */
export function decodePng(bytes: Uint8Array): GreyImage {
  try {
    return toGrey(decode(vetPng(bytes), { checkCrc: true }));
  } catch (error) {
    throw error instanceof InputError ? error : damaged('PNG', messageOf(error));
  }
}

function toGrey(png: DecodedPng): GreyImage {
  const { width, height, channels, transparency } = png;
  // A true-colour image may carry a palette too, as a mere suggestion.
  const palette = channels === 1 ? png.palette : undefined;
  const samples = unpack(png);
  const full = palette ? 255 : 2 ** png.depth - 1;
  const colours = channels < 3 ? 1 : 3;
  const hasAlpha = channels > colours;

  const shadeAt = (at: number): number => {
    if (palette) {
      if (samples[at] >= palette.length) throw damaged('PNG', 'a pixel is not in its palette');
      const [red, green, blue, alpha = full] = palette[samples[at]];
      return alpha < full ? SEE_THROUGH : red + green + blue;
    }
    if (hasAlpha && samples[at + colours] < full) return SEE_THROUGH;
    if (transparency?.every((value, colour) => samples[at + colour] === value)) return SEE_THROUGH;
    return colours === 1 ? 3 * samples[at] : samples[at] + samples[at + 1] + samples[at + 2];
  };
  const shades = new (full > 255 ? Int32Array : Int16Array)(width * height);
  for (let pixel = 0; pixel < shades.length; pixel++) shades[pixel] = shadeAt(pixel * channels);
  return { width, height, shades, white: 3 * full };
}

/** Samples of 1, 2 or 4 bits share bytes, and each row begins on a new one. */
function unpack({ width, height, depth, data }: DecodedPng): ArrayLike<number> {
  if (depth >= 8) return data;
  const rowBytes = Math.ceil((width * depth) / 8);
  return new Uint8Array(width * height).map((_, pixel) =>
    packedSample(data, Math.floor(pixel / width) * rowBytes, pixel % width, depth),
  );
}
