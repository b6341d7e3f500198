import { runSearch, seededRandom } from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import { briefOf } from '../planning/brief.js';
import { LatticeRouter } from '../routes/lattice-router.js';
import { soloRoutes } from '../routes/solo-routes.js';
import { asciiFloor } from '../testing/ascii-floor.js';
import { Schedule } from './schedule.js';
import { TurnTaking } from './turn-taking.js';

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
    const brief = briefOf(scenario, { seed: 1, effort: 'first' });
    const router = new LatticeRouter(brief);
    const solo = runSearch(soloRoutes(brief, router));
    if ('status' in solo) throw new Error(solo.reason);
    const turns = new TurnTaking(new Schedule(brief, router, solo), seededRandom(1));

    expect(runSearch(turns.run(2))).toHaveLength(9);
  });
});
