import { bodyOf, runSearch } from '@fleetweave/core';
import { expect, it } from 'vitest';
import { edgeBetween } from '../../graph/roadmap.js';
import { pruneExcursions } from './prune-excursions.js';
import { RoadmapBuilder } from '../../graph/roadmap-builder.js';
import { Crowd } from '../pushing/crowd.js';

/**
 * Prunes moves written as robot, from and to, on this floor:
 *
 *       5
 *   0 1 2 3 4
 */
function pruned(moves: string): string {
  const builder = new RoadmapBuilder(
    bodyOf({ shape: { kind: 'disc', radius: 0.35 }, margin: 0 }),
    [0, 0, 5, 2],
  );
  for (const x of [0, 1, 2, 3, 4]) builder.addNode({ x, y: 0 });
  builder.addNode({ x: 2, y: 1 });
  for (const [a, b] of [
    [0, 1],
    [1, 2],
    [2, 3],
    [3, 4],
    [2, 5],
  ]) {
    builder.addSlide(a, b);
    builder.addSlide(b, a);
  }
  const [{ roadmap }] = builder.finish([{ start: 0, goals: [] }]);
  const parsed = moves.split(' ').map((move) => ({
    robot: 'ab'.indexOf(move[0]),
    edge: edgeBetween(roadmap, Number(move[1]), Number(move[2])),
  }));
  return runSearch(pruneExcursions(new Crowd([roadmap, roadmap]), parsed))
    .map(({ robot, edge }) => `${'ab'[robot]}${roadmap.sources[edge]}${roadmap.targets[edge]}`)
    .join(' ');
}

it('drops a trip into a bay that let nobody by', () => {
  expect(pruned('b25 a01 b52 b23')).toBe('a01 b23');
});

it('keeps one that did', () => {
  expect(pruned('b25 a12 a23 b52')).toBe('b25 a12 a23 b52');
});

it('drops a push that was taken back, first for the pusher and then for the pushed', () => {
  expect(pruned('a23 b12 b21 a32 b10')).toBe('b10');
});
