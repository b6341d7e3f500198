import type { Point, ScenarioSpec } from '@fleetweave/core';

const BLOCKS = 9;
/** In metres. Lanes are 2 m long. */
const [WIDTH, DEPTH] = [8, 6];

/**
 * A warehouse of 9 by 9 racks, each with three parking places on one side and three stations on the other. With
 * lanes, the aisles are one-way, in alternate directions.
 */
export function busySite(robots: number, hasLanes: boolean): ScenarioSpec & { readonly parking: string[] } {
  const nodes: Record<string, Point> = {};
  const edges: { from: string; to: string; twoWay?: boolean }[] = [];
  const node = (x: number, y: number): string => {
    nodes[`${x}_${y}`] = [x, y];
    return `${x}_${y}`;
  };
  const lane = (from: string, to: string, isForward: boolean): void => {
    edges.push(isForward ? { from, to } : { from: to, to: from });
  };
  for (let aisle = 0; aisle <= BLOCKS; aisle++) {
    const [x, y] = [aisle * WIDTH, aisle * DEPTH];
    for (let at = 0; at < BLOCKS * WIDTH; at += 2) lane(node(at, y), node(at + 2, y), aisle % 2 === 0);
    for (let at = 0; at < BLOCKS * DEPTH; at += 2) lane(node(x, at), node(x, at + 2), aisle % 2 === 1);
  }

  const stations: Record<string, Point> = {};
  const parking: string[] = [];
  const obstacles: { polygon: Point[] }[] = [];
  for (let block = 0; block < BLOCKS ** 2; block++) {
    const [x, y] = [(block % BLOCKS) * WIDTH, Math.floor(block / BLOCKS) * DEPTH];
    const rack: Point[] = [
      [1.5, 2.8],
      [6.5, 2.8],
      [6.5, 3.2],
      [1.5, 3.2],
    ];
    obstacles.push({ polygon: rack.map(([dx, dy]) => [x + dx, y + dy]) });
    for (const bay of [x + 2, x + 4, x + 6]) {
      const [park, station] = [node(bay, y + 2), node(bay, y + 4)];
      edges.push({ from: node(bay, y), to: park, twoWay: true });
      edges.push({ from: node(bay, y + DEPTH), to: station, twoWay: true });
      parking.push(park);
      for (const name of [park, station]) stations[name] = nodes[name];
    }
  }
  return {
    version: 1,
    map: { bounds: [-2, -2, BLOCKS * WIDTH + 2, BLOCKS * DEPTH + 2], obstacles },
    ...(hasLanes && { lanes: { nodes, edges } }),
    defaults: {
      radius: 0.35,
      margin: 0.1,
      drive: 'differential',
      maxSpeed: 1.5,
      maxAccel: 1,
      maxTurnRate: 2,
    },
    robots: parking.slice(0, robots).map((name, at) => ({ id: `agv-${at}`, start: nodes[name] })),
    stations,
    parking,
  };
}
