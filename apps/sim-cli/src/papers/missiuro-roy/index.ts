import type { Scenario } from '@fleetweave/core';
import { USUAL_COLLISION_COST } from '@fleetweave/core/internal';
import { by, linesOf, meanOf, meanShareOf, medianOf, successRate, where } from '../estimates.js';
import type { Case, Paper, PaperRecord, Part, Table } from '../paper.js';
import { estimateError, runEstimate, type EstimateRun } from './estimate-error.js';
import { bend, laboratory, offices } from './floors.js';
import { runRoadmap, SAMPLERS, type RoadmapRun } from './roadmap-run.js';

const SAMPLE_COUNTS = [50, 100, 200, 500, 1000];
const [FEW, MANY] = [200, 1000];
const LENGTHS = [0.5, 1, 1.5, 2, 2.5];
const PUBLISHED = {
  rectangle: { shortest: 0.87, mcc: 0.35 },
  building: { shortest: { length: 41.2, worstSegment: 0.84 }, mcc: { length: 51, worstSegment: 0.4 } },
};

const percent = (title: string): Table['columns'][number] => ({ title, format: 'percent' });
const collisions = (records: readonly PaperRecord[]): ReturnType<typeof meanOf> =>
  meanShareOf(records, 'collisionRate');

const samplers: Part<RoadmapRun> = {
  name: 'figure-6',
  title: 'Collision rate against the number of samples',
  cases: () =>
    Object.entries({ laboratory: laboratory(), offices: offices() }).flatMap(([name, scenario]) =>
      (Object.keys(SAMPLERS) as RoadmapRun['sampler'][]).flatMap((sampler) =>
        SAMPLE_COUNTS.map((samples) => ({
          scenario: name,
          method: sampler,
          settings: { samples },
          input: {
            kind: 'roadmap' as const,
            scenario,
            sampler,
            samples,
            collisionCost: USUAL_COLLISION_COST,
          },
        })),
      ),
    ),
  present: (records) => ({
    tables: [fewAgainstMany(records)],
    charts: by(records, 'scenario').map(([name, own]) => ({
      title: `Figure 6, ${name}`,
      x: { label: 'Samples', isLogarithmic: true },
      y: { label: 'Collisions', format: 'percent' },
      lines: linesOf(own, 'samples', collisions),
      note: 'Of the roadmaps that hold a path. Every one is searched on expected cost.',
    })),
  }),
};

const rectangles: Part<RoadmapRun> = {
  name: 'figure-7',
  title: 'Shortest against minimum-collision-cost paths, for rectangles',
  seeds: 6,
  cases: () => LENGTHS.flatMap((length) => bothPlanners('bend', bend(length), { rectangle: length })),
  present(records) {
    const row = (name: string, own: readonly PaperRecord[]): Table['rows'][number] => {
      const [shortest, mcc] = ['shortest', 'mcc'].map((method) => where(own, { method }));
      const [before, after] = [collisions(shortest), collisions(mcc)];
      const cut = before && after && 1 - after.value / before.value;
      return [name, before, after, cut, meanOf(shortest, 'length')?.value, meanOf(mcc, 'length')?.value];
    };
    const { shortest, mcc } = PUBLISHED.rectangle;
    const table = {
      title: 'Figure 7',
      columns: [
        'Rectangle',
        ...['Collisions, shortest', 'Collisions, MCC', 'Cut'].map(percent),
        'Length, shortest',
        'Length, MCC',
      ],
      rows: [
        ...by(records, 'rectangle').map(([length, own]) => row(`${length} m`, own)),
        row('All', records),
        ['Paper', shortest, mcc, 1 - mcc / shortest, undefined, undefined],
      ],
    };
    return { tables: [table] };
  },
};

const building: Part<RoadmapRun> = {
  name: 'figure-8',
  title: 'A longer way round uncertain doors',
  seeds: 10,
  cases: () => bothPlanners('offices', offices(), {}),
  present: (records) => ({
    tables: [
      {
        title: 'Figure 8',
        columns: [
          'Planner',
          'Length, m',
          'Paper',
          percent('Riskiest segment'),
          percent('Paper'),
          percent('Collisions'),
        ],
        rows: Object.entries(PUBLISHED.building).map(([method, { length, worstSegment }]) => {
          const own = where(records, { method });
          return [
            method,
            meanOf(own, 'length'),
            length,
            meanShareOf(own, 'worstSegment'),
            worstSegment,
            collisions(own),
          ];
        }),
      },
    ],
  }),
};

export const paper: Paper<RoadmapRun | EstimateRun> = {
  title: 'Adapting probabilistic roadmaps to handle uncertain maps',
  citation: 'Patrycja E. Missiuro and Nicholas Roy, 2006.',
  seeds: 30,
  timeLimit: 10,
  parts: [estimateError, samplers, rectangles, building],
  run: ({ input, seed }) => (input.kind === 'estimate' ? runEstimate(input, seed) : runRoadmap(input, seed)),
};

function bothPlanners(name: string, scenario: Scenario, settings: Case['settings']): Case<RoadmapRun>[] {
  const shared = { kind: 'roadmap', scenario, samples: MANY } as const;
  return [
    {
      scenario: name,
      method: 'shortest',
      settings,
      input: { ...shared, sampler: 'uniform', collisionCost: 0 },
    },
    {
      scenario: name,
      method: 'mcc',
      settings,
      input: { ...shared, sampler: 'adapted-uniform', collisionCost: USUAL_COLLISION_COST },
    },
  ];
}

function fewAgainstMany(records: readonly PaperRecord[]): Table {
  const rows = by(records, 'scenario').flatMap(([scenario, own]) =>
    ['uniform', 'gaussian', 'bridge'].map((plain) => {
      const runs = (method: string, samples: number): PaperRecord[] => where(own, { method, samples });
      const [few, many, adapted] = [runs(plain, FEW), runs(plain, MANY), runs(`adapted-${plain}`, FEW)];
      const [time, plainTime] = [runs(`adapted-${plain}`, MANY), many].map((each) =>
        medianOf(each, 'samplingMs'),
      );
      const solved = [few, adapted].map((each) => successRate(each)?.value);
      return [
        scenario,
        plain,
        ...[few, adapted, many].map(collisions),
        ...solved,
        time && plainTime && time.value / plainTime.value,
      ];
    }),
  );
  return {
    title: `Adapted sampling with ${FEW} samples against plain sampling with ${MANY}`,
    columns: [
      'Floor',
      'Sampler',
      ...[
        `Plain, ${FEW}`,
        `Adapted, ${FEW}`,
        `Plain, ${MANY}`,
        `Solved, plain ${FEW}`,
        `Solved, adapted ${FEW}`,
      ].map(percent),
      { title: 'Time for a sample, adapted over plain', format: 'ratio' },
    ],
    rows,
    note: `The paper finds the adapted samplers as safe with under ${FEW} samples as the plain ones with over ${MANY}, at one to three times the sampling time.`,
  };
}
