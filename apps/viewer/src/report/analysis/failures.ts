import { formatCount } from '../../ui/format.js';
import type { RunRecord } from '../comparison.js';
import type { Failure } from '../words.js';
import { groupBy } from '../../group-by.js';
import { byMethod, type Study } from './study.js';

/** The runs of one method that ended in one way. */
export interface FailureGroup {
  readonly method: string;
  readonly status: Failure;
  readonly count: number;
  /** The commonest first. Each names all the runs that gave it. */
  readonly reasons: readonly { readonly reason: string; readonly runs: string }[];
}

type Ended = Pick<RunRecord, 'seed' | 'status' | 'reason'>;

export function failureGroups(study: Study): FailureGroup[] {
  return groupFailures(byMethod(study), ({ scenario, robots }) =>
    study.kind === 'fleet' ? `${scenario}, ${formatCount(robots, 'robot')}` : scenario,
  );
}

/** `caseOf` names all of a run but its method and seed. */
export function groupFailures<Run extends Ended>(
  runsByMethod: Iterable<readonly [string, readonly Run[]]>,
  caseOf: (run: Run) => string,
): FailureGroup[] {
  return [...runsByMethod].flatMap(([method, own]) =>
    commonestFirst(groupBy(own, ({ status }) => status)).flatMap(([status, alike]) => {
      if (status === 'solved') return [];
      const byReason = groupBy(alike, ({ reason }) => reason ?? 'No reason was recorded.');
      const reasons = commonestFirst(byReason).map(([reason, runs]) => ({
        reason,
        runs: name(groupBy(runs, caseOf)),
      }));
      return [{ method, status, count: alike.length, reasons }];
    }),
  );
}

function commonestFirst<Key, Run>(groups: Map<Key, Run[]>): [Key, Run[]][] {
  return [...groups].sort(([, a], [, b]) => b.length - a.length);
}

/** "depot, 8 robots, seeds 1–3, 7; depot, 16 robots, seed 2" */
function name(cases: ReadonlyMap<string, readonly Ended[]>): string {
  return [...cases]
    .map(
      ([where, runs]) =>
        `${where}, seed${runs.length > 1 ? 's' : ''} ${ranges(runs.map(({ seed }) => seed))}`,
    )
    .join('; ');
}

function ranges(seeds: readonly number[]): string {
  const all = new Set(seeds);
  const firsts = [...all].filter((seed) => !all.has(seed - 1)).sort((a, b) => a - b);
  return firsts
    .map((first) => {
      let last = first;
      while (all.has(last + 1)) last++;
      return last === first ? `${first}` : `${first}–${last}`;
    })
    .join(', ');
}
