import { distinct } from '../../group-by.js';
import type { Fact } from '../../ui/facts.js';
import { formatDuration, formatNumber } from '../../ui/format.js';
import { sizesOf } from '../analysis/study.js';
import type { Comparison } from '../comparison.js';
import { TERMS } from '../words.js';
import { footer, header } from './frame.js';

export function masthead({ title, kind, settings, runs, plannedRuns = 0 }: Comparison): HTMLElement {
  const sizes = kind === 'fleet' ? sizesOf(runs) : [];
  const extremes = sizes.filter((_, at) => at === 0 || at === sizes.length - 1);
  const counts = plannedRuns > runs.length ? [runs.length, plannedRuns] : [runs.length];
  const facts: Fact[] = [
    ['Runs', counts.map(formatNumber).join(' of ')],
    ['Scenarios', formatNumber(distinct(runs, ({ scenario }) => scenario).length)],
    ['Robots', extremes.map(formatNumber).join(' to ')],
    ['Seeds', formatNumber(distinct(runs, ({ seed }) => seed).length)],
    ['Time limit', formatDuration(1000 * settings.timeLimit)],
    ['Effort', settings.effort ?? ''],
    ['Moves', settings.moves ?? ''],
  ];
  return header('Fleetweave comparison', title, facts);
}

export function notes({ kind, settings }: Comparison): HTMLElement {
  const { cost } = TERMS[kind];
  const entries: Fact[] = [
    kind === 'fleet'
      ? ['Instance', 'A scenario, a number of its robots and a seed. Every method gets the same ones.']
      : ['Instance', 'A scenario and a seed. Every method gets the same ones.'],
    kind === 'fleet'
      ? [
          'Cost',
          'The arrival times of all robots, added up. Solo cost is that sum with the floor to itself for each robot; the least that any method found for an instance serves for all.',
        ]
      : [
          'Length',
          'That of the last path a run found. It is set against the shortest that any run found in its scenario.',
        ],
    [
      'Common',
      `An instance that every compared method solved. Mean ${cost}s cover only these, so that no method gains by failing on hard ones.`,
    ],
    [
      'Harmonic mean',
      `Covers all runs, with a failure at infinite ${cost}. Failing half the time doubles it; where all runs fail, a chart has a gap.`,
    ],
  ];
  return footer(entries, settings);
}
