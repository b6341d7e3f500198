import { expect, it } from 'vitest';
import { patternOf } from './topic-pattern.js';

it.each([
  ['uagv/v2/+/+/state', 'uagv/v2/acme/amr-1/state', true],
  ['uagv/v2/+/+/state', 'uagv/v2/acme/state', false],
  ['uagv/v2/+/+/state', 'uagv/v2/acme/amr-1/state/more', false],
  ['uagv/#', 'uagv', true],
  ['uagv/#', 'uagv/v2/acme', true],
  ['uagv/#', 'uagv2', false],
  ['#', 'any/thing', true],
  ['hall.1/(a)', 'hall.1/(a)', true],
  ['hall.1/(a)', 'hallx1/a', false],
])('%s against %s is %s', (filter, topic, isMatch) => {
  expect(patternOf(['other/+', filter]).test(topic)).toBe(isMatch);
});
