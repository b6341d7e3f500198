import type { Field } from './field.js';

/** Comes before any other check of a file: a newer one may hold keys that this release does not know. */
export function checkVersion(root: Field): void {
  const field = root.get('version').optional;
  const version = field?.number('the number 1', (value) => value >= 1) ?? 1;
  if (version > 1) field?.refuse(`is ${version}, but this release reads only version 1. Upgrade Fleetweave.`);
}
