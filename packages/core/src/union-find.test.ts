import { expect, it } from 'vitest';
import { UnionFind } from './union-find.js';

it('joins whole groups, and no others', () => {
  const groups = new UnionFind(4);
  groups.add();
  groups.merge(0, 1);
  groups.merge(3, 4);
  expect(groups.areJoined(0, 3)).toBe(false);
  groups.merge(0, 3);
  expect([0, 1, 2, 3, 4].map((member) => groups.leaderOf(member))).toEqual([4, 4, 2, 4, 4]);
});
