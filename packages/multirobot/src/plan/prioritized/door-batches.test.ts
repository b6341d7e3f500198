import { runSearch, type Scenario } from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import { asciiFloor } from '../../testing/ascii-floor.js';
import { schedulerFor } from '../../testing/scheduler-for.js';
import { AMR, solve } from '../../testing/solve.js';
import { prioritized } from '../strategies/prioritized.js';
import { doorBatches } from './door-batches.js';

/** Robots a to h go east, and i to p west. */
const ROOMS = `
  I.a.J.b.####.i.A.j.B
  ........####........
  K.c.L.d.####.k.C.l.D
  ....................
  M.e.N.f.####.m.E.n.F
  ........####........
  O.g.P.h.####.o.G.p.H`;

function batchesOf(scenario: Scenario): number[][] | undefined {
  const { scheduler } = schedulerFor(scenario);
  const tracks = scenario.robots.map((_, robot) => scheduler.soloTrack(robot));
  return runSearch(doorBatches(scheduler.instance, tracks));
}

describe('door batches', () => {
  const scenario = asciiFloor(ROOMS, { defaults: AMR });

  it('hold the robots that take a single lane in one direction', () => {
    const letters = batchesOf(scenario)?.map((batch) => batch.map((robot) => scenario.robots[robot].id));
    expect(letters?.map((batch) => batch.sort().join('')).sort()).toEqual(['abcdefgh', 'ijklmnop']);
  });

  it('are not formed where robots can pass each other', () => {
    expect(batchesOf(asciiFloor(ROOMS.replaceAll('#', '.'), { defaults: AMR }))).toBeUndefined();
  });

  it.each([1, 2, 3])('turn the lane round only once (seed %i)', async (seed) => {
    const { robots } = await solve(scenario, prioritized(), { seed });
    const passages = robots.map(({ trajectory }) => {
      const isEastbound = trajectory[0].x < 10;
      return { isEastbound, at: trajectory.find(({ x }) => x > 10 === isEastbound)?.t ?? NaN };
    });
    passages.sort((a, b) => a.at - b.at);
    const turns = passages.slice(1).filter(({ isEastbound }, at) => isEastbound !== passages[at].isEastbound);
    expect(turns).toHaveLength(1);
  });
});
