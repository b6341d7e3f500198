import { defineScenario, type LanesSpec, type Random, type RobotSpec, type Scenario } from '@fleetweave/core';
import { randomIndex, shuffle } from '@fleetweave/core/internal';

const PITCH = 3;
const BOX = [
  [0.6, 0.3],
  [-0.6, 0.3],
  [-0.6, -0.3],
  [0.6, -0.3],
];
const KINDS: readonly RobotSpec[] = [
  { radius: 0.35 },
  { radius: 0.3, maxAccel: 1, maxSpeed: 2, margin: 0.05 },
  { radius: 0.4, drive: 'differential', maxSpeed: 1.5, maxAccel: 1, maxTurnRate: 2 },
  { radius: 0.3, drive: 'differential', reverse: false, maxTurnRate: 1 },
  { footprint: BOX, drive: 'differential', maxAccel: 0.7, maxTurnRate: 1 },
  { footprint: BOX, drive: 'differential', reverse: false },
  { footprint: BOX, maxAccel: 1, maxTurnRate: 1.5 },
];

/** A crooked grid of lanes of every sort, some missing, with a mixed fleet. It need not be solvable. */
export function randomLaneSite(random: Random, side: number, fleetSize: number): Scenario {
  const [turn, jitter] = [2 * Math.PI * random(), [0, 0.1, 0.8][randomIndex(random, 3)]];
  const near = (column: number, row: number, spread: number): number[] => {
    const [x, y] = [column, row].map((at) => PITCH * at + spread * (random() - 0.5));
    return [x * Math.cos(turn) - y * Math.sin(turn), x * Math.sin(turn) + y * Math.cos(turn)];
  };
  const nodes: Record<string, number[]> = {};
  const edges: LanesSpec['edges'][number][] = [];
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) {
      nodes[`${column},${row}`] = near(column, row, jitter);
      for (const [otherColumn, otherRow] of [
        [column - 1, row],
        [column, row - 1],
      ]) {
        if (otherColumn < 0 || otherRow < 0 || random() < 0.1) continue;
        const [from, to] = shuffle(random, [`${column},${row}`, `${otherColumn},${otherRow}`]);
        edges.push({
          from,
          to,
          twoWay: random() < 0.8,
          ...(random() < 0.25 && { via: [near((column + otherColumn) / 2, (row + otherRow) / 2, 1)] }),
          ...(random() < 0.3 && { maxSpeed: 0.3 + random() }),
          ...(random() < 0.1 && { barred: [`r${randomIndex(random, fleetSize)}`] }),
        });
      }
    }
  }
  const [starts, goals] = [0, 1].map(() => shuffle(random, Object.keys(nodes)).slice(0, fleetSize));
  const robots = starts.map((start, at): RobotSpec => {
    const isIdle = random() < 0.2 && !goals.includes(start);
    const kind = KINDS[randomIndex(random, KINDS.length)];
    if (isIdle) return { id: `r${at}`, ...kind, start };
    return {
      id: `r${at}`,
      ...kind,
      start: [start, 6 * random()],
      goal: random() < 0.3 ? [goals[at], 6 * random()] : goals[at],
    };
  });
  return defineScenario({ lanes: { nodes, edges }, robots });
}
