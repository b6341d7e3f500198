import { runSearch, seededRandom } from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import { asciiFloor } from '../../testing/ascii-floor.js';
import { schedulerFor } from '../../testing/scheduler-for.js';
import { PrioritizedPlanner } from './prioritized-planner.js';

describe('taking turns', () => {
  it('fills a dead end from the back, though the short trips end at its mouth', () => {
    const scenario = asciiFloor(`
      i....##################
      g....##################
      e....##################
      c....##################
      a.....A.B.C.D.E.F.G.H.I
      b....##################
      d....##################
      f....##################
      h....##################`);
    const turns = new PrioritizedPlanner(schedulerFor(scenario).scheduler, seededRandom(1));

    expect(runSearch(turns.run(2))).toHaveLength(9);
  });
});
