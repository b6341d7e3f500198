import { poseAlong, seededRandom, type Point } from '@fleetweave/core';
import { LANE_PLAY, pointSegmentDistanceSquared, wrapAngle } from '@fleetweave/core/internal';
import { describe, expect, it } from 'vitest';
import { flowsInto } from '../../model/free-flow.js';
import { lanePath } from './lane-path.js';

const direction = (a: Point, b: Point): number => Math.atan2(b[1] - a[1], b[0] - a[0]);

describe('lanePath', () => {
  it('is smooth, meets its courses, stays near its line, and is the same both ways', () => {
    const random = seededRandom(1);
    for (let trial = 0; trial < 300; trial++) {
      const line: Point[] = [[0, 0]];
      const sway = [0.3, 1, 4][trial % 3];
      for (
        let pieces = 1 + (trial % 5), course = 0;
        pieces > 0;
        pieces--, course += sway * (random() - 0.5)
      ) {
        const [[x, y], length] = [line[line.length - 1], 0.3 + 3 * random() ** 2];
        line.push([x + length * Math.cos(course), y + length * Math.sin(course)]);
      }
      const [from, to] = [line, line.slice(-2)].map(([a, b]) => direction(a, b) + 0.6 * (random() - 0.5));
      const easing = { play: LANE_PLAY, radius: 3 };
      const path = lanePath(line, { ...easing, courses: { from, to } });
      const back = lanePath(line.toReversed(), {
        ...easing,
        courses: { from: to + Math.PI, to: from + Math.PI },
      }).reverse();

      const kinks = [path[0].from.theta - from, path[path.length - 1].to.theta - to];
      expect(Math.max(...kinks.map((kink) => Math.abs(wrapAngle(kink))))).toBeLessThan(1e-9);
      expect(path.slice(1).every((motion, at) => flowsInto(path[at], motion))).toBe(true);
      const strays = path
        .flatMap((motion) => [0, 0.25, 0.5, 0.75].map((fraction) => poseAlong(motion, fraction)))
        .map(({ x, y }) =>
          Math.min(...line.slice(1).map((end, at) => pointSegmentDistanceSquared(x, y, ...line[at], ...end))),
        );
      expect(Math.sqrt(Math.max(...strays))).toBeLessThanOrEqual(LANE_PLAY);
      expect(back).toHaveLength(path.length);
      expect(
        Math.max(...path.map(({ to }, at) => Math.hypot(to.x - back[at].from.x, to.y - back[at].from.y))),
      ).toBeLessThan(1e-9);
    }
  });
});
