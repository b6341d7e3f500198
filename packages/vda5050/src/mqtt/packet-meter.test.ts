import fc from 'fast-check';
import { expect, it } from 'vitest';
import { PacketMeter } from './packet-meter.js';

function header(length: number): number[] {
  const digits = [length % 128];
  for (let rest = length >> 7; rest > 0; rest >>= 7) digits.push(rest % 128);
  return [0x30, ...digits.map((digit, at) => (at < digits.length - 1 ? digit | 0x80 : digit))];
}

it('admits packets up to the limit, and not the header of a longer one, however the stream is cut', () => {
  const limit = 20_000;
  const lengths = fc.array(fc.constantFrom(0, 1, 127, 128, 16_383, 16_384, limit), { maxLength: 4 });
  const chunkBytes = fc.constantFrom(1, 2, 3, 129, 65_536);
  fc.assert(
    fc.property(lengths, chunkBytes, fc.constantFrom(limit + 1, 2 ** 28 - 1), (allowed, step, excess) => {
      const meter = new PacketMeter(limit);
      const admits = (stream: Buffer): boolean => {
        for (let at = 0; at < stream.length; at += step)
          if (!meter.admits(stream.subarray(at, at + step))) return false;
        return true;
      };
      const packets = allowed.flatMap((length) => [Buffer.from(header(length)), Buffer.alloc(length, 0xff)]);
      expect(admits(Buffer.concat(packets))).toBe(true);
      expect(admits(Buffer.from(header(excess)))).toBe(false);
    }),
    { seed: 1, numRuns: 60 },
  );
});
