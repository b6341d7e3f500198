import type { LiveTask } from '@fleetweave/core';
import type { Colour } from '../../ui/palette.js';
import { button, CLOSE_ICON, html, iconButton, setColour, setText } from '../../ui/dom.js';
import { formatMoment } from '../../ui/format.js';
import { swatch } from '../../ui/legend.js';
import { RowList, type Row } from '../../ui/row-list.js';
import { SearchBox } from '../../ui/search-box.js';
import { pane } from './pane.js';
import type { Context, Part } from './part.js';

const STATES: Readonly<Record<LiveTask['state'], readonly [name: string, colour: Colour]>> = {
  queued: ['Queued', 'edge'],
  active: ['Active', 'moving'],
  done: ['Done', 'arrived'],
  failed: ['Failed', 'failed'],
  cancelled: ['Cancelled', 'parked'],
};

/** The open tasks, with the hindered first and the queue last, or else those that ended lately. */
export function taskList(context: Context): Part {
  const { openTasks, endedTasks } = context.state;
  const rows = new RowList<string>('Tasks', (id) => taskRow(id, context));
  const search = new SearchBox('Find a task', update);
  let showsEnded = false;
  const tabs = [false, true].map((isEnded) =>
    button(
      {},
      () => {
        showsEnded = isEnded;
        update();
      },
      isEnded ? 'Ended' : 'Open',
    ),
  );

  function update(): void {
    tabs.forEach((tab, at) => (tab.ariaPressed = String(at === Number(showsEnded))));
    const tasks = showsEnded
      ? [...endedTasks.values()].reverse()
      : [...openTasks.values()].sort((a, b) => urgencyOf(b) - urgencyOf(a));
    const found = search.filter(tasks, (task) => [
      task.id,
      task.pickup,
      task.dropoff,
      task.robot ?? '',
      task.state,
    ]);
    const none = showsEnded ? 'No task has ended yet.' : 'No open tasks.';
    rows.show(
      found.map(({ id }) => id),
      search.isEmpty ? none : 'No task matches.',
    );
  }
  return {
    element: pane('Tasks', rows.element, html('div', { class: 'tabs' }, ...tabs), search.element),
    update,
  };
}

function urgencyOf({ state, reason }: LiveTask): number {
  return 2 * Number(reason !== undefined) + Number(state === 'active');
}

function taskRow(id: string, { state, commands }: Context): Row {
  const dot = swatch();
  const trip = html('span');
  const progress = html('span', { class: 'aside' });
  const origin = html('small');
  const trouble = html('span', { class: 'trouble' });
  const cancel = iconButton(`Cancel ${id}`, CLOSE_ICON, () => {
    commands.cancelTask(id);
  });
  let shown: LiveTask | undefined;
  return {
    element: html('li', { class: 'task' }, html('span', {}, dot, trip), progress, cancel, origin, trouble),
    update() {
      const task = state.task(id);
      if (!task || task === shown) return;
      shown = task;
      const isOpen = state.openTasks.has(id);
      setColour(dot, isOpen && task.reason !== undefined ? 'waiting' : STATES[task.state][1]);
      setText(trip, `${task.pickup} → ${task.dropoff}`);
      trip.title = trip.textContent;
      setText(progress, describeProgress(task));
      setText(origin, `${id} · added ${formatMoment(task.createdAt)}`);
      setText(trouble, task.reason ?? '');
      cancel.classList.toggle('unseen', !isOpen);
    },
  };
}

function describeProgress({ state, robot, pickedAt, deliveredAt }: LiveTask): string {
  if (state === 'active' && robot !== undefined) return `${robot} ${pickedAt ? 'delivers' : 'fetches'}`;
  return deliveredAt === undefined ? STATES[state][0] : `Done ${formatMoment(deliveredAt)}`;
}
