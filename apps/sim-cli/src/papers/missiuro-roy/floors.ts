import { defineScenario, type Point, type RobotSpec, type Scenario } from '@fleetweave/core';
import { rectangle } from '@fleetweave/core/internal';

/** The paper's maps were not published. These are built after its descriptions. */

const SURVEYED = 0.02;
const DISC = { radius: 0.3 };

interface Block {
  readonly polygon: readonly Point[];
  readonly sigma: number;
}

export function block(left: number, bottom: number, right: number, top: number, sigma: number): Block {
  return { polygon: rectangle(left, bottom, right, top), sigma };
}

function chevron(x: number, y: number, sigma: number): Block {
  const outline = [
    [-1.8, 0],
    [-1.2, 0],
    [0, 1.5],
    [1.2, 0],
    [1.8, 0],
    [0, 2.3],
  ];
  return { polygon: outline.map(([dx, dy]): Point => [x + dx, y + dy]), sigma };
}

/** Figure 2: the direct way passes over two vague chevrons, and a safe one goes round the benches below them. */
export function laboratory(): Scenario {
  const obstacles = [
    block(4, 10, 16, 12, 0.05),
    chevron(7.5, 6.5, 0.4),
    chevron(12.5, 6.5, 0.4),
    block(4, 3.6, 9.3, 5.6, SURVEYED),
    block(10.7, 3.6, 16, 5.6, SURVEYED),
    block(6, 0, 8, 2, SURVEYED),
    block(12, 0, 14, 2, SURVEYED),
  ];
  return trip([0, 0, 20, 12], obstacles, { ...DISC, start: [1.5, 9], goal: [18.5, 9] });
}

/** Figure 8: two walls across a building, each with a vague door on the direct way and a surveyed one aside. */
export function offices(): Scenario {
  const wall = (x: number): Block[] => [
    block(x, 0, x + 0.6, 2.4, 0.3),
    block(x, 3.6, x + 0.6, 6, 0.3),
    block(x, 5.6, x + 0.6, 8.4, SURVEYED),
    block(x, 9.6, x + 0.6, 12, SURVEYED),
  ];
  return trip([0, 0, 20, 12], [...wall(6), ...wall(13)], { ...DISC, start: [1.5, 2], goal: [18.5, 4] });
}

/** Figure 7: a rectangle that slides and turns must get round the end of a vague obstacle. */
export function bend(length: number): Scenario {
  const footprint = rectangle(-length / 2, -0.25, length / 2, 0.25);
  const obstacles = [block(4, 0, 6, 6, 0.5), block(0, 9.5, 10, 10, SURVEYED)];
  return trip([0, 0, 10, 10], obstacles, {
    footprint,
    start: [1.5, 2, Math.PI / 2],
    goal: [8.5, 2, -Math.PI / 2],
  });
}

function trip(bounds: number[], obstacles: Block[], robot: RobotSpec): Scenario {
  return defineScenario({ map: { bounds, obstacles }, robots: [{ id: 'robot', ...robot }] });
}
