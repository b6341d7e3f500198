import { bodyOf, poseAlong, seededRandom, type Pose, type Robot } from '@fleetweave/core';
import { expect, it } from 'vitest';
import { asciiFloor } from '../../testing/ascii-floor.js';
import { gapBetween, stridesStayApart } from './stay-apart.js';
import { strideOf, type Stride } from './stride.js';

const [DISC] = asciiFloor('a').robots;
const ROD: Robot = {
  ...DISC,
  shape: {
    kind: 'polygon',
    points: [
      [-0.1, -0.02],
      [1, -0.02],
      [1, 0.02],
      [-0.1, 0.02],
    ],
  },
};
const ROBOTS = [DISC, ROD].flatMap((robot): Robot[] => [
  robot,
  { ...robot, drive: 'differential' },
  { ...robot, drive: 'car', minTurnRadius: 0.6 },
]);

function poseAt({ start, legs }: Stride, moment: number): Pose {
  const leg = legs.findLast(({ from }) => from <= moment);
  return leg ? poseAlong(leg.motion, (moment - leg.from) / (leg.until - leg.from)) : start;
}

it('agrees with dense sampling for every pairing of drive and shape', () => {
  const random = seededRandom(1);
  const drawPose = (): Pose => ({ x: 3 * random(), y: 3 * random(), theta: 7 * random() });
  const verdicts = { apart: 0, colliding: 0 };
  for (let run = 0; run < 720; run++) {
    const robots = [ROBOTS[run % 6], ROBOTS[Math.floor(run / 6) % 6]];
    const [a, b] = robots.map(bodyOf);
    const [ofA, ofB] = robots.map((robot) => strideOf(robot, drawPose(), drawPose()));
    const spare = 0.1 * random();
    const gaps = Array.from({ length: 801 }, (_, at) =>
      gapBetween(a, poseAt(ofA, at / 800), b, poseAt(ofB, at / 800)),
    );
    if (gaps[0] < spare) continue;
    const isApart = stridesStayApart({ a, b, spare }, ofA, ofB);
    if (isApart) expect(Math.min(...gaps)).toBeGreaterThanOrEqual(spare - 1e-9);
    else expect(Math.min(...gaps)).toBeLessThan(spare + 0.02);
    verdicts[isApart ? 'apart' : 'colliding']++;
  }
  expect(Math.min(verdicts.apart, verdicts.colliding)).toBeGreaterThan(100);
});

it('tells a graze of a micron from a miss, for discs on lines', () => {
  const pair = { a: bodyOf(DISC), b: bodyOf(DISC), spare: 0 };
  const along = (from: number, y: number) => strideOf(DISC, { x: from, y, theta: 0 }, { x: -from, y });
  expect(stridesStayApart(pair, along(-50, 0), along(70, 0.7 - 1e-6))).toBe(false);
  expect(stridesStayApart(pair, along(-50, 0), along(70, 0.7 + 1e-6))).toBe(true);
});
