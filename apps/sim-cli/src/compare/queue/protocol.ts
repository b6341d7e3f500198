import { deserialize, serialize } from 'node:v8';
import { constants, deflateSync, inflateSync } from 'node:zlib';
import manifest from '../../../package.json' with { type: 'json' };
import type { SweepJob } from '../runs/job.js';

/** Each release has its own queue, so that no sweep mixes the results of two. */
export const QUEUE_NAME = `fleetweave-${manifest.version}`;

/** A job as text. JSON would lose a map's typed array, and the limits that are `Infinity`. */
export function packJob(job: SweepJob): string {
  return deflateSync(serialize(job), { level: constants.Z_BEST_SPEED }).toString('base64');
}

export function unpackJob(packed: string): SweepJob {
  return deserialize(inflateSync(Buffer.from(packed, 'base64'))) as SweepJob;
}
