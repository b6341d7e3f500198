import { describe, expect, it } from 'vitest';
import { folderWith } from '../testing/folder.js';
import { navGraph } from '../testing/sites.js';
import { draftScenario, type DraftOptions, type ScenarioDraft } from './load-draft.js';
import { loadScenario } from './load-scenario.js';

const LINE = { a: [0, 0], b: [2, 0], c: [4, 0], d: [6, 0], e: [8, 0] } as const;
const BOTH_WAYS = 'ab ba bc cb cd dc de ed';

function draft(site: string, options: DraftOptions = {}): Promise<ScenarioDraft> {
  return draftScenario(folderWith({ site })('site'), options);
}

describe('draftScenario', () => {
  it('never asks two robots to pass each other on a single lane', async () => {
    for (let seed = 1; seed <= 10; seed++) {
      const { robots } = await draft(navGraph(LINE, BOTH_WAYS), { robots: 3, seed });
      const goals = robots
        .toSorted((a, b) => (a.start < b.start ? -1 : 1))
        .map(({ start, goal = start }) => goal);
      expect(goals).toEqual([...new Set(goals)].sort());
      expect(robots.some(({ goal }) => goal)).toBe(true);
    }
  });

  it('starts robots at parking places, and sends none where there is no way back', async () => {
    const { robots, tasks } = await draft(
      navGraph({ ...LINE, b: [2, 0, { is_parking_spot: true }] }, 'ab bc ca cd de'),
    );
    expect(robots).toEqual([{ id: 'robot-1', start: 'b', goal: 'a' }]);
    expect(tasks?.pickups).toEqual(['a', 'c']);
  });

  it('adds stations to a site that has too few, and to a map', async () => {
    const resting = { is_charger: true };
    const { stations } = await draft(navGraph({ a: [0, 0, resting], b: [2, 0, resting] }, 'ab ba'));
    expect(stations).toEqual({ 'at-a': 'a', 'at-b': 'b' });
    const at = folderWith({ 'a.map': `height 4\nwidth 4\nmap\n${'....\n'.repeat(4)}` });
    const onMap = await draftScenario(at('a.map'), { robots: 2 });
    expect([Object.keys(onMap.stations ?? {}).length, onMap.tasks?.count]).toEqual([4, 10]);
  });

  it.each([
    ['ab bc', {}, /never lead back/],
    [BOTH_WAYS, { robots: 4, radius: 1.5 }, /room for only 3 of 4/],
    [BOTH_WAYS, { level: 'L2' }, /level names "L2".*L1/],
  ])('refuses the lanes %s with %j', async (lanes, options, words) => {
    await expect(draft(navGraph(LINE, lanes), options)).rejects.toThrow(words);
  });

  it('lends its robots to a site file that is loaded as a scenario', async () => {
    const notices: string[] = [];
    const path = folderWith({ site: navGraph(LINE, BOTH_WAYS) })('site');
    const { robots, demand } = await loadScenario(path, {
      robots: 2,
      onNotice: (notice) => notices.push(notice),
    });
    expect([robots.length, demand?.count]).toEqual([2, 10]);
    expect(notices).toEqual([expect.stringContaining('fleetweave init')]);
  });
});
