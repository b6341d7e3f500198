import type { Replay } from '../replay.js';
import type { Child } from '../../ui/dom.js';
import type { Fact } from '../../ui/facts.js';
import type { Clock } from '../clock.js';
import type { Painting } from '../../player/painting.js';

/** What one topic adds to the replay page. */
export interface Overlay extends Painting {
  /** Figures for the head of the page. */
  readonly headlines?: readonly Fact[];
  /** For the side panel, above the list of robots. */
  readonly section?: readonly Child[];
}

/** Gives nothing for a replay that has nothing on its topic. */
export type OverlayMaker = (replay: Replay, clock: Clock) => Overlay | undefined;
