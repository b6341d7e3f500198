import { durationOf, type Replay, type Track } from '../replay.js';
import { html } from '../../ui/dom.js';
import { overlaysOf } from '../overlays/overlays.js';
import { Clock } from '../clock.js';
import { Player } from '../../player/player.js';
import { header } from './header.js';
import { legend } from './legend.js';
import { robotDetails, type RobotDetails } from './robot-details.js';
import { robotList } from './robot-list.js';
import { transport } from './transport.js';

export function showReplay(body: HTMLElement, replay: Replay): void {
  const clock = new Clock(durationOf(replay));
  const stage = html('div', { class: 'stage' });
  const overlays = overlaysOf(replay, clock);
  const list = robotList(replay.tracks, select);
  list.prepend(
    ...overlays.flatMap(({ section }) => (section ? html('div', { class: 'overlay' }, ...section) : [])),
  );
  const panel = html('aside', {}, list);
  const controls = clock.duration > 0 ? transport(clock) : '';
  const key = legend(
    replay.tracks,
    clock,
    overlays.flatMap((overlay) => overlay.legend ?? []),
  );
  const headlines = overlays.flatMap((overlay) => overlay.headlines ?? []);
  body.append(header(replay, headlines), html('main', {}, key, stage, controls), panel);
  const player = new Player(stage, { scene: replay, clock, paintings: overlays, onPick: select });

  let details: RobotDetails | undefined;
  let lastRow: Element | null = null;
  function select(track: Track | undefined): void {
    // The panel swaps its content, and the keyboard's place in it must survive that.
    const hadFocus = panel.contains(document.activeElement);
    if (list.contains(document.activeElement)) lastRow = document.activeElement;
    details?.remove();
    details = track && robotDetails(track, clock, deselect);
    if (details) panel.append(details.element);
    list.hidden = details !== undefined;
    const next = details?.element ?? lastRow;
    if (hadFocus && next instanceof HTMLElement) next.focus();
    player.select(track);
  }
  function deselect(): void {
    select(undefined);
  }

  listenForShortcuts(clock, deselect);
  if (clock.duration > 0 && !matchMedia('(prefers-reduced-motion: reduce)').matches) clock.play();
}

function listenForShortcuts(clock: Clock, deselect: () => void): void {
  document.addEventListener('keydown', (event) => {
    if (event.key === 'Escape') deselect();
    const usesSpace =
      event.target instanceof Element && event.target.matches('button, select, [type=search]');
    if (event.key === ' ' && !usesSpace) {
      event.preventDefault();
      clock.toggle();
    }
  });
}
