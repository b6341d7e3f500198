import { formatCount, formatList, formatNumber } from '../../ui/format.js';
import type { Comparison, RunRecord, RunStatus } from '../comparison.js';
import { costFindings } from './cost-findings.js';
import { distinct } from '../../group-by.js';
import { methodsOf, narrow, type Study } from './study.js';
import { successFindings } from './success-findings.js';

const FAULTS: readonly (readonly [RunStatus, string])[] = [
  ['invalid', 'gave an answer that failed verification'],
  ['crashed', 'crashed'],
  ['hung', 'hung'],
  ['out-of-memory', 'ran out of memory'],
];

/** What the runs show, in a few sentences. */
export function findingsOf(comparison: Comparison, study: Study): string[] {
  if (study.trials.length === 0) return ['No run has finished.'];
  const matched = narrow(study, ({ isMatched }) => isMatched);
  const isOneSeed = distinct(study.trials, ({ seed }) => seed).length === 1;
  return [
    ...gaps(comparison, study, matched),
    ...(matched.trials.length > 0 ? [...successFindings(matched), ...costFindings(matched)] : []),
    ...faults(study.trials),
    ...(isOneSeed ? ['All runs had one seed, so another might tell a different story.'] : []),
  ];
}

function gaps({ runs, plannedRuns = 0 }: Comparison, study: Study, matched: Study): string[] {
  const sentences = shortfall(runs.length, plannedRuns);
  if (matched.trials.length === 0) sentences.push('No instance has been run by every method.');
  else if (matched.trials.length < study.trials.length) {
    sentences.push('Methods are ranked only on the instances that all of them ran.');
  }
  return sentences.length > 0 ? [sentences.join(' ')] : [];
}

export function shortfall(done: number, planned: number): string[] {
  return done < planned
    ? [`The sweep stopped after ${formatNumber(done)} of ${formatCount(planned, 'run')}.`]
    : [];
}

export function faults(runs: readonly Pick<RunRecord, 'method' | 'status'>[]): string[] {
  const clauses = FAULTS.flatMap(([status, deed]) => {
    const faulty = runs.filter((run) => run.status === status);
    return faulty.length > 0
      ? [`${formatCount(faulty.length, 'run')} of ${formatList(methodsOf(faulty))} ${deed}`]
      : [];
  });
  return clauses.length > 0 ? [`Among the unsolved, ${clauses.join('; ')}.`] : [];
}
