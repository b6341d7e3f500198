import { seededRandom, type Point, type ScenarioSpec } from '@fleetweave/core';

/**
 * Ten robots in two halls, each a one-way ring, joined by a single lane that is driven both ways.
 *
 *     P - o < o - S       S - o < o - P
 *         v   ^               v   ^
 *     P - o   o ----- o ----- o   o - P       P: parking (five a hall)
 *         v   ^               v   ^           S: stations (four a hall)
 *     P - o > o - S       S - o > o - P
 */
export function twoHalls(): ScenarioSpec {
  const nodes: Record<string, Point> = { bridge: [0, 0] };
  const edges: { from: string; to: string; twoWay?: boolean }[] = [];
  const rows = [0, 1, 2, 3, 4];
  for (const [hall, side] of Object.entries({ west: -1, east: 1 })) {
    const ring = [...rows.map((row) => `${hall}-in-${row}`), ...rows.map((row) => `${hall}-out-${4 - row}`)];
    edges.push(...ring.map((from, at) => ({ from, to: ring[(at + 1) % ring.length] })));
    for (const row of rows) {
      const y = 2 * row - 4;
      const station = row === 2 ? 'bridge' : `${hall}-${row}`;
      nodes[station] ??= [2 * side, y];
      nodes[`${hall}-in-${row}`] = [4 * side, y];
      nodes[`${hall}-out-${row}`] = [6 * side, y];
      nodes[`${hall}-park-${row}`] = [8 * side, y];
      edges.push({ from: `${hall}-in-${row}`, to: station, twoWay: true });
      edges.push({ from: `${hall}-out-${row}`, to: `${hall}-park-${row}`, twoWay: true });
    }
  }
  const parking = Object.keys(nodes).filter((id) => id.includes('park'));
  const stations = Object.keys(nodes).filter((id) => /^\w+-\d$/.test(id));
  return {
    version: 1,
    lanes: { nodes, edges },
    defaults: { radius: 0.4, margin: 0.1, drive: 'differential', maxSpeed: 2, maxAccel: 2, maxTurnRate: 3 },
    robots: parking.map((start, at) => ({ id: `agv-${at}`, start })),
    stations: Object.fromEntries([...stations, ...parking].map((id) => [id, id])),
    parking,
  };
}

export interface HallTask {
  readonly id: string;
  readonly pickup: string;
  readonly dropoff: string;
  readonly dwell: number;
}

/** Tasks that each cross the single lane, in turn one way and the other. */
export function crossings(count: number): HallTask[] {
  const random = seededRandom(1);
  const stationIn = (hall: number): string =>
    `${['west', 'east'][hall % 2]}-${[0, 1, 3, 4][Math.floor(4 * random())]}`;
  return Array.from({ length: count }, (_, at) => ({
    id: `t${at}`,
    pickup: stationIn(at),
    dropoff: stationIn(at + 1),
    dwell: 1,
  }));
}
