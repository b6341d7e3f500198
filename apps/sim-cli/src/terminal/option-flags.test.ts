import { expect, it } from 'vitest';
import { fleetweave } from '../program.js';
import { OPTION_FLAGS, withFlags } from './option-flags.js';

it('puts a flag in place of each option in backticks', () => {
  expect(withFlags('Check `broker.cert` and `broker.key`, or drop `broker`.')).toBe(
    'Check --broker-cert and --broker-key, or drop --broker.',
  );
});

it('leaves plain words, quoted keys and unknown names alone', () => {
  const message = 'The map has no "robots", and `constructor` is no option.';
  expect(withFlags(message)).toBe(message);
});

it('names only flags that exist', () => {
  const known = fleetweave().commands.flatMap(({ options }) => options.map(({ long }) => long));
  const named = [...OPTION_FLAGS.values()].join(' ').match(/--[a-z-]+/g);
  expect(named?.filter((flag) => !known.includes(flag))).toEqual([]);
});
