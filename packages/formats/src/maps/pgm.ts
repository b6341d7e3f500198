import { checkCells, damaged, type GreyImage } from './image.js';

const [NEWLINE, RETURN, SPACE, HASH, ZERO] = Array.from('\n\r #0', (letter) => letter.charCodeAt(0));

export function isPgm(bytes: Uint8Array): boolean {
  return /^P[25]$/.test(String.fromCharCode(...bytes.subarray(0, 2)));
}

/** Netpbm's grey map: P2 is in decimal text, and P5 in one byte a pixel, or two with the high one first. */
export function decodePgm(bytes: Uint8Array): GreyImage {
  let at = 2;
  const skipComment = (): void => {
    if (bytes[at] === HASH) while (at < bytes.length && bytes[at] !== NEWLINE && bytes[at] !== RETURN) at++;
  };
  const nextNumber = (what: string): number => {
    while (bytes[at] <= SPACE || bytes[at] === HASH) {
      if (bytes[at] === HASH) skipComment();
      else at++;
    }
    const start = at;
    let value = 0;
    while (bytes[at] >= ZERO && bytes[at] <= ZERO + 9) value = 10 * value + bytes[at++] - ZERO;
    if (at === start) throw damaged('PGM', `${what} is missing or is not a whole number`);
    return value;
  };

  const [width, height, white] = ['its width', 'its height', 'its largest grey value'].map(nextNumber);
  if (width * height === 0) throw damaged('PGM', 'it has no pixels');
  checkCells(width, height);
  if (white === 0 || white > 65535)
    throw damaged('PGM', `its largest grey value, ${white}, is not from 1 to 65535`);

  const isText = bytes[1] === ZERO + 2;
  const count = width * height;
  const size = isText || white < 256 ? count : 2 * count;
  skipComment();
  // One white space ends the header, but a writer in Windows' text mode makes it two.
  at += bytes[at] === RETURN && bytes[at + 1] === NEWLINE && bytes.length - at > size + 1 ? 2 : 1;
  if (bytes.length - at < size) throw damaged('PGM', `it ends before its ${width} x ${height} pixels do`);

  if (!isText && white === 255) return { width, height, white, shades: bytes.subarray(at, at + count) };
  const shades = new Uint16Array(count);
  for (let pixel = 0; pixel < count; pixel++) {
    const shade = isText
      ? nextNumber('a pixel')
      : white < 256
        ? bytes[at++]
        : 256 * bytes[at++] + bytes[at++];
    if (shade > white) throw damaged('PGM', `a pixel of ${shade} exceeds its largest grey value, ${white}`);
    shades[pixel] = shade;
  }
  return { width, height, white, shades };
}
