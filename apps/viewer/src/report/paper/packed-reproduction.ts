import { jsonToText, textToJson } from '../../packing/bytes.js';
import { groupFailures, type FailureGroup } from '../analysis/failures.js';
import { distinct, groupBy } from '../../group-by.js';
import { caveatsOf } from './figures.js';
import type { Reproduction } from './reproduction.js';

/** A reproduction as its page needs it: with what the runs show, in place of the runs. */
export interface Digest extends Omit<Reproduction, 'runs'> {
  readonly doneRuns: number;
  readonly seeds: number;
  readonly caveats: readonly string[];
  readonly failures: readonly FailureGroup[];
}

export interface PackedReproduction {
  readonly version: 1;
  /** JSON, deflated, in base64. */
  readonly paper: string;
}

/** JSON has no number that is not finite, and a harmonic mean may be. */
interface Unbounded {
  readonly unbounded: string;
}

export function packReproduction(reproduction: Reproduction): PackedReproduction {
  const { runs, ...rest } = reproduction;
  const digest: Digest = {
    ...rest,
    doneRuns: runs.length,
    seeds: distinct(runs, ({ seed }) => seed).length,
    caveats: caveatsOf(reproduction),
    failures: groupFailures(
      groupBy(runs, ({ method }) => method),
      ({ scenario, settings = {} }) =>
        [scenario, ...Object.entries(settings).map((setting) => setting.join(' '))].join(', '),
    ),
  };
  const paper = jsonToText(digest, (_, value: unknown) =>
    typeof value === 'number' && !Number.isFinite(value) ? { unbounded: String(value) } : value,
  );
  return { version: 1, paper };
}

export function unpackReproduction({ paper }: PackedReproduction): Digest {
  return textToJson(paper, (_, value: unknown) =>
    isUnbounded(value) ? Number(value.unbounded) : (value ?? undefined),
  ) as Digest;
}

function isUnbounded(value: unknown): value is Unbounded {
  return typeof value === 'object' && value !== null && 'unbounded' in value;
}
