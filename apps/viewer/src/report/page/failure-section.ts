import { html } from '../../ui/dom.js';
import { formatCount } from '../../ui/format.js';
import type { FailureGroup } from '../analysis/failures.js';
import { FAILURE_NAMES } from '../words.js';
import type { Key } from './key.js';

const MOST_REASONS_UNFOLDED = 3;

/** Every unsolved run, under the reason that it gave. */
export function failureSection(failures: readonly FailureGroup[], key: Key): HTMLElement {
  const groups = failures.map(({ method, status, count, reasons }) => {
    const verdict = html('small', {}, `${FAILURE_NAMES[status]} in ${formatCount(count, 'run')}`);
    const folded = reasons.slice(MOST_REASONS_UNFOLDED);
    const more = html(
      'details',
      {},
      html('summary', {}, formatCount(folded.length, 'more reason')),
      list(folded),
    );
    return html(
      'div',
      { class: 'failure' },
      html('h3', {}, key.label(method), verdict),
      html('div', {}, list(reasons.slice(0, MOST_REASONS_UNFOLDED)), folded.length > 0 ? more : ''),
    );
  });
  const content = groups.length > 0 ? groups : [html('p', {}, 'None did.')];
  return html('section', { class: 'failures' }, html('h2', {}, 'Why runs failed'), ...content);
}

function list(reasons: FailureGroup['reasons']): HTMLElement {
  const element = html('ul');
  for (const { reason, runs } of reasons) element.append(html('li', {}, reason, html('small', {}, runs)));
  return element;
}
