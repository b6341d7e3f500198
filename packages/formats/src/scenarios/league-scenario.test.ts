import type { Scenario } from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import { loadScenario, type LoadOptions } from '../files/load-scenario.js';
import { folderWith } from '../testing/folder.js';

const INSTANCE = { mapFile: 'maps/a.map', agentFile: 'a.agents', teamSize: 2, taskFile: 'a.tasks' };

function load(files: Record<string, string>, keys = {}, options: LoadOptions = {}): Promise<Scenario> {
  const at = folderWith({
    'a.json': JSON.stringify({ ...INSTANCE, ...keys }),
    'maps/a.map': 'type octile\nheight 2\nwidth 3\nmap\nE.@\n.S.',
    'a.agents': '# version for 2024\r\n3\r\n0\r\n5\r\n3',
    'a.tasks': '2\n1\n4\n',
    ...files,
  });
  return loadScenario(at('a.json'), options);
}

describe('a League of Robot Runners instance', () => {
  it('gives its team, and its tasks as goals, counting cells from the top left', async () => {
    const { robots, goals } = await load({});
    expect(robots.map(({ id, start }) => [id, start.x, start.y])).toEqual([
      ['0', 0.5, 1.5],
      ['1', 2.5, 0.5],
    ]);
    expect(goals).toEqual([
      { x: 1.5, y: 1.5 },
      { x: 1.5, y: 0.5 },
    ]);
    expect((await load({}, {}, { robots: 1 })).robots).toHaveLength(1);
  });

  it('tells of each rule that it does not follow', async () => {
    const notices: string[] = [];
    const rules = { version: '2024 LoRR', numTasksReveal: 1.5, taskAssignmentStrategy: 'greedy' };
    const { goals } = await load({ 'a.tasks': '1\n1,4,3' }, rules, {
      onNotice: (notice) => notices.push(notice),
    });
    expect([goals?.length, notices.length]).toEqual([3, 3]);
  });

  it.each([
    [{ 'a.tasks': '2\n1\n2' }, {}, /a.tasks:3: Location 2, in row 0 and column 2, is a wall/],
    [{ 'a.tasks': '1\n6' }, {}, /a.tasks:2: "6" is no location/],
    [{ 'a.tasks': '3\n1\n4' }, {}, /a.tasks:1: The count is 3, but 2 tasks follow/],
    [{ 'a.agents': '2\n1\n1' }, {}, /a.agents:3: .*overlaps/],
    [{}, { teamSize: 4 }, /teamSize must be a whole number from 1 to the 3/],
    [{}, { taskFile: undefined }, /taskFile is missing/],
  ])('refuses %j %j', async (files, keys, words) => {
    await expect(load(files, keys)).rejects.toThrow(words);
  });
});
