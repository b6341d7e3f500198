import { describePlace, stateAt, type Wait } from '@fleetweave/core';
import { isPresent, type Track } from '../replay.js';
import { button, html, iconButton, setText } from '../../ui/dom.js';
import { activityAt, isWaitOn, waitsAt } from '../activity.js';
import type { Clock } from '../clock.js';
import { factList } from '../../ui/facts.js';
import { formatSeconds } from '../../ui/format.js';
import { ACTIVITY_NAMES } from './legend.js';
import { costFacts, robotFacts } from './robot-facts.js';
import { SpeedProfile } from './speed-profile.js';

export interface RobotDetails {
  readonly element: HTMLElement;
  /** Stops following the clock, and leaves the page. */
  remove(): void;
}

/** One robot: what it is doing now, its velocity profile, whom it waits for, and its limits. */
export function robotDetails(track: Track, clock: Clock, close: () => void): RobotDetails {
  const { robot, trajectory, waits, cost } = track;
  const dot = html('i');
  const doing = html('span');
  const speed = html('span', { class: 'speed-now' });
  const profile = cost > 0 ? new SpeedProfile(track, clock) : undefined;
  const waitRows = waits.map((wait) => waitRow(wait, clock));

  const element = html(
    'section',
    { class: 'robot-details', 'aria-label': 'Selected robot', tabindex: -1 },
    html(
      'div',
      { class: 'name' },
      html('h2', {}, robot.id),
      iconButton('Close', 'M4 4l8 8M12 4l-8 8', close),
    ),
    html('p', { class: 'doing' }, dot, doing, speed),
  );
  if (profile) {
    element.append(factList('metrics', costFacts(track)), html('h3', {}, 'Speed, m/s'), profile.element);
  }
  if (waits.length > 0) {
    const items = waitRows.map((row) => html('li', {}, row));
    element.append(html('h3', {}, 'Waits for'), html('ul', { class: 'waits' }, ...items));
  }
  element.append(html('h3', {}, 'Robot'), factList('specification', robotFacts(robot)));

  const stop = clock.watch(() => {
    const { time } = clock;
    const activity = activityAt(track, time);
    const leaders = new Set(waitsAt(track, time).map((wait) => wait.for));
    dot.className = `dot ${activity}`;
    const onFloor =
      activity === 'waiting' ? `Waiting for ${[...leaders].join(', ')}` : ACTIVITY_NAMES[activity];
    setText(doing, isPresent(track, time) ? onFloor : 'Off the floor');
    setText(speed, `${Math.max(0, stateAt(trajectory, time).speed).toFixed(2)} m/s`);
    waitRows.forEach((row, index) => row.classList.toggle('current', isWaitOn(waits[index], time)));
    profile?.show(time);
  });
  return {
    element,
    remove() {
      stop();
      element.remove();
    },
  };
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
