import { html } from '../../ui/dom.js';
import { factList, type Fact } from '../../ui/facts.js';
import type { ComparisonSettings } from '../comparison.js';

const INTERVALS =
  'Whiskers and grey ranges are 95% confidence intervals: Wilson’s for rates, Student’s t for means of two or more runs, and order statistics for medians of six or more. A whisker may go on past the edge of its chart.';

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
