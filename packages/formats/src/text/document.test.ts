import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse, stringify } from 'yaml';
import { parseData } from './document.js';
import { openText } from './text-file.js';

const read = (text: string, file = 'a.yaml') => parseData(openText(text, file));

describe('a document', () => {
  const key = fc.string().filter((text) => !/^(<<|id|name|from|to)$/.test(text));
  const data = fc.dictionary(key, fc.jsonValue({ maxDepth: 3 }), { minKeys: 1, noNullPrototype: true });

  it('holds what the YAML library makes of the same text', () => {
    const agrees = fc.property(data, (value) => {
      const text = stringify({ first: value, again: value });
      expect(read(text).root.value).toEqual(parse(text));
    });
    fc.assert(agrees, { seed: 1 });
  });

  it("merges as YAML says: a mapping's own keys win, and then the first", () => {
    const text = 'a: &a { x: 1, y: 1 }\nb: &b { y: 2, z: 2, w: 2 }\nc: { w: 3, <<: [*a, *b] }';
    expect(read(text).root.get('c').value).toEqual({ x: 1, y: 1, z: 2, w: 3 });
  });

  it('keeps names that look like numbers as they were written', () => {
    expect(read('1.10: { from: 1.10, via: [007, 1.10] }').root.value).toEqual({
      '1.10': { from: '1.10', via: ['007', 1.1] },
    });
  });

  it('keeps them so in events and in lists of names', () => {
    const text = 'repair: 1.10\nparking: [1E3]\nstations: { dock: 2.50, bay: [2.50, 1] }';
    expect(read(text).root.value).toEqual({
      repair: '1.10',
      parking: ['1E3'],
      stations: { dock: '2.50', bay: [2.5, 1] },
    });
  });

  it.each(['a.json', 'a.yaml'])('refuses a key that %s gives twice, whatever stands before it', (file) => {
    const refuses = fc.property(data, (value) => {
      const before = JSON.stringify(value);
      const text = `{ "a": [${before}, ${before}], "b": { "a": "a" },\n"\\u0061" : 1 }`;
      expect(() => read(text, file)).toThrow(`${file}:2: This key is given twice`);
    });
    fc.assert(refuses, { seed: 1 });
  });

  it('finds the line of any key of JSON, whatever stands before it', () => {
    const finds = fc.property(data, (before) => {
      const text = JSON.stringify({ before, list: [before, { before, 'a"key': 1 }] }, undefined, 1);
      const line = text.split('\n').findLastIndex((each) => each.includes('a\\"key')) + 1;
      expect(read(text, 'a.json').lineOf(['list', 1, 'a"key', 'absent'])).toBe(line);
    });
    fc.assert(finds, { seed: 1 });
  });
});
