import type { LiveRobot } from '@fleetweave/core';
import { colourOfCharge } from '../battery-gauge.js';
import { button, html, icon, setColour, setText } from '../../ui/dom.js';
import { formatRate } from '../../ui/format.js';
import { swatch } from '../../ui/legend.js';
import { RowList, type Row } from '../../ui/row-list.js';
import { SearchBox } from '../../ui/search-box.js';
import { colourOf, describeState, needsAttention } from '../robot-states.js';
import { pane } from './pane.js';
import type { Context, Part } from './part.js';

const PARCEL = 'M8 1.8l5.5 3v6.4l-5.5 3-5.5-3V4.8zM2.5 4.8L8 7.8l5.5-3M8 7.8v6.4';

/** Every robot and what it does. Those that need attention come first. */
export function robotList(context: Context): Part {
  const rows = new RowList<string>('Robots', (id) => robotRow(id, context));
  const search = new SearchBox('Find a robot', update);
  function update(): void {
    const robots = [...context.state.robots.values()].sort(
      (a, b) => Number(needsAttention(b)) - Number(needsAttention(a)),
    );
    const found = search.filter(robots, (robot) => [robot.id, describeState(robot)]);
    rows.show(
      found.map(({ id }) => id),
      search.isEmpty ? '' : 'No robot matches.',
    );
  }
  return { element: pane('Robots', rows.element, search.element), update };
}

function robotRow(id: string, { state, select }: Context): Row {
  const dot = swatch();
  const doing = html('span', { class: 'aside' });
  const load = html('span', { role: 'img', 'aria-label': 'Loaded', title: 'Loaded' }, icon(PARCEL));
  const battery = html('span', { class: 'charge', title: 'Battery' });
  const trouble = html('span', { class: 'trouble' });
  const entry = button({ class: 'robot' }, () => {
    select(id);
  });
  entry.append(html('span', { title: id }, dot, id), doing, load, battery, trouble);
  let shown: LiveRobot | undefined;
  return {
    element: html('li', {}, entry),
    update() {
      const robot = state.robots.get(id);
      if (!robot || robot === shown) return;
      shown = robot;
      setColour(dot, colourOf(robot));
      setText(doing, describeState(robot));
      load.classList.toggle('unseen', !robot.isLoaded);
      setText(battery, robot.battery === undefined ? '' : formatRate(robot.battery));
      setColour(battery, colourOfCharge(robot.battery ?? 1));
      setText(trouble, needsAttention(robot) ? (robot.errors.at(0) ?? robot.reason ?? '') : '');
    },
  };
}
