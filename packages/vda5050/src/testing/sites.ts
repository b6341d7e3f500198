import { defineScenario, type RobotSpec, type Scenario, type ScenarioSpec } from '@fleetweave/core';

export type Ground = 'floor' | 'lanes';

const PLACES = {
  A: [1.5, 1.5],
  B: [1.5, 6.5],
  C: [18.5, 1.5],
  D: [18.5, 6.5],
  west: [5, 4],
  middle: [10, 4],
  east: [15, 4],
  'bay-a': [5, 1],
  'bay-b': [5, 7],
  'bay-c': [15, 1],
  'bay-d': [15, 7],
};
const LANES = ['A west', 'B west', 'west middle', 'middle east', 'east C', 'east D'];
const BAYS = ['bay-a west', 'bay-b west', 'bay-c east', 'bay-d east'];

export const BOX = {
  footprint: [
    [0.5, 0.3],
    [-0.4, 0.3],
    [-0.4, -0.3],
    [0.5, -0.3],
  ],
};

/**
 * Two rooms, joined by a corridor in which no two robots can pass. The robots are a, b, c and d.
 *
 *     B  b  ######  d  D
 *        west    east
 *     A  a  ######  c  C
 */
export function twoRooms(
  ground: Ground,
  robots = 4,
  body: Partial<RobotSpec> = { radius: 0.35 },
  rest: Partial<ScenarioSpec> = {},
): Scenario {
  const wall = (bottom: number, top: number): { polygon: number[][] } => ({
    polygon: [
      [8, bottom],
      [12, bottom],
      [12, top],
      [8, top],
    ],
  });
  const edges = [...LANES, ...BAYS].map((ends) => ({
    from: ends.split(' ')[0],
    to: ends.split(' ')[1],
    twoWay: true,
  }));
  const { A, B, C, D } = PLACES;
  return defineScenario({
    map: { bounds: [0, 0, 20, 8], obstacles: [wall(0, 3.25), wall(4.75, 8)] },
    ...(ground === 'lanes' && { lanes: { nodes: PLACES, edges } }),
    defaults: { drive: 'differential', maxSpeed: 1.5, maxAccel: 1, maxTurnRate: 2, margin: 0.05, ...body },
    robots: (['a', 'b', 'c', 'd'] as const)
      .slice(0, robots)
      .map((id) => ({ id, start: [...PLACES[`bay-${id}`], Math.PI / 2] })),
    stations: { A, B, C, D },
    ...rest,
  });
}

/** Tasks from words such as "AC", from station A to station C. They are named t0, t1 and so on. */
export function trips(words: string): { id: string; pickup: string; dropoff: string; dwell: number }[] {
  return words.split(' ').map(([pickup, dropoff], at) => ({ id: `t${at}`, pickup, dropoff, dwell: 1 }));
}
