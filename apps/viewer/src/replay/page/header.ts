import type { Outcome, Replay } from '../replay.js';
import { html } from '../../ui/dom.js';
import { factList, type Fact } from '../../ui/facts.js';
import { formatCount, formatDuration, formatExcess, formatSeconds } from '../../ui/format.js';
import { pageHeader } from '../../ui/page-header.js';

const STATUS_NAMES = { solved: 'Solved', infeasible: 'Infeasible', failed: 'Failed', timeout: 'Timed out' };

export function header({ title, outcome, tracks }: Replay, more: readonly Fact[]): HTMLElement {
  const { status, strategy, seed } = outcome;
  const summary = [formatCount(tracks.length, 'robot'), strategy, `seed ${seed}`].join(' · ');
  const verdict = outcome.kind === 'run' && status === 'solved' ? 'Completed' : STATUS_NAMES[status];
  const colour = status === 'solved' ? 'arrived' : 'failed';
  return pageHeader(
    title,
    [html('span', { class: 'status', 'data-colour': colour }, verdict), summary],
    factList('metrics', [...more, ...headlines(outcome)]),
    outcome.status === 'solved' ? '' : html('p', { class: 'reason', role: 'alert' }, outcome.reason ?? ''),
  );
}

function headlines(outcome: Outcome): Fact[] {
  const planning: Fact = ['Planning', formatDuration(outcome.metrics.planningMs)];
  if (outcome.kind === 'run' || outcome.status !== 'solved') return [planning];
  const { makespan, sumOfCosts, soloCost } = outcome.metrics;
  return [
    ['Makespan', formatSeconds(makespan), 'The time at which the last robot arrives'],
    ['Sum of costs', formatSeconds(sumOfCosts), 'The arrival times of all robots, added up'],
    [
      'Over solo',
      soloCost > 0 ? formatExcess(sumOfCosts, soloCost) : '–',
      `With the floor to itself for each robot, the sum is ${formatSeconds(soloCost)}`,
    ],
    planning,
  ];
}
