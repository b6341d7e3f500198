import { defineScenario, gridToWorld, type Goal, type GridMap, type Scenario } from '@fleetweave/core';
import { LIMITS, type Field } from '@fleetweave/core/internal';
import type { DataDocument } from '../text/document.js';
import { checkLimitIn, errorAt, quoted, within, type Source } from '../text/source.js';
import { linesOf, type TextFile } from '../text/text-file.js';
import { BENCHMARK_ROBOT, firstRobots } from './benchmark-robots.js';

/** A list of agents or tasks: the free cells that it names, and the line on which each stands. */
export interface Locations {
  readonly file: string;
  readonly places: readonly Goal[];
  readonly lines: readonly number[];
}

export function isLeagueInstance(root: Field): boolean {
  return root.get('mapFile').isGiven || root.get('agentFile').isGiven;
}

/** A League of Robot Runners instance. The robots' ids are "0", "1", ..., and its tasks become `goals`. */
export function leagueScenario(
  document: DataDocument,
  map: GridMap,
  agents: Locations,
  tasks: Locations,
  count?: number,
): Scenario {
  const listed = agents.places.length;
  const team = within(document, () => {
    const size = document.root
      .get('teamSize')
      .optional?.number(
        `a whole number from 1 to the ${listed} in ${agents.file}`,
        (value) => Number.isInteger(value) && value > 0 && value <= listed,
      );
    return firstRobots(agents.places.slice(0, size), count);
  });
  const robots = team.map(({ x, y }, id) => ({ id, start: [x, y] }));
  const source: Source = { file: agents.file, lineOf: ([, robot]) => agents.lines.at(Number(robot)) };
  const scenario = within(source, () => defineScenario({ map, defaults: BENCHMARK_ROBOT, robots }));
  // There may be half a million goals, and they are known to be free.
  return { ...scenario, goals: tasks.places };
}

/** Where an instance asks for other rules than those that it is run by. */
export function leagueNotices({ root }: DataDocument, { lines }: Locations): string[] {
  const { value: strategy = 'roundrobin' } = root.get('taskAssignmentStrategy');
  const { value: revealed = 1 } = root.get('numTasksReveal');
  return [
    ...(strategy === 'roundrobin'
      ? []
      : ['Goals are dealt out round robin, whatever taskAssignmentStrategy says.']),
    ...(revealed === 1 || revealed === '1'
      ? []
      : ['Each robot knows only its present goal, whatever numTasksReveal says.']),
    ...(lines.some((line, at) => line === lines[at + 1])
      ? ['Each errand of a task is dealt out as a goal of its own.']
      : []),
  ];
}

/** A count, and then that many lines. A location is `row * width + column`, from the top left. */
export function readLocations(input: TextFile, map: GridMap, kind: 'agent' | 'task'): Locations {
  const { file } = input;
  const limit = kind === 'agent' ? 'robots' : 'entries';
  const known = new Map<string, Goal>();
  const places: Goal[] = [];
  const lines: number[] = [];
  let header: { count: number; line: number } | undefined;
  let rows = 0;
  for (const { text, line } of linesOf(input)) {
    if (text.startsWith('#')) continue;
    if (!header) {
      if (!/^[1-9]\d*$/.test(text))
        throw errorAt(file, line, `Begin with the number of ${kind}s, not ${quoted(text)}.`);
      header = { count: Number(text), line };
      checkLimitIn({ file, lineOf: () => line }, limit, header.count, 'List fewer.');
      continue;
    }
    rows++;
    // A task may list several errands, and an agent may have a heading after its location.
    for (const word of text.split(',', kind === 'agent' ? 1 : LIMITS.entries.most + 1)) {
      const place = known.get(word) ?? placeAt(word.trim(), map, file, line);
      known.set(word, place);
      checkLimitIn(input, limit, places.push(place), 'List fewer.');
      lines.push(line);
    }
  }
  if (!header) throw errorAt(file, undefined, `The file is empty. Begin with the number of ${kind}s.`);
  if (rows === header.count) return { file, places, lines };
  throw errorAt(
    file,
    header.line,
    `The count is ${header.count}, but ${rows} ${kind}s follow. Make them agree.`,
  );
}

function placeAt(word: string, map: GridMap, file: string, line: number): Goal {
  const { width, height, blocked } = map;
  if (!/^\d+$/.test(word) || Number(word) >= width * height) {
    const range = `row * ${width} + column, from 0 to ${width * height - 1}`;
    throw errorAt(file, line, `${quoted(word)} is no location on this map. Give ${range}.`);
  }
  const [row, column] = [Math.floor(Number(word) / width), Number(word) % width];
  if (blocked[(height - 1 - row) * width + column]) {
    throw errorAt(
      file,
      line,
      `Location ${word}, in row ${row} and column ${column}, is a wall. Give a free cell.`,
    );
  }
  const [x, y] = gridToWorld(map, column + 0.5, height - row - 0.5);
  return { x, y };
}
