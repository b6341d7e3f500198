/**
 * What Fleetweave's own packages share. None of it is promised: any release may change or remove it.
 *
 * @packageDocumentation
 */
export { paddedSearch } from './risk/padded-search.js';
export { chordsOf } from './smoothing/chords.js';
export { improvePath } from './smoothing/improve-path.js';
