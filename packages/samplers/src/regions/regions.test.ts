import { euclideanSpace, se2Space, se3Space, seededRandom, type State } from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import { drawFrom, emptyCube, shareOf, type Scene } from '../testing/draw.js';
import { DISC, PLANK, ROD } from '../testing/scenes.js';
import { insideBall } from './ball.js';
import { Boost } from './boost.js';
import { hybrid, hybridDraws } from './hybrid.js';
import { ratiosOf } from './ratios.js';
import { RegionSampling, type RegionOptions } from './region-sampling.js';
import { buildRegions, regionAround } from './region.js';
import { SampleSet, type SampleType } from './sample-set.js';

const settingOf = (scene: Scene, seed = 1) => ({ ...scene, random: seededRandom(seed) });
const squareWhere = (isFree: (state: State) => boolean): Scene => ({
  space: euclideanSpace([0, 0], [1, 1]),
  checker: { isFree, isMotionFree: () => true },
});
const isInCorridor = ([x]: State) => Math.abs(x - 5) < 1;

function learned(scene: Scene, options?: RegionOptions, seed = 1) {
  const samples = new SampleSet(scene.space);
  const sampling = new RegionSampling(settingOf(scene, seed), samples, options);
  /** Returns the numbers of the new samples that no boost added. */
  const grow = (count: number): number[] => {
    const first = samples.size;
    while (samples.size < first + count || sampling.isBoosting) sampling.attempt();
    return [...samples.types.keys()].filter((sample) => sample >= first && !samples.boosted.has(sample));
  };
  grow(500);
  sampling.learnRegions();
  grow(0);
  const countOf = (among: number[], type: SampleType) =>
    among.filter((at) => samples.types[at] === type).length;
  return { samples, sampling, grow, countOf };
}

describe('hybrid sampling', () => {
  it.each([
    ['uniform', [true]],
    ['gaussian', [false, true]],
    ['bridge', [false, false, true]],
    [undefined, [false, false, false]],
  ])('gives %s when the checks say %j, and keeps the last state checked', (type, answers) => {
    const asked: State[] = [];
    const out = new Float64Array(2);
    expect(hybridDraws(settingOf(squareWhere((state) => answers[asked.push(state.slice()) - 1])))(out)).toBe(
      type,
    );
    expect([asked.length, asked.at(-1)]).toEqual([answers.length, out]);
    if (asked.length === 3) expect(2 * out[0]).toBeCloseTo(asked[0][0] + asked[1][0], 12);
  });

  it.each([DISC, PLANK, ROD])('is a sampler of free states in any space', (scene) => {
    const states = drawFrom(hybrid(), scene, 100);
    expect(states.length).toBeGreaterThan(30);
    expect(states.every((state) => scene.checker.isFree(state))).toBe(true);
  });

  it('counts one blocked state for a Gaussian sample, two for a bridge and three for a failure', () => {
    expect(ratiosOf({ uniform: 20, gaussian: 10, bridge: 5, failed: 15 })).toEqual({
      freeRatio: 35 / 100,
      buRatio: 0.25,
      guRatio: 0.5,
    });
    const nothing = ratiosOf({ uniform: 0, gaussian: 0, bridge: 0, failed: 0 });
    expect(Object.values(nothing)).toEqual([0, 0, 0]);
  });
});

describe('regions', () => {
  it('cover every sample, and are centred on the ends, then bridge, then Gaussian samples', () => {
    const samples = new SampleSet(euclideanSpace([0], [100]));
    const clusters = ['uniform', 'gaussian', 'bridge', 'goal', 'start'] as const;
    for (const [at, type] of clusters.entries()) {
      for (const offset of [1, 2, 7]) samples.add(Float64Array.of(20 * at + offset), 'uniform');
      samples.add(Float64Array.of(20 * at), type);
    }
    const regions = buildRegions(samples, 3);
    expect(regions.map(({ centreType }) => centreType)).toEqual(clusters.toReversed());
    expect(new Set(regions.flatMap(({ members }) => members)).size).toBe(samples.size);
    expect(regions[2]).toMatchObject({
      radius: 7,
      medianRadius: 2,
      counts: { uniform: 3, gaussian: 0, bridge: 1 },
    });
  });

  it.each([
    ['SE(2)', se2Space([-500, -500, 500, 500]), [400, 0, 3], ([, , theta]: State) => theta < 0],
    [
      'SE(3)',
      se3Space([0, 0, 0], [500, 500, 500], 0.5),
      [9, 9, 9, 0, 0, 0, 1],
      (pose: State) => pose[6] < 0.7,
    ],
  ])('are drawn from all over, turns too, however small they are in %s', (_, space, centre, isTurned) => {
    const draw = insideBall(space, seededRandom(1), Float64Array.from(centre), 5);
    const states = Array.from({ length: 1000 }, () => draw(new Float64Array(space.size)));
    expect(shareOf(states, (state) => space.distance(Float64Array.from(centre), state) <= 5)).toBe(1);
    expect(Math.abs(shareOf(states, ([x]) => x > centre[0]) - 0.5)).toBeLessThan(0.15);
    expect(shareOf(states, isTurned)).toBeGreaterThan(0.3);
  });
});

