import { bodyRisk, type Point } from '@fleetweave/core';
import { defineMap, Field } from '@fleetweave/core/internal';
import { by, meanOf } from '../estimates.js';
import type { Measurement, Part } from '../paper.js';
import { block } from './floors.js';

const [SIGMA, RADIUS] = [0.1, 0.3];
const WORLDS = 100_000;
/** From the body to the nearest wall, in standard deviations of a corner. */
const GAPS = [0, 0.25, 0.5, 0.75, 1, 1.5, 2, 2.5, 3];

/** Obstacles, and where a disc stands, given the distance from its centre to the nearest of them. */
type Setting = (distance: number) => { readonly obstacles: readonly object[]; readonly place: Point };

const outline = (...polygon: number[][]): object => ({ polygon, sigma: SIGMA });

const SETTINGS: Readonly<Record<string, Setting>> = {
  'Beside a long wall': (distance) => ({ obstacles: [block(-5, -2, 5, 0, SIGMA)], place: [0, distance] }),
  'Off an outer corner': (distance) => ({
    obstacles: [block(-2, -2, 0, 0, SIGMA)],
    place: [distance * Math.SQRT1_2, distance * Math.SQRT1_2],
  }),
  'Off a corner that strays along one line': (distance) => ({
    obstacles: [{ polygon: block(-2, -2, 0, 0, 0).polygon, covariances: Array(4).fill([SIGMA ** 2, 0, 0]) }],
    place: [distance * Math.SQRT1_2, distance * Math.SQRT1_2],
  }),
  'Beside a post 0.2 m wide': (distance) => ({
    obstacles: [block(-0.1, -0.2, 0.1, 0, SIGMA)],
    place: [0, distance],
  }),
  'In an inner corner': (distance) => ({
    obstacles: [outline([0, 0], [0, 4], [-1, 4], [-1, -1], [4, -1], [4, 0])],
    place: [distance, distance],
  }),
  'In a gap between two obstacles': (distance) => ({
    obstacles: [block(-1, -3, 1, -distance, SIGMA), block(-1, distance, 1, 3, SIGMA)],
    place: [0, 0],
  }),
  'In a gap within one obstacle': (distance) => ({
    obstacles: [
      outline(
        [2, distance],
        [2, 2],
        [-3, 2],
        [-3, -2],
        [2, -2],
        [2, -distance],
        [-2, -distance],
        [-2, distance],
      ),
    ],
    place: [0, 0],
  }),
};

export interface EstimateRun {
  readonly kind: 'estimate';
  readonly setting: string;
  readonly gap: number;
}

export function runEstimate({ setting, gap }: EstimateRun, seed: number): Measurement {
  const { obstacles, place } = SETTINGS[setting](RADIUS + gap * SIGMA);
  const map = defineMap(new Field({ bounds: [-9, -9, 9, 9], obstacles }));
  const risk = bodyRisk(map, { shape: { kind: 'disc', radius: RADIUS } }, { seed });
  const state = Float64Array.from(place);
  const numbers = { estimate: risk.estimateAt(state), simulated: risk.assess([state], WORLDS).probability };
  return { status: 'solved', numbers };
}

export const estimateError: Part<EstimateRun> = {
  name: 'estimate',
  title: 'The nearest-point estimate against Monte Carlo',
  seeds: 1,
  cases: () =>
    Object.keys(SETTINGS).flatMap((setting) =>
      GAPS.map((gap) => ({
        scenario: setting,
        method: 'nearest point',
        settings: { gap },
        input: { kind: 'estimate' as const, setting, gap },
      })),
    ),
  present(records) {
    const rows = by(records, 'scenario').map(([setting, own]) => {
      const pairs = by(own, 'gap').map(([gap, alike]) => {
        const [estimate, simulated] = ['estimate', 'simulated'].map(
          (key) => meanOf(alike, key)?.value ?? NaN,
        );
        return { gap: Number(gap), estimate, simulated, error: Math.abs(estimate - simulated) };
      });
      const worst = pairs.reduce((a, b) => (b.error > a.error ? b : a));
      const atOne = pairs.find(({ gap }) => gap === 1);
      return [setting, worst.gap, worst.estimate, worst.simulated, atOne?.estimate, atOne?.simulated];
    });
    const shares = ['Estimate there', 'Monte Carlo there', 'Estimate at 1σ', 'Monte Carlo at 1σ'];
    return {
      tables: [
        {
          title: 'Section IV',
          columns: [
            'The disc stands',
            'Gap of the worst error, σ',
            ...shares.map((title) => ({ title, format: 'percent' as const })),
          ],
          rows,
          note: `A disc of radius ${RADIUS} m, corners with σ = ${SIGMA} m, gaps from 0 to 3σ, and ${WORLDS} worlds. The paper says only that the two are comparable.`,
        },
      ],
    };
  },
};
