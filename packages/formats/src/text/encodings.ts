import { errorAt, lineAt, located, type Notify } from './source.js';

/** Bytes 0x80 to 0x9F, which some releases of Node decode as control codes. Five stand for nothing. */
const WINDOWS_LETTERS = '€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ';

/** UTF-16 by its mark or its zeros, UTF-8 if it is valid, and otherwise Windows-1252. */
export function decodeBytes(bytes: Uint8Array, file: string, notify?: Notify): string {
  const utf16 = utf16Of(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  const opening = String.fromCharCode(...bytes.subarray(0, 100));
  if (/^<\?xml[^>]*encoding=.(iso-8859-1|windows-1252)["']/i.test(opening)) return fromWindows1252(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return decodeLegacy(bytes, file, notify);
  }
}

/** By the byte-order mark or, without one, by the zero half of the first character. */
export function utf16Of([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : undefined;
}

/** A code page cannot be told from the bytes, so the guess is told. In a comment it does no harm. */
function decodeLegacy(bytes: Uint8Array, file: string, notify?: Notify): string {
  const asUtf8 = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
  const isPartlyUtf8 = /[\u0080-\uFFFC]/.test(asUtf8);
  const text = isPartlyUtf8 ? asUtf8 : fromWindows1252(bytes);
  if (text.slice(0, 1000).includes('\0')) return text;

  const garbled = text.search(/^[^#\n]*\uFFFD/m);
  if (garbled >= 0) {
    const cause = isPartlyUtf8 ? 'is not UTF-8, though others are' : 'is neither UTF-8 nor Windows-1252';
    throw errorAt(file, lineAt(text, garbled), `This line ${cause}. Save the file as UTF-8.`);
  }
  const guessed = isPartlyUtf8 ? -1 : asUtf8.search(/^[^#\n]*\uFFFD/m);
  if (guessed >= 0) {
    const notice = 'This is not UTF-8, so it is read as Windows-1252. If names look wrong, save it as UTF-8.';
    notify?.(located(file, lineAt(asUtf8, guessed), notice));
  }
  return text;
}

function fromWindows1252(bytes: Uint8Array): string {
  return new TextDecoder('windows-1252')
    .decode(bytes)
    .replace(/[\u0080-\u009F]/g, (code) => WINDOWS_LETTERS[code.charCodeAt(0) - 0x80]);
}
