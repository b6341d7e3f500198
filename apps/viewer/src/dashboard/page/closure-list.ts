import { html } from '../../ui/dom.js';
import { swatch } from '../../ui/legend.js';
import { RowList } from '../../ui/row-list.js';
import { commandButton } from './command-button.js';
import { pane } from './pane.js';
import type { Context, Part } from './part.js';

/** The closed areas and lanes, each with a button that opens it. With none, it takes no room. */
export function closureList({ state, commands }: Context): Part {
  const rows = new RowList<string>('Closed', (id) => {
    const open = commandButton({ class: 'link', 'aria-label': `Open ${id}` }, () => {
      commands.open(id);
      rows.release();
    });
    open.append('Open');
    const name = html('span', { title: id }, swatch('failed', 'patch'), id);
    return { element: html('li', { class: 'closure' }, name, open) };
  });
  const element = pane('Closed', rows.element);
  return {
    element,
    update() {
      const ids = state.status.closures.map(({ id }) => id);
      element.hidden = ids.length === 0;
      rows.show(ids, '');
    },
  };
}
