import { stateAt, type Wait } from '@fleetweave/core';
import { describePlace } from '@fleetweave/core/internal';
import { isPresent, type Track } from '../replay.js';
import { button, html, setColour, setText, type Child } from '../../ui/dom.js';
import { ACTIVITY_NAMES, activityAt, isWithin, waitsAt } from '../activity.js';
import type { Clock } from '../clock.js';
import { factList } from '../../ui/facts.js';
import { formatSeconds } from '../../ui/format.js';
import { swatch } from '../../ui/legend.js';
import { costFacts, robotFacts } from './robot-facts.js';
import { SpeedProfile } from './speed-profile.js';

/** A day's shift has thousands. The longest are listed. */
const MOST_WAITS = 100;

export interface RobotDetails {
  readonly id: string;
  readonly content: readonly Child[];
  /** Stops following the clock. */
  readonly release: () => void;
}

/** One robot: what it is doing now, its velocity profile, whom it waits for, and its limits. */
export function robotDetails(track: Track, clock: Clock): RobotDetails {
  const { robot, trajectory, cost } = track;
  const waits = track.waits
    .toSorted((a, b) => b.to - b.from - (a.to - a.from))
    .slice(0, MOST_WAITS)
    .sort((a, b) => a.from - b.from);
  const dot = swatch();
  const doing = html('span');
  const speed = html('span', { class: 'speed-now' });
  // That of a whole shift would be a mere hatching.
  const profile = cost > 0 && !track.loads ? new SpeedProfile(track, clock) : undefined;
  const waitRows = waits.map((wait) => waitRow(wait, clock));

  const content: Child[] = [html('p', { class: 'doing' }, dot, doing, speed)];
  if (cost > 0) content.push(factList('metrics', costFacts(track)));
  if (profile) content.push(html('h3', {}, 'Speed, m/s'), profile.element);
  if (waits.length > 0) {
    const items = waitRows.map((row) => html('li', {}, row));
    content.push(
      html('h3', {}, waits.length < track.waits.length ? 'Longest waits' : 'Waits for'),
      html('ul', { class: 'waits' }, ...items),
    );
  }
  content.push(html('h3', {}, 'Robot'), factList('specification', robotFacts(track)));

  const release = clock.watch(() => {
    const { time } = clock;
    const activity = activityAt(track, time);
    const leaders = new Set(waitsAt(track, time).map((wait) => wait.for));
    setColour(dot, activity);
    const onFloor =
      activity === 'waiting' ? `Waiting for ${[...leaders].join(', ')}` : ACTIVITY_NAMES[activity];
    setText(doing, isPresent(track, time) ? onFloor : 'Off the floor');
    setText(speed, `${Math.max(0, stateAt(trajectory, time).speed).toFixed(2)} m/s`);
    waitRows.forEach((row, index) => row.classList.toggle('current', isWithin(waits[index], time)));
    profile?.show(time);
  });
  return { id: robot.id, content, release };
}

function waitRow(wait: Wait, clock: Clock): HTMLElement {
  const showWait = (): void => {
    clock.pause();
    clock.seek((wait.from + wait.to) / 2);
  };
  return button(
    { title: `Show this wait, at ${describePlace(wait)}` },
    showWait,
    html('span', {}, wait.for),
    html('span', {}, `from ${formatSeconds(wait.from)}`),
    html('span', {}, formatSeconds(wait.to - wait.from)),
  );
}
