import { describe, expect, it } from 'vitest';
import { armChecker } from '../arms/arm-checker.js';
import { bodyOf } from '../bodies/body.js';
import { rectangle } from '../geometry/polygon.js';
import { InputError } from '../input-error.js';
import { isUncertain, type FloorMap, type GridMap } from '../maps/floor-map.js';
import { indexFloor, type Floor } from '../maps/floor.js';
import { defineMap } from '../model/define-map.js';
import { Field } from '../model/field.js';
import type { Shape } from '../model/robot.js';
import { seededRandom } from '../random.js';
import { bodyChecker } from '../spaces/body-checker.js';
import type { Checker, State } from '../spaces/space.js';
import { driveChecker } from '../steering/drive-space.js';
import { crashRate } from './crash-rate.js';
import { drawWorld } from './draw-world.js';
import { normalBelow } from './gaussian.js';
import { armRisk, bodyRisk, type Risk } from './risk.js';

const DISC: Shape = { kind: 'disc', radius: 0.3 };
const PLANK: Shape = {
  kind: 'polygon',
  points: [
    [-0.6, -0.2],
    [0.6, -0.2],
    [0.6, 0.2],
    [-0.6, 0.2],
  ],
};
const at = (...values: number[]): State => Float64Array.from(values);
const mapOf = (...obstacles: object[]): FloorMap =>
  defineMap(new Field({ bounds: [-60, -60, 60, 60], obstacles }));

/** Half-metre cells, as they look. */
function gridOf(rows: string[], sigma: number, theta = 0): GridMap {
  const blocked = Uint8Array.from(rows.toReversed().join(''), (cell) => Number(cell === '#'));
  const origin = { x: 0, y: 0, theta };
  return {
    kind: 'grid',
    width: rows[0].length,
    height: rows.length,
    resolution: 0.5,
    origin,
    blocked,
    sigma,
  };
}

describe('at a straight wall', () => {
  it('knows the normal distribution', () => {
    expect([-3, -1, 0, 1.959964].map((z) => Number(normalBelow(z).toFixed(6)))).toEqual([
      0.00135, 0.158655, 0.5, 0.975,
    ]);
  });

  it.each([0, 0.25, 0.5])('agrees with the closed form, %d of the way between unlike corners', (share) => {
    const covariances = [
      [1, 0, 1],
      [1, 0, 1],
      [0.5, 0.1, 0.09],
      [0.02, -0.01, 0.04],
    ];
    const risk = bodyRisk(
      mapOf({ polygon: rectangle(-50, -20, 50, 0), covariances }),
      { shape: DISC },
      { worlds: 20_000 },
    );
    const deviation = Math.hypot(0.2 * (1 - share), 0.3 * share);
    for (const gap of [0, 0.1, 0.3]) {
      const state = at(-50 + 100 * share, 0.3 + gap);
      expect(risk.estimateAt(state)).toBeCloseTo(normalBelow(-gap / deviation), 9);
      if (share > 0) expect(Math.abs(risk.simulateAt(state) - risk.estimateAt(state))).toBeLessThan(0.012);
    }
  });

  it('measures from the nearest corner of a turned rectangle', () => {
    const risk = bodyRisk(mapOf({ polygon: rectangle(-50, -20, 50, 0), sigma: 0.2 }), { shape: PLANK });
    const drop = 0.6 * Math.sin(0.5) + 0.2 * Math.cos(0.5);
    expect(risk.estimateAt(at(0, drop + 0.1, 0.5))).toBeCloseTo(normalBelow(-0.1 / (0.2 * Math.SQRT1_2)), 4);
  });

  it("shifts an occupancy map's obstacle as a whole, so that driving along it adds no risk", () => {
    const map = gridOf(['............', '............', '............', '.##########.', '............'], 0.1);
    const risk = bodyRisk(map, { shape: DISC }, { worlds: 20_000 });
    expect(risk.estimateAt(at(3, 1.4))).toBeCloseTo(normalBelow(-1), 9);
    expect(risk.simulateAlong(at(1.5, 1.4), at(4.5, 1.4))).toBe(risk.simulateAt(at(3, 1.4)));
    expect(Math.abs(risk.simulateAt(at(3, 1.4)) - normalBelow(-1))).toBeLessThan(0.01);
  });

  it('takes obstacles, and the links of an arm, to be independent', () => {
    const walls = [rectangle(-50, -20, 50, -0.4), rectangle(-50, 0.4, 50, 20)].map((polygon) => ({
      polygon,
      sigma: 0.2,
    }));
    const one = normalBelow(-0.1 / (0.2 * Math.SQRT1_2));
    expect(bodyRisk(mapOf(...walls), { shape: DISC }).estimateAt(at(0, 0))).toBeCloseTo(
      1 - (1 - one) ** 2,
      9,
    );
    const arm = { base: [-0.01, 0], radius: 0.3, links: [{ length: 0.01 }, { length: 0.01 }] } as const;
    expect(armRisk(mapOf(walls[0]), arm).estimateAt(at(0, 0))).toBeCloseTo(1 - (1 - one) ** 2, 5);
  });
});

