import type { CycleSketch } from './overlays/cycle-sketch.js';
import { packReplay } from './packed-replay.js';
import { replayOf, type Replay, type ReplaySource } from './replay.js';
import { replayAssets } from '../packing/page-assets.js';
import { pageHtml } from '../packing/page-html.js';

/**
 * A plan, solved or not, as one HTML page that needs no other file and no network.
 *
 * @example
 * await writeFile('replay.html', replayHtml({ scenario, plan, title: 'Depot, night shift' }));
 */
export function replayHtml(source: ReplaySource): string {
  return pageOf(replayOf(source));
}

/** The same, with what the car's local planner tried in each cycle. */
export function driveReplayHtml(source: ReplaySource, cycles: CycleSketch): string {
  return pageOf({ ...replayOf(source), extras: { cycles } });
}

function pageOf(replay: Replay): string {
  return pageHtml({ title: replay.title, data: packReplay(replay), ...replayAssets() });
}
