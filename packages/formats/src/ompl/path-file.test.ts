import { describe, expect, it } from 'vitest';
import { formatPath, parsePath } from './path-file.js';

describe('a .path file', () => {
  it('is read back to the last digit', () => {
    const states = [Float64Array.of(0.1 + 0.2, -1e-17, Math.PI), Float64Array.of(1e21, 2, 3)];
    expect(parsePath(formatPath(states))).toEqual(states);
  });

  it('may have blank lines, tabs and Windows line ends', () => {
    expect(parsePath('\uFEFF1\t2 3 \r\n\r\n')).toEqual([Float64Array.of(1, 2, 3)]);
  });

  it.each([
    ['1 2 3\n1 2', 'a.path:2: This state has 2 numbers. Give 3'],
    ['1,5 2 3', 'a.path:1: "1,5" is no number'],
    ['\n', 'There are no states'],
  ])('is refused when it reads %j', (text, message) => {
    expect(() => parsePath(text, { file: 'a.path' })).toThrow(message);
  });
});
