import { Legend, type LegendEntry } from '../../ui/legend.js';
import { ACTIVITY_NAMES, activityAt, type Activity } from '../activity.js';
import type { Clock } from '../clock.js';
import { isPresent, type Track } from '../replay.js';

const GOAL: LegendEntry = { name: 'Goal', colour: 'arrived', mark: 'ring' };

/** A legend that follows the clock. Colours that never appear are left out. */
export function legend(tracks: readonly Track[], clock: Clock, more: readonly LegendEntry[]): HTMLElement {
  const used = new Set(tracks.map((track) => activityAt(track, Infinity)));
  if (clock.duration > 0) used.add('moving');
  if (tracks.some(({ waits }) => waits.length > 0)) used.add('waiting');
  const states = (Object.keys(ACTIVITY_NAMES) as Activity[])
    .filter((activity) => used.has(activity))
    .map((colour) => ({ name: ACTIVITY_NAMES[colour], colour }));
  const key = new Legend(
    states,
    tracks.some(({ robot }) => robot.goal) ? [GOAL, ...more] : more,
    tracks.length,
  );
  clock.watch(() => {
    const { time } = clock;
    key.count(tracks.filter((track) => isPresent(track, time)).map((track) => activityAt(track, time)));
  });
  return key.element;
}
