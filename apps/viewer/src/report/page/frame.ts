import { html } from '../../ui/dom.js';
import { factList, type Fact } from '../../ui/facts.js';
import { formatDuration, formatNumber } from '../../ui/format.js';
import { distinct } from '../analysis/group-by.js';
import { sizesOf } from '../analysis/study.js';
import type { Comparison, ComparisonSettings } from '../comparison.js';
import { TERMS } from '../words.js';

const INTERVALS =
  'Whiskers and grey ranges are 95% confidence intervals: Wilson’s for rates, Student’s t for means of two or more runs, and order statistics for medians of six or more. A whisker may go on past the edge of its chart.';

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

/** A fact with no value is left out. */
export function header(eyebrow: string, title: string, facts: readonly Fact[]): HTMLElement {
  return html(
    'header',
    {},
    html('p', { class: 'eyebrow' }, eyebrow),
    html('h1', {}, title),
    factList('facts', facts.filter(isKnown)),
  );
}

export function footer(
  entries: readonly Fact[],
  { machine = '', command = '' }: ComparisonSettings,
): HTMLElement {
  const all: Fact[] = [...entries, ['Intervals', INTERVALS], ['Machine', machine], ['Command', command]];
  return html('footer', {}, html('h2', {}, 'How to read this'), factList('notes', all.filter(isKnown)));
}

function isKnown([, value]: Fact): boolean {
  return value !== '';
}