describe('Monte Carlo gives the crash rate of whole drawn maps', () => {
  const shapes = mapOf(
    {
      polygon: [
        [2, 1],
        [4, 1],
        [4, 3],
        [3, 1.6],
        [2, 3],
      ],
      sigma: 0.25,
    },
    { polygon: rectangle(2, -0.8, 2.05, -0.6), covariances: Array(4).fill([0.01, 0.02, 0.09]) },
    { circle: { center: [5, -0.9], radius: 0.3 }, sigma: 0.2 },
  );
  const cells = gridOf(
    ['.........', '..##.....', '....#....', '.........', '.........', '...###...', '.........'],
    0.15,
    0.2,
  );
  const car = { drive: 'car', reverse: false, minTurnRadius: 1 } as const;
  const arm = { base: [3, -1], radius: 0.05, links: [{ length: 1 }, { length: 0.7 }] } as const;
  const speck: Shape = { kind: 'disc', radius: 0.01 };
  const sliding = (shape: Shape) => (floor: Floor) => bodyChecker(floor, bodyOf({ shape, margin: 0 }));
  const cases: [string, FloorMap, Risk, (floor: Floor) => Checker, State[]][] = [
    ['a disc', shapes, bodyRisk(shapes, { shape: DISC }), sliding(DISC), [at(0, 0), at(3, 0.3), at(6, -0.3)]],
    [
      'a speck that a wall may pass over',
      shapes,
      bodyRisk(shapes, { shape: speck }),
      sliding(speck),
      [at(3, 0.9)],
    ],
    [
      'a turning plank',
      shapes,
      bodyRisk(shapes, { shape: PLANK }),
      sliding(PLANK),
      [at(0, 0, 0), at(4, 0.15, 1.5)],
    ],
    [
      'a car',
      shapes,
      bodyRisk(shapes, { shape: PLANK, steering: car }),
      (floor) => driveChecker(floor, bodyOf({ shape: PLANK, margin: 0 }), car),
      [at(0, -1, 1.5), at(5, 0.2, 0)],
    ],
    ['an arm', shapes, armRisk(shapes, arm), (floor) => armChecker(floor, arm), [at(0.9, 0.3), at(2, -0.2)]],
    [
      'a disc among turned cells',
      cells,
      bodyRisk(cells, { shape: DISC }),
      sliding(DISC),
      [at(0.5, 1.6), at(3.5, 2.2)],
    ],
  ];

  it.each(cases)('for %s', (_, map, risk, checkerOn, path) => {
    const survives = (checker: Checker): boolean =>
      path.every((state, step) => checker.isMotionFree(path[Math.max(0, step - 1)], state));
    expect(survives(checkerOn(indexFloor(map)))).toBe(true);
    const random = seededRandom(1);
    const worlds = Array.from({ length: 1200 }, () => indexFloor(drawWorld(map, random)));
    const rate = worlds.filter((floor) => !survives(checkerOn(floor))).length / worlds.length;
    expect(rate).toBeGreaterThan(0.1);
    expect(Math.abs(risk.assess(path, 6000).probability - rate)).toBeLessThan(0.04);
  });

  it('in other worlds than the planner has, whatever the order of the questions', () => {
    const [first, second] = [1, 2].map(() => bodyRisk(shapes, { shape: DISC }));
    const path = [at(0, 0), at(6, 0.3)] as const;
    second.simulateAt(at(5, -0.2));
    expect(second.crashesAlong(...path)).toEqual(first.crashesAlong(...path));
    expect(first.assess(path).probability).not.toBe(first.crashesAlong(...path).size / first.worlds);
  });
});