describe('boosting', () => {
  const boosted = (scene: Scene, medianRadius: number) => {
    const samples = new SampleSet(scene.space);
    for (const x of [0.5, 0.2, 0.25, 0.7, 0.75, 0.8]) samples.add(Float64Array.of(x, 0.5), 'uniform');
    const region = regionAround(samples, 0, 5);
    const boost = new Boost(settingOf(scene), samples, region, medianRadius);
    const radii: number[] = [];
    while (!boost.isDone) {
      boost.attempt();
      radii.push(regionAround(samples, 0, 5).medianRadius);
    }
    return { samples, region, radii };
  };

  it('stops as soon as the median radius is down to the one asked for', () => {
    const { samples, region, radii } = boosted(emptyCube(2), 0.15);
    expect(radii.findIndex((radius) => radius <= 0.15)).toBe(radii.length - 1);
    expect(region.counts.uniform).toBe(samples.size);
    expect(regionAround(samples, 0, 100).radius).toBe(region.radius);
  });

  it('gives up where nothing is free, and where no number of samples would do', () => {
    expect(
      boosted(
        squareWhere(() => false),
        0.15,
      ).samples.boosted.size,
    ).toBe(0);
    expect(boosted(emptyCube(2), 0).samples.boosted.size).toBe(50);
  });

  it('finds a corridor difficult, and adds samples in it', () => {
    const runs = [1, 2, 3, 4, 5].map((seed) => learned(DISC, {}, seed).samples);
    const boostedShare = shareOf(
      runs.flatMap(({ states, boosted }) => [...boosted].map((at) => states[at])),
      isInCorridor,
    );
    expect(boostedShare).toBeGreaterThan(
      5 *
        shareOf(
          runs.flatMap(({ states }) => states.slice(0, 500)),
          isInCorridor,
        ),
    );
  });
});

describe('guided hybrid sampling', () => {
  it('lets bridge samples pay for the others in an open space, and rations nothing in a cluttered one', () => {
    const open = learned(DISC);
    const rationed = open.grow(1000);
    const bridges = open.countOf(rationed, 'bridge');
    expect(open.countOf(rationed, 'gaussian')).toBeLessThanOrEqual(bridges + 1);
    expect(open.countOf(rationed, 'uniform') * ratiosOf(open.sampling.tally).guRatio).toBeLessThan(
      1.3 * bridges,
    );

    const cluttered = learned(DISC, { threshold: 0 });
    const all = cluttered.grow(1000);
    expect(cluttered.countOf(all, 'gaussian')).toBeGreaterThan(5 * cluttered.countOf(all, 'bridge'));
  });

  it('keeps few uniform samples where all regions are easy, but some', () => {
    const { samples, sampling, grow } = learned(DISC, { threshold: 0 });
    const regions = [...sampling.regions];
    const homesOf = (state: State) =>
      regions.filter(({ centre, radius }) => DISC.space.distance(centre, state) <= radius);
    const isEasy = (state: State) =>
      new Set(homesOf(state).map(({ difficulty }) => difficulty)).size === 1 &&
      homesOf(state)[0].difficulty === 'easy';
    const uniform = grow(12_000).filter((at) => samples.types[at] === 'uniform');
    const share = shareOf(
      uniform.map((at) => samples.states[at]),
      isEasy,
    );
    expect(share).toBeGreaterThan(0);
    expect(share).toBeLessThan(shareOf(samples.states.slice(0, 500), isEasy) / 4);
  });

  it('makes, classifies and boosts a region for a sample that is in none', () => {
    let hasIslands = false;
    const scene = squareWhere(
      ([x, y]) => x < 0.5 || (hasIslands && x < 0.58 && x > 0.55 && (20 * y) % 4 < 0.3),
    );
    const { samples, sampling, grow } = learned(scene, { threshold: 0 });
    const known = sampling.regions.length;
    hasIslands = true;
    grow(2000);
    const added = sampling.regions.slice(known);
    const isDifficult = added.map(({ difficulty }) => difficulty === 'difficult');
    expect(new Set(isDifficult).size).toBe(2);
    expect(added.map(({ members: [centre] }) => samples.boosted.has(centre + 1))).toEqual(isDifficult);
  });

  it('goes on where there is no bridge sample to be had', () => {
    const { sampling, grow } = learned(squareWhere(([x, y]) => Math.hypot(x - 0.5, y - 0.5) > 0.3));
    expect(grow(200).length).toBeGreaterThan(100);
    expect(sampling.tally.bridge).toBe(0);
  });

  it('probes suspects, and finds the corridor that they missed', () => {
    const samples = new SampleSet(DISC.space);
    for (const state of drawFrom(hybrid(), DISC, 200))
      if (Math.abs(state[0] - 5) > 1.2) samples.add(state, 'uniform');
    const sampling = new RegionSampling(settingOf(DISC), samples);
    const first = samples.size;
    Array.from(
      sampling.probe(
        [...samples.types.keys()].filter((at) => Math.abs(samples.states[at][0] - 5) < 2),
        500,
      ),
    );
    expect(samples.size).toBeGreaterThan(first + 1);
    expect(shareOf(samples.states.slice(first), isInCorridor)).toBeGreaterThan(0.7);
  });

  it('refuses options that make no sense', () => {
    expect(() => learned(DISC, { neighbours: 0 })).toThrow(/neighbours is 0/);
    expect(() => learned(DISC, { threshold: NaN })).toThrow(/threshold is NaN/);
    expect(() => hybrid({ spread: -1 })).toThrow(/spread is -1/);
  });
});
