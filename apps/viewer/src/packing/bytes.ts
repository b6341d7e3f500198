import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';

/** Deflated, as base64. */
export function bytesToText(bytes: Uint8Array): string {
  return btoa(strFromU8(deflateSync(bytes, { level: 3 }), true));
}

export function textToBytes(text: string): Uint8Array {
  return inflateSync(strToU8(atob(text), true));
}

type Substitute = (key: string, value: unknown) => unknown;

export function jsonToText(value: object, replace?: Substitute): string {
  return bytesToText(strToU8(JSON.stringify(value, replace)));
}

export function textToJson(text: string, revive?: Substitute): unknown {
  return JSON.parse(strFromU8(textToBytes(text)), revive);
}

/** Eight cells to a byte, the first in the lowest bit. */
export function packBits(cells: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(Math.ceil(cells.length / 8));
  for (let at = 0; at < cells.length; at++) if (cells[at]) bytes[at >> 3] |= 1 << (at & 7);
  return bytes;
}

export function unpackBits(bytes: Uint8Array, count: number): Uint8Array {
  const cells = new Uint8Array(count);
  for (let at = 0; at < count; at++) cells[at] = (bytes[at >> 3] >> (at & 7)) & 1;
  return cells;
}

/** Whole numbers as zigzag varints: small ones, of either sign, take one byte. Plain arithmetic keeps 52 bits. */
export class IntegerWriter {
  private buffer = new Uint8Array(1024);
  private length = 0;

  write(integer: number): void {
    let rest = integer < 0 ? -2 * integer - 1 : 2 * integer;
    for (; rest >= 128; rest = Math.floor(rest / 128)) this.push(128 + (rest % 128));
    this.push(rest);
  }

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  private push(byte: number): void {
    if (this.length === this.buffer.length) {
      const larger = new Uint8Array(2 * this.length);
      larger.set(this.buffer);
      this.buffer = larger;
    }
    this.buffer[this.length++] = byte;
  }
}

export class IntegerReader {
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  read(): number {
    let zigzag = 0;
    for (let weight = 1, byte = 128; byte >= 128; weight *= 128) {
      byte = this.bytes[this.at++];
      zigzag += (byte & 127) * weight;
    }
    return zigzag % 2 === 0 ? zigzag / 2 : -(zigzag + 1) / 2;
  }
}
