import type { Notice } from '@fleetweave/core';
import { button, html, setText } from '../../ui/dom.js';
import { formatMoment } from '../../ui/format.js';
import { swatch } from '../../ui/legend.js';
import { RowList, type Row } from '../../ui/row-list.js';
import { pane } from './pane.js';
import type { Context, Part } from './part.js';

const COLOURS = { info: 'edge', warning: 'waiting', error: 'failed' } as const;

/** What the controller has to say, the latest first. */
export function noticeList(context: Context): Part {
  const rows = new RowList<Notice>('Notices', (notice) => noticeRow(notice, context));
  let shown: readonly Notice[] | undefined;
  let day = '';
  return {
    element: pane('Notices', rows.element),
    update() {
      // At midnight the times gain their dates.
      const today = new Date().toDateString();
      if (shown === context.state.notices && day === today) return;
      [shown, day] = [context.state.notices, today];
      rows.show(shown.toReversed(), 'Nothing to report.');
    },
  };
}

function noticeRow({ at, level, robot, message }: Notice, { select }: Context): Row {
  const dot = Object.assign(swatch(COLOURS[level]), { role: 'img', ariaLabel: level });
  const time = html('time', { datetime: at });
  const show = (): void => {
    select(robot);
  };
  const subject = robot === undefined ? [] : [button({ class: 'link' }, show, robot), ' '];
  const text = html('p', {}, ...subject, message);
  return {
    element: html('li', { class: 'notice' }, dot, time, text),
    update() {
      setText(time, formatMoment(at));
    },
  };
}
