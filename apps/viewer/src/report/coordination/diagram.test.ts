import type { Shape } from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import type { Track } from '../../replay/replay.js';
import { trackOf } from '../../testing/tracks.js';
import { DiagramAxis } from './diagram-axis.js';
import { blockedRegions, routeThrough, type Block } from './diagram.js';

const blocksOf = (across: Track, up: Track) => blockedRegions(new DiagramAxis(across), new DiagramAxis(up));
const areaOf = (blocks: Block[]) =>
  blocks.reduce((sum, { left, right, bottom, top }) => sum + (right - left) * (top - bottom), 0);
const covers = (blocks: Block[], x: number, y: number) =>
  blocks.some(({ left, right, bottom, top }) => left <= x && x <= right && bottom <= y && y <= top);

// prettier-ignore
const PLANK: Shape = { kind: 'polygon', points: [[-2, -0.25], [2, -0.25], [2, 0.25], [-2, 0.25]] };
// prettier-ignore
const [EAST, NORTH] = [[[0, -5, 0], [10, 5, 0]], [[0, 0, -5], [2, 0, -5], [12, 0, 5]]] as const;

describe('blocked regions', () => {
  it('are a disc for two discs that cross squarely, as wide as both bodies and margins', () => {
    const blocks = blocksOf(trackOf('a', EAST), trackOf('b', NORTH, { margin: 0.25 }));
    expect(areaOf(blocks)).toBeCloseTo(Math.PI * 1.25 ** 2, 2);
    expect([covers(blocks, 5, 6.2), covers(blocks, 6, 6)]).toEqual([true, false]);
  });

  it('come from true footprints, not from circles round them', () => {
    const blocks = blocksOf(trackOf('a', EAST, { shape: PLANK }), trackOf('b', NORTH, { shape: PLANK }));
    expect(areaOf(blocks)).toBeCloseTo(8 * 1, 1);
  });

  it('join both ends of the diagram for robots that meet head on in a lane', () => {
    const west = trackOf('b', [
      [0, 5, 0],
      [10, -5, 0],
    ]);
    expect(areaOf(blocksOf(trackOf('a', EAST), west))).toBeCloseTo(10 ** 2 - 9 ** 2, 1);
  });

  it('are absent where bodies only touch', () => {
    expect(
      blocksOf(
        trackOf('a', EAST),
        trackOf('b', [
          [0, 5, 1],
          [10, -5, 1],
        ]),
      ),
    ).toEqual([]);
  });

  it('include what a long body sweeps as it turns on the spot', () => {
    const turning = trackOf(
      'a',
      [
        [0, 0, 0, 0],
        [5, 0, 0, 3],
      ],
      { shape: PLANK },
    );
    const blocks = blocksOf(
      turning,
      trackOf('b', [
        [0, -5, 2],
        [10, 5, 2],
      ]),
    );
    expect([0.01, 3, 6].map((progress) => covers(blocks, progress, 5))).toEqual([false, true, false]);
  });

  it('are found for small robots on long routes', () => {
    const [east, north] = [
      trackOf('a', [
        [0, -1003, 0],
        [9, 1000, 0],
      ]),
      trackOf('b', [
        [0, 0, -701],
        [9, 0, 900],
      ]),
    ];
    expect(covers(blocksOf(east, north), 1003, 701)).toBe(true);
  });

  it('mark the stretch that a robot standing still blocks', () => {
    expect(blocksOf(trackOf('idle', [[0, 0, 0]]), trackOf('b', EAST))).toEqual([
      { left: 0, right: 0, bottom: expect.closeTo(4) as number, top: expect.closeTo(6) as number },
    ]);
  });
});

describe('the route through a diagram', () => {
  it('runs from corner to corner, level while one robot waits, and round the blocked region', () => {
    const tracks = [trackOf('a', EAST), trackOf('b', NORTH)] as const;
    const route = routeThrough(new DiagramAxis(tracks[0]), new DiagramAxis(tracks[1]));
    const blocks = blocksOf(...tracks);
    expect([route.at(0), route.at(-1)].join(' ')).toBe('0,0 10,10');
    expect(route).toContainEqual([2, 0]);
    expect(route.filter(([x, y]) => covers(blocks, x, y))).toEqual([]);
  });

  it('follows arcs and changing speeds', () => {
    const trajectory = [
      { t: 0, x: 2, y: 0, theta: Math.PI / 2, v: 0, curvature: 0.5 },
      { t: 4, x: 0, y: 2, theta: Math.PI },
    ];
    const course = new DiagramAxis({ ...trackOf('a', EAST), trajectory });
    expect(course.progressAt(2)).toBeCloseTo(Math.PI / 4);
    expect(course.poseAt(Math.PI / 2).x).toBeCloseTo(Math.SQRT2);
  });
});
