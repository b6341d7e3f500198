import {
  defineScenario,
  scatterRobots,
  seededRandom,
  type Point,
  type Scenario,
  type ScenarioSpec,
} from '@fleetweave/core';
import { rectangle } from '@fleetweave/core/internal';

export const BUILT_IN = 'builtin:';

const RADIUS = 0.35;
const FLEET = 32;

/** Floors that need no file. Each seed gives other trips on the same floor. */
export const FLOORS: Readonly<Record<string, (seed: number) => Scenario>> = {
  'passing-bay': passingBay,
  'open-floor': (seed) => withRandomTrips({ bounds: [0, 0, 14, 14] }, seed),
  warehouse: (seed) => withRandomTrips({ bounds: [0, 0, 22, 14], obstacles: racks() }, seed),
};

/** Two robots meet in a lane one robot wide. Only the bay, which is on neither's way, lets them pass. */
function passingBay(seed: number): Scenario {
  const bay = 4 + 6 * seededRandom(seed, 'bay')();
  return defineScenario({
    map: { bounds: [0, 0, 15, 2.2], obstacles: [box(0, 1.1, bay, 2.2), box(bay + 1.1, 1.1, 15, 2.2)] },
    defaults: { radius: RADIUS },
    robots: [
      { id: 'eastbound', start: [0.8, 0.55], goal: [14.2, 0.55] },
      { id: 'westbound', start: [14.2, 0.55], goal: [0.8, 0.55] },
    ],
  });
}

function racks(): { polygon: Point[] }[] {
  return [3, 12].flatMap((x) => [2.5, 6.5, 10.5].map((y) => box(x, y, x + 7, y + 1)));
}

function withRandomTrips(map: ScenarioSpec['map'], seed: number): Scenario {
  const defaults = { radius: RADIUS };
  const floor = defineScenario({ map, defaults, robots: [{ id: 'any', start: [1, 1] }] }).map;
  const trips = scatterRobots(floor, { count: FLEET, radius: RADIUS, random: seededRandom(seed, 'trips') });
  return defineScenario({ map, defaults, robots: trips.map((trip, at) => ({ id: `r${at + 1}`, ...trip })) });
}

function box(left: number, bottom: number, right: number, top: number): { polygon: Point[] } {
  return { polygon: rectangle(left, bottom, right, top) };
}
