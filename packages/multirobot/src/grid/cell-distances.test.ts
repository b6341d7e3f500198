import { seededRandom } from '@fleetweave/core';
import { shuffle } from '@fleetweave/core/internal';
import { describe, expect, it } from 'vitest';
import { distancesTo } from '../graph/distances.js';
import { pictureScenario, gridInstanceOf, randomGridScenario } from '../testing/grid-scenarios.js';
import { agentsOf } from './cell-distances.js';

describe('distances on a grid', () => {
  it('agree with those on its roadmap, in whatever order they are asked for', () => {
    const random = seededRandom(1);
    for (let trial = 0; trial < 20; trial++) {
      const instance = gridInstanceOf(randomGridScenario(random, 21, 13, 3));
      const cells = shuffle(random, [...instance.board.numbers.filter(Boolean)]);
      agentsOf(instance).forEach(({ roadmap, distances }, robot) => {
        const expected = distancesTo(roadmap, [instance.goals[robot]]);
        expect(cells.map((cell) => distances.from(cell))).toEqual(cells.map((cell) => expected.from(cell)));
      });
    }
  });

  it('measure a detour too long for one byte', () => {
    const [lane, wall] = ['.'.repeat(300), '#'.repeat(300)];
    expect(gridInstanceOf(pictureScenario(`a${lane} ${wall}. A${lane}`)).shortest).toEqual([602]);
  });
});
