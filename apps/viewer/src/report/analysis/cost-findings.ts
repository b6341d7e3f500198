import { formatCount, formatDuration, formatList, formatOver } from '../../ui/format.js';
import { TERMS } from '../words.js';
import { groupBy } from '../../group-by.js';
import { methodRows, type MethodRow } from './rows.js';
import { estimateMean } from './statistics.js';
import {
  byMethod,
  bySize,
  isSolved,
  narrow,
  relativeCostOf,
  sizesOf,
  valuesOf,
  type Study,
} from './study.js';

/** Methods whose figures read the same. */
interface Rank {
  readonly methods: readonly string[];
  readonly figure: string;
}

/** Whose plans cost least and come soonest. Every method in the study must have run every instance in it. */
export function costFindings(study: Study): string[] {
  if (!study.trials.some(isSolved)) return [];
  return [...onCommonInstances(study), ...(study.trials.every(isSolved) ? [] : withFailures(study))];
}

function onCommonInstances(study: Study): string[] {
  const { plan, cost, baseline } = TERMS[study.kind];
  const common = narrow(study, ({ isCommon }) => isCommon);
  if (common.trials.length === 0)
    return [`No instance was solved by every method, so no mean ${cost}s are compared.`];

  const rows = methodRows(common);
  const [largest = 0, largestTried = 0] = [common, study].map(({ trials }) => sizesOf(trials).at(-1));
  const scope =
    `On the ${formatCount(rows[0].common, 'instance')} that ${rows.length > 1 ? 'every method' : rows[0].method} solved` +
    (largest < largestTried ? ` (none with over ${formatCount(largest, 'robot')})` : '');
  const costs = ranksOf(rows, (row) => row.relativeCost?.value, formatOver);
  const times = ranksOf(rows, (row) => row.firstPlanMs?.value, formatDuration);
  const sentences: string[] = [];
  if (costs.length > 0) {
    sentences.push(
      `${scope}, the mean ${cost} over ${baseline} was ${recite(costs)}.${chanceOfLead(common, costs)}`,
    );
  }
  if (times.length > 0) {
    sentences.push(
      `${costs.length > 0 ? 'There' : scope}, the median time to a first ${plan} was ${recite(times)}.`,
    );
  }
  return [...sentences, ...withLargestFleet(common)];
}

/** Small fleets seldom meet, so a mean over all sizes hides what crowding costs. */
function withLargestFleet(common: Study): string[] {
  const sizes = bySize(common);
  if (sizes.length < 2) return [];
  const [robots, part] = sizes[sizes.length - 1];
  const rows = methodRows(part);
  const costs = ranksOf(rows, (row) => row.relativeCost?.value, formatOver);
  if (costs.length === 0 || rows[0].common < 2) return [];
  return [
    `On the ${rows[0].common} of them with ${formatCount(robots, 'robot')}, the mean cost over solo cost was ${recite(costs)}.`,
  ];
}

function withFailures(study: Study): string[] {
  const { cost, baseline } = TERMS[study.kind];
  const ranks = ranksOf(methodRows(study), (row) => row.harmonicRelativeCost, formatOver);
  if (ranks.length === 0) return [];
  return [
    `With failures counted as infinite, the harmonic mean ${cost} over ${baseline} was ${recite(ranks)}.`,
  ];
}

/** "+2.0% for a; +3.5% for b and c". Of many, just the first two and the last. */
function recite(ranks: readonly Rank[]): string {
  const [{ figure, methods }] = ranks;
  if (ranks.length === 1) return methods.length > 1 ? `${figure} for all alike` : figure;
  const [first, second, ...rest] = ranks.map((rank) => `${rank.figure} for ${formatList(rank.methods)}`);
  return [first, second, ...(rest.length > 2 ? [`and at most ${rest[rest.length - 1]}`] : rest)].join('; ');
}

/** Least first. Empty if any row lacks the figure. */
function ranksOf(
  rows: readonly MethodRow[],
  valueOf: (row: MethodRow) => number | undefined,
  format: (value: number) => string,
): Rank[] {
  const scores = rows
    .map((row) => ({ method: row.method, value: valueOf(row) ?? NaN }))
    .sort((a, b) => a.value - b.value);
  if (scores.some(({ value }) => Number.isNaN(value))) return [];
  return [...groupBy(scores, ({ value }) => format(value))].map(([figure, tied]) => ({
    figure,
    methods: tied.map(({ method }) => method),
  }));
}

/** Warns if a paired t interval, instance by instance, cannot part the best from the next. */
function chanceOfLead(common: Study, ranks: readonly Rank[]): string {
  if (ranks.length < 2) return '';
  const trials = new Map(byMethod(common));
  const [best, next] = ranks.map(({ methods }) => valuesOf(trials.get(methods[0]) ?? [], relativeCostOf));
  // A study lists its trials instance by instance, so the two lists are in step.
  const lead = estimateMean(best.map((cost, at) => next[at] - cost));
  const isClear = lead?.interval !== undefined && lead.interval[0] > 0;
  return isClear ? '' : ` The lead of ${ranks[0].methods[0]} over ${ranks[1].methods[0]} could be chance.`;
}
