import { runSearch, seededRandom } from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import { candidateOf } from '../../schedule/reservations/candidate.js';
import { retimeByClock } from '../../schedule/retime-by-clock.js';
import { SpeedProfile } from '../../schedule/speed-profile.js';
import { finishProfile } from '../../schedule/timed-route.js';
import { asciiFloor } from '../../testing/ascii-floor.js';
import { schedulerFor } from '../../testing/scheduler-for.js';
import { AMR } from '../../testing/solve.js';
import { verifyPlan } from '../../verify/verify-plan.js';
import { Displacements } from './displacements.js';
import { Repair, type RepairOptions } from './repair.js';

/** Plans robot a, after all the others have taken their solo routes. */
function repairA(drawing: string, options: Partial<RepairOptions> = {}, fixed = false) {
  const scenario = asciiFloor(drawing, { defaults: AMR });
  const { scheduler, router } = schedulerFor(scenario);
  const others = scenario.robots
    .slice(1)
    .map((_, at) => finishProfile(new SpeedProfile(scheduler.soloTrack(at + 1))));
  for (const [at, route] of others.entries()) scheduler.assign(at + 1, route);
  const repair = new Repair(scheduler, router, 0, {
    random: seededRandom(1),
    patience: 0.05,
    heuristicWeight: 1.2,
    tolls: new Displacements(scenario.robots.length).tollsFor(0, 3, () => fixed),
    claimWeight: 1,
    wariness: 1,
    agilities: [],
    ...options,
  });
  return { scenario, scheduler, others, result: runSearch(repair.run()) };
}

describe('repair', () => {
  const barredDoor = `
    ......b#....C
    a......B...A.
    .......#....c`;

  it('displaces the robot that has parked in the only door, and no other', () => {
    expect(repairA(barredDoor).result).toMatchObject({ displaced: [{ robot: 1, isParked: true }] });
  });

  it('names that robot instead, if it must keep its route', () => {
    expect(repairA(barredDoor, {}, true).result).toMatchObject({ blocker: 1 });
  });

  it('goes round a parked robot where there is room', () => {
    const { result } = repairA(`
      ......b......
      a......B...A.
      .............`);
    expect(result).toMatchObject({ displaced: [], isHurried: false });
  });

  it('displaces a moving robot that would trap it', () => {
    const { result } = repairA(`
      ########....
      B.a....b...A
      ########....`);
    expect(result).toMatchObject({ displaced: [{ robot: 1 }] });
  });

  it('hurries out of the way on paper, and the other robot then waits for it', () => {
    const drawing = `
      ##A######
      ##.######
      B.ab.....`;
    const { scenario, scheduler, others, result } = repairA(drawing, { agilities: [100] });
    if ('blocker' in result) throw new Error('It found no route.');
    expect(result).toMatchObject({ displaced: [], isHurried: true });

    const routes = runSearch(retimeByClock([result.timed, ...others])) ?? [];
    expect(routes[1].cost).toBeGreaterThan(others[0].cost);
    const robots = candidateOf(routes, scheduler.solo.costs).build();
    expect(verifyPlan(scenario, { robots }).violations).toEqual([]);
  });
});
