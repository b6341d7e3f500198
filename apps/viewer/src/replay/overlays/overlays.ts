import type { Replay } from '../replay.js';
import type { Clock } from '../clock.js';
import { planningCycles } from './cycles.js';
import { disturbances } from './disturbances.js';
import type { Overlay, OverlayMaker } from './overlay.js';
import { shiftResults } from './shift.js';
import { sitePainting } from '../../player/site-painting.js';
import { temporaryObstacles } from './temporary-obstacles.js';
import { uncertainty } from './uncertainty.js';

/** From the bottom up. */
const MAKERS: readonly OverlayMaker[] = [
  shiftResults,
  sitePainting,
  uncertainty,
  temporaryObstacles,
  disturbances,
  planningCycles,
];

export function overlaysOf(replay: Replay, clock: Clock): Overlay[] {
  return MAKERS.flatMap((make) => make(replay, clock) ?? []);
}
