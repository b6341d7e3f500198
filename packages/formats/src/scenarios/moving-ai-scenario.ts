import { defineScenario, gridToWorld, type GridMap, type Scenario } from '@fleetweave/core';
import { checkLimitIn, errorAt, within, type Source } from '../text/source.js';
import { linesOf, type Line, type TextFile } from '../text/text-file.js';
import { BENCHMARK_ROBOT, firstRobots } from './benchmark-robots.js';

/** Cells count from the top left. */
export interface ScenRow {
  readonly line: number;
  readonly mapName: string;
  readonly width: number;
  readonly height: number;
  readonly start: readonly [column: number, row: number];
  readonly goal: readonly [column: number, row: number];
}

/** Bucket, map (whose name may hold spaces), six whole numbers, and a length that is of no use for four moves. */
const ROW = /^\S+\s+(\S|\S.*?\S)\s+(\d+)\s+(\d+)\s+(\d+)\s+(\d+)\s+(\d+)\s+(\d+)\s+\S+$/;
/** In characters: room for the longest path, and the numbers. */
const LONGEST_ROW = 5000;
const COLUMNS = 'bucket, map, width, height, start column, start row, goal column, goal row, length';

/** The first rows of a MovingAI `.scen` (Stern et al., 2019). */
export function readScenRows(input: TextFile, robots?: number): ScenRow[] {
  const lines: Line[] = [];
  for (const line of linesOf(input)) {
    if (/^(version\b|#)/i.test(line.text)) continue;
    checkLimitIn(input, 'robots', lines.push(line), 'Take only the first, with `robots`.');
    if (lines.length === robots) break;
  }
  return within(input, () => firstRobots(lines, robots)).map(({ text, line }) => {
    const match = text.length > LONGEST_ROW ? null : ROW.exec(text.replaceAll('"', ''));
    if (!match) {
      const problem = `A row needs nine columns, parted by tabs or spaces, with whole numbers for cells: ${COLUMNS}.`;
      throw errorAt(input.file, line, problem);
    }
    const [width, height, startColumn, startRow, goalColumn, goalRow] = match.slice(2).map(Number);
    return {
      line,
      mapName: match[1],
      width,
      height,
      start: [startColumn, startRow],
      goal: [goalColumn, goalRow],
    };
  });
}

/** The robots' ids are "0", "1", ... */
export function scenarioOfRows(rows: readonly ScenRow[], map: GridMap, file: string): Scenario {
  const misfit = rows.find(({ width, height }) => width !== map.width || height !== map.height);
  if (misfit) {
    const sizes = `${misfit.width} x ${misfit.height} cells, but the map has ${map.width} x ${map.height}`;
    throw errorAt(file, misfit.line, `This row is for a map of ${sizes}. Use the map that it was made for.`);
  }
  const centre = ([column, row]: ScenRow['start']): readonly number[] =>
    gridToWorld(map, column + 0.5, map.height - row - 0.5);
  const robots = rows.map(({ start, goal }, id) => ({ id, start: centre(start), goal: centre(goal) }));
  const source: Source = { file, lineOf: ([, robot]) => rows.at(Number(robot))?.line };
  return within(source, () => defineScenario({ map, defaults: BENCHMARK_ROBOT, robots }));
}
