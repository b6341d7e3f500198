import { durationOf, type Replay } from '../replay.js';
import { html, prefersStillness } from '../../ui/dom.js';
import { overlaysOf } from '../overlays/overlays.js';
import { Clock } from '../clock.js';
import { Player } from '../../player/player.js';
import { DrillDown } from '../../ui/drill-down.js';
import { RecordedFleet } from '../recorded-fleet.js';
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
  const controls = clock.duration > 0 ? transport(clock) : '';
  const key = legend(
    replay.tracks,
    clock,
    overlays.flatMap((overlay) => overlay.legend ?? []),
  );
  const headlines = overlays.flatMap((overlay) => overlay.headlines ?? []);
  body.append(header(replay, headlines), html('main', {}, key, stage, controls), html('aside', {}, list));
  const player = new Player(stage, {
    map: replay.map,
    fleet: new RecordedFleet(replay.tracks, clock),
    paintings: overlays,
    tool: {
      tap({ figure }) {
        select(figure?.robot.id);
      },
    },
  });

  const panel = new DrillDown(list, () => {
    select(undefined);
  });
  let details: RobotDetails | undefined;
  function select(id: string | undefined): void {
    const track = replay.tracks.find(({ robot }) => robot.id === id);
    details?.release();
    details = track && robotDetails(track, clock);
    panel.show(details);
    player.select(id);
  }

  listenForSpace(clock);
  if (clock.duration > 0 && !prefersStillness()) clock.play();
}

function listenForSpace(clock: Clock): void {
  document.addEventListener('keydown', (event) => {
    const usesSpace =
      event.target instanceof Element && event.target.matches('button, select, [type=search]');
    if (event.key === ' ' && !usesSpace) {
      event.preventDefault();
      clock.toggle();
    }
  });
}
