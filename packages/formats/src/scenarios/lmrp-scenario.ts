import { defineScenario, type FloorMap, type GridMap, type Scenario } from '@fleetweave/core';
import type { Field } from '@fleetweave/core/internal';
import { checkCells } from '../maps/image.js';
import { unitGrid } from '../maps/moving-ai-map.js';
import type { DataDocument } from '../text/document.js';
import { within, type Source } from '../text/source.js';
import { BENCHMARK_ROBOT, firstRobots } from './benchmark-robots.js';

export function isLmrpScenario(root: Field): boolean {
  const map = root.get('map');
  return root.get('agents').isGiven && map.isMapping && map.get('dimensions').isGiven;
}

/** A libMultiRobotPlanning instance. Its y points up, so cell [x, y] has its centre at (x + 0.5, y + 0.5). */
export function lmrpScenario(document: DataDocument, count?: number, otherMap?: FloorMap): Scenario {
  const { root, file } = document;
  const source: Source = {
    file,
    lineOf: (field) => document.lineOf(field[0] === 'robots' ? ['agents', ...field.slice(1)] : field),
  };
  return within(source, () => {
    const grid = readGrid(root.get('map'));
    const centre = (field: Field): number[] => readCell(field, grid).map((index) => index + 0.5);
    const robots = firstRobots(root.get('agents').items('a list of agents', 'robots'), count).map(
      (agent, index) => ({
        id: agent.get('name').optional?.text() ?? index,
        start: centre(agent.get('start')),
        goal: centre(agent.get('goal')),
      }),
    );
    return defineScenario({ map: otherMap ?? grid, defaults: BENCHMARK_ROBOT, robots });
  });
}

function readGrid(map: Field): GridMap {
  const dimensions = map.allowKeys(['dimensions', 'obstacles']).get('dimensions');
  const [width, height] = dimensions.coordinates('[width, height]', 2);
  if (![width, height].every((side) => Number.isInteger(side) && side > 0)) {
    dimensions.mustBe('[width, height] in whole cells, above 0');
  }
  checkCells(width, height);
  const grid = unitGrid(width, height, new Uint8Array(width * height));
  for (const obstacle of map.get('obstacles').optional?.items() ?? []) {
    const [x, y] = readCell(obstacle, grid);
    grid.blocked[y * width + x] = 1;
  }
  return grid;
}

function readCell(field: Field, { width, height }: GridMap): number[] {
  const [x, y] = field.point();
  const isCell = Number.isInteger(x) && Number.isInteger(y) && x >= 0 && y >= 0 && x < width && y < height;
  return isCell ? [x, y] : field.mustBe(`a cell from [0, 0] to [${width - 1}, ${height - 1}]`);
}
