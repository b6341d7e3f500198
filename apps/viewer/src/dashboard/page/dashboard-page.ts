import { pageData } from '../../packing/page-data.js';
import { CLOSED, paintClosure } from '../../player/closure-painter.js';
import type { Painting } from '../../player/painting.js';
import { Player } from '../../player/player.js';
import { sitePainting } from '../../player/site-painting.js';
import { html } from '../../ui/dom.js';
import { DrillDown } from '../../ui/drill-down.js';
import { Legend } from '../../ui/legend.js';
import { Commands } from '../commands.js';
import { followEvents } from '../event-stream.js';
import { LiveFleet } from '../live-fleet.js';
import { colourOf, STATE_LEGEND } from '../robot-states.js';
import { SiteState } from '../site-state.js';
import type { DashboardSite } from '../site.js';
import { closureList } from './closure-list.js';
import { FloorEditor } from './floor-editor.js';
import { header } from './header.js';
import { noticeList } from './notice-list.js';
import type { Context } from './part.js';
import { robotDetails, type RobotDetails } from './robot-details.js';
import { robotList } from './robot-list.js';
import { taskList } from './task-list.js';
import { Toast } from './toast.js';

/** Milliseconds. The floor follows every frame, but nobody reads text as fast. */
const TEXT_PERIOD = 200;

export function showDashboard(body: HTMLElement, site: DashboardSite): void {
  const state = new SiteState();
  const toast = new Toast();
  const commands = new Commands((refusal) => {
    if (refusal === undefined) toast.dismiss();
    else toast.complain(refusal);
  });
  const context: Context = { site, state, commands, select };
  const fleet = new LiveFleet(site.robots);
  const editor = new FloorEditor(context, toast, () => {
    player.requestFrame();
  });
  const layout = sitePainting(site);
  const legend = new Legend(STATE_LEGEND, [...(layout.legend ?? []), CLOSED], site.robots.length);
  const parts = [header, robotList, taskList, noticeList, closureList].map((make) => make(context));
  const [head, robots, tasks, notices, closures] = parts.map(({ element }) => element);
  const stage = html('div', { class: 'stage' });
  body.append(
    head,
    html('main', {}, legend.element, stage, editor.element, html('div', { class: 'log' }, notices, closures)),
    html('aside', {}, robots, tasks),
  );
  const paintings = [layout, closurePainting(context), editor];
  const player = new Player(stage, { map: site.map, fleet, paintings, tool: editor });
  stage.append(toast.element);

  const panel = new DrillDown(robots, () => {
    select();
  });
  let details: RobotDetails | undefined;
  function select(id?: string): void {
    details = id !== undefined && state.robots.has(id) ? robotDetails(id, context) : undefined;
    details?.update();
    panel.show(details);
    player.select(id);
  }

  let isUpdateDue = false;
  function update(): void {
    isUpdateDue = false;
    body.classList.toggle('is-stale', state.link === 'lost' || !state.status.isConnected);
    legend.count([...state.robots.values()].map(colourOf));
    for (const part of parts) part.update();
    details?.update();
  }
  function updateSoon(): void {
    if (!isUpdateDue) setTimeout(update, TEXT_PERIOD);
    isUpdateDue = true;
  }

  update();
  followEvents({
    onOpen() {
      if (state.link === 'lost') void reloadIfSiteChanged();
      state.restart();
      fleet.restart();
    },
    onEvent(event) {
      state.apply(event);
      if (event.type === 'robots') fleet.report(event.robots);
      if (event.type === 'status') player.requestFrame();
      updateSoon();
    },
    onLoss() {
      state.link = 'lost';
      update();
    },
  });
}

function closurePainting({ site, state }: Context): Painting {
  return {
    paintAt(layer, _, palette) {
      for (const closure of state.status.closures) paintClosure(layer, closure, site.lanes, palette);
    },
  };
}

/** A controller may come back with another scenario. */
async function reloadIfSiteChanged(): Promise<void> {
  const page = await fetch(location.href, { cache: 'no-store' })
    .then((response) => (response.ok ? response.text() : undefined))
    .catch(() => undefined);
  if (page?.includes(pageData()) === false) location.reload();
}
