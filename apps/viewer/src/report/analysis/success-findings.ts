import { formatCount, formatList, formatNumber } from '../../ui/format.js';
import { groupBy } from '../../group-by.js';
import { byMethod, byScenario, bySize, isSolved, narrow, sizesOf, type Study } from './study.js';

const MOST_SCENARIOS_NAMED = 3;

/** Who solves most, and up to what size. Every method in the study must have run every instance in it. */
export function successFindings(study: Study): string[] {
  const scenarios = byScenario(study);
  const telling = scenarios.filter(([, part]) => !part.trials.every(isSolved));
  if (telling.length === 0 || !study.trials.some(isSolved)) return [overall(study)];

  const sentences = telling.flatMap(([name, part]) => {
    if (sizesOf(part.trials).length > 1) return [`In ${name}, ${reach(part)}.`];
    return scenarios.length > 1
      ? [`In ${name}, of ${formatCount(instancesIn(part), 'instance')}, ${ranking(part)}.`]
      : [];
  });
  const unnamed = sentences.length - MOST_SCENARIOS_NAMED;
  return [
    overall(study),
    ...sentences.slice(0, MOST_SCENARIOS_NAMED),
    ...(unnamed > 0 ? [`Some runs went unsolved in ${formatCount(unnamed, 'more scenario')}.`] : []),
  ];
}

function overall(study: Study): string {
  const sizes = sizesOf(study.trials);
  const fleets = sizes.length > 1 ? ` (up to ${formatCount(sizes[sizes.length - 1], 'robot')})` : '';
  return `Of ${formatCount(instancesIn(study), 'instance')}${fleets}, ${ranking(study)}.`;
}

/** "a and b each solved all 8; c solved 3; d solved none" */
function ranking(study: Study): string {
  const instances = instancesIn(study);
  const scores = byMethod(study).map(([method, trials]) => ({
    method,
    score: trials.filter(isSolved).length,
  }));
  const ranks = ranksOf(scores);
  if (ranks[0].score === 0 && study.methods.length > 1) return 'no method solved any';
  return ranks
    .map(({ methods, score }, place) => {
      const subject = subjectOf(methods, study);
      if (score === 0) return `${subject} solved none`;
      if (score === instances) return `${subject} solved ${instances === 1 ? 'it' : 'all'}`;
      const each = methods.length > 1 && ranks.length > 1 ? ' each' : '';
      return `${subject} solved ${place === 0 && ranks.length > 1 ? 'the most, ' : ''}${formatNumber(score)}${each}`;
    })
    .join('; ');
}

/** The largest fleet up to which each method never failed. */
function reach(study: Study): string {
  const sizes = sizesOf(study.trials);
  const scores = study.methods.map((method) => {
    const own = bySize(narrow(study, (trial) => trial.method === method));
    const firstMiss = own.findIndex(([, { trials }]) => !trials.every(isSolved));
    return { method, score: firstMiss < 0 ? sizes.length : firstMiss };
  });
  return ranksOf(scores)
    .map(({ methods, score }) => {
      const subject = subjectOf(methods, study);
      if (score === 0) return `${subject} missed runs even with ${formatCount(sizes[0], 'robot')}`;
      const limit = score === sizes.length ? ', the most tried' : '';
      return `${subject} solved every run up to ${formatCount(sizes[score - 1], 'robot')}${limit}`;
    })
    .join('; ');
}

/** Methods with equal scores share a rank. The highest comes first. */
function ranksOf(scores: { method: string; score: number }[]): { methods: string[]; score: number }[] {
  return [...groupBy(scores, ({ score }) => score)]
    .sort(([a], [b]) => b - a)
    .map(([score, tied]) => ({ score, methods: tied.map(({ method }) => method) }));
}

function subjectOf(methods: readonly string[], study: Study): string {
  return methods.length > 1 && methods.length === study.methods.length ? 'every method' : formatList(methods);
}

function instancesIn({ trials, methods }: Study): number {
  return trials.length / methods.length;
}
