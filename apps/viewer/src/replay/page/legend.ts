import { isPresent, type Track } from '../replay.js';
import { html, setText } from '../../ui/dom.js';
import type { LegendEntry } from '../overlays/overlay.js';
import { activityAt, type Activity } from '../activity.js';
import type { Clock } from '../clock.js';
import { formatNumber } from '../../ui/format.js';

export const ACTIVITY_NAMES: Readonly<Record<Activity, string>> = {
  moving: 'Moving',
  waiting: 'Waiting',
  arrived: 'Arrived',
  parked: 'Parked',
};

/** What the colours mean, and how many robots have each just now. Colours that never appear are left out. */
export function legend(tracks: readonly Track[], clock: Clock, more: readonly LegendEntry[]): HTMLElement {
  const used = new Set(tracks.map((track) => activityAt(track, Infinity)));
  if (clock.duration > 0) used.add('moving');
  if (tracks.some(({ waits }) => waits.length > 0)) used.add('waiting');
  const entries = (Object.keys(ACTIVITY_NAMES) as Activity[])
    .filter((activity) => used.has(activity))
    .map((activity) => ({ activity, count: html('b') }));

  clock.watch(() => {
    const counts = { moving: 0, waiting: 0, arrived: 0, parked: 0 };
    for (const track of tracks) if (isPresent(track, clock.time)) counts[activityAt(track, clock.time)]++;
    for (const { activity, count } of entries) setText(count, formatNumber(counts[activity]));
  });
  const list = html(
    'ul',
    { class: 'legend', 'aria-label': 'Legend' },
    ...entries.map(({ activity, count }) =>
      html('li', {}, html('i', { class: `dot ${activity}` }), `${ACTIVITY_NAMES[activity]} `, count),
    ),
    tracks.some(({ robot }) => robot.goal) ? html('li', {}, html('i', { class: 'dot goal' }), 'Goal') : '',
    ...more.map(({ name, colour, mark }) =>
      html('li', {}, html('i', { class: `dot as-${mark}`, style: `color: var(--${colour})` }), name),
    ),
  );
  list.style.setProperty('--digits', String(formatNumber(tracks.length).length));
  return list;
}