it('never blames a corner that is certain, even for a body that touches it', () => {
  const door = {
    polygon: [
      [0, 0],
      [-0.1, -5],
      [0.1, -5],
    ],
    covariances: [
      [0, 0, 0],
      [0.04, 0, 0],
      [0.04, 0, 0],
    ],
  };
  const risk = bodyRisk(mapOf(door), { shape: PLANK });
  expect(risk.simulateAlong(at(-3, 0.2, 0), at(3, 0.2, 0))).toBe(0);
  expect(risk.estimateAt(at(0, 0.2, 0))).toBe(0);
});

it("gives Wilson's interval", () => {
  expect(crashRate(10, 100).interval.map((end) => end.toFixed(4))).toEqual(['0.0552', '0.1744']);
  expect(crashRate(0, 100).interval.map((end) => end.toFixed(4))).toEqual(['0.0000', '0.0370']);
});

describe('the keys', () => {
  const polygon = rectangle(0, 0, 1, 1);

  it('leave the certain map when every deviation is 0', () => {
    const circle = { center: [5, 5], radius: 1 };
    const zeros = mapOf(
      { polygon, sigma: 0 },
      { polygon, covariances: Array(4).fill([0, 0, 0]) },
      { circle, sigma: 0 },
    );
    expect(zeros).toStrictEqual(mapOf({ polygon }, { polygon }, { circle }));
    expect([zeros, defineMap(new Field(gridOf(['.#'], 0)))].map(isUncertain)).toEqual([false, false]);
  });

  it('drop the covariance of a repeated corner, and can be read again', () => {
    const covariances = [1, 2, 3, 4, 5].map((variance) => [variance, 0, variance]);
    const map = mapOf({ polygon: polygon.toSpliced(1, 0, [1, 0]), covariances });
    expect(map).toMatchObject({ obstacles: [{ polygon, covariances: covariances.toSpliced(1, 1) }] });
    expect(defineMap(new Field(map))).toEqual(map);
  });

  it.each([
    [{ covariances: Array(4).fill([1, 2, 1]) }, /covariances\[0\] must be a covariance/],
    [{ covariances: Array(4).fill([-1, 0, -1]) }, /covariances\[0\] must be a covariance/],
    [{ covariances: Array(3).fill([1, 0, 1]) }, /3 entries for 4 corners/],
    [{ sigma: -0.1 }, /sigma must be a number, 0 or more/],
    [{ sigma: 1e200 }, /sigma must be a standard deviation/],
  ])('refuse %j', (keys, message) => {
    expect(() => mapOf({ polygon, ...keys })).toThrow(message);
  });

  it('refuse a cost or a count that makes no sense', () => {
    for (const options of [{ collisionCost: -1 }, { collisionCost: () => NaN }, { worlds: 0 }]) {
      expect(() => bodyRisk(mapOf(), { shape: DISC }, options)).toThrow(InputError);
    }
  });
});
