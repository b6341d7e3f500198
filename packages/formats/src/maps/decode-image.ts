import { InputError } from '@fleetweave/core';
import { utf16Of } from '../text/encodings.js';
import { within } from '../text/source.js';
import { decodeBmp, isBmp } from './bmp.js';
import type { GreyImage } from './image.js';
import { decodePgm, isPgm } from './pgm.js';
import { decodePng, isPng } from './png.js';

/** An image is known by its first bytes, whatever it is called. */
export function decodeImage(bytes: Uint8Array, file: string): GreyImage {
  return within({ file }, () => {
    if (isPng(bytes)) return decodePng(bytes);
    if (isBmp(bytes)) return decodeBmp(bytes);
    const plain = withoutEncoding(bytes);
    if (isPgm(plain)) return decodePgm(plain);
    throw new InputError('The image is not a PGM (P2 or P5), a PNG or a BMP. Convert it to one of them.');
  });
}

/** An editor may save a PGM that is text with a byte-order mark, as UTF-16, or after an empty line. */
function withoutEncoding(bytes: Uint8Array): Uint8Array {
  const utf16 = utf16Of(bytes);
  const plain = utf16 ? new TextEncoder().encode(new TextDecoder(utf16).decode(bytes)) : bytes;
  const unmarked = plain[0] === 0xef ? plain.subarray(3) : plain;
  return unmarked.subarray(unmarked.findIndex((byte) => byte > 0x20));
}
