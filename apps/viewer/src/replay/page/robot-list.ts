import { button, html } from '../../ui/dom.js';
import { formatNumber, formatSeconds } from '../../ui/format.js';
import { RowList } from '../../ui/row-list.js';
import { SearchBox } from '../../ui/search-box.js';
import { delayOf, waitingTimeOf, type Track } from '../replay.js';

/** Every robot, with a search box. Those that lose the most time to others come first. */
export function robotList(tracks: readonly Track[], pick: (id: string) => void): HTMLElement {
  const losses = new Map(
    tracks.map((track) => [track, track.loads ? waitingTimeOf(track) : (delayOf(track) ?? 0)]),
  );
  const lossOf = (track: Track): number => losses.get(track) ?? 0;
  const sorted = tracks.toSorted((a, b) => lossOf(b) - lossOf(a));
  const greatest = tracks.reduce((most, { cost, loads }) => Math.max(most, loads?.length ?? cost), 0);
  const rows = new RowList<Track>('Robots', (track) => {
    const { id } = track.robot;
    const entry = button({ class: 'row', 'aria-label': id }, () => {
      pick(id);
    });
    entry.append(
      html('span', { title: id }, id),
      ...(greatest > 0 ? figuresOf(track, lossOf(track), greatest) : []),
    );
    return { element: html('li', {}, entry) };
  });
  const search = new SearchBox('Find a robot', show);
  function show(): void {
    rows.show(
      search.filter(sorted, ({ robot }) => [robot.id]),
      search.isEmpty ? '' : 'No robot has that name.',
    );
  }
  show();

  const figures = tracks.some(({ loads }) => loads) ? ['Tasks', 'Waited'] : ['Cost', 'Delay'];
  const columns = greatest > 0 ? ['Robot', '', ...figures] : ['Robot'];
  const headings = html('div', { class: 'row columns' }, ...columns.map((name) => html('span', {}, name)));
  return html('section', { class: 'robot-list' }, search.element, headings, rows.element);
}

/** A bar of the tasks done, or of the cost and the delay in it, and then the figures. */
function figuresOf({ cost, loads }: Track, loss: number, greatest: number): HTMLElement[] {
  const share = (colour: string, amount: number): HTMLElement =>
    html('i', { 'data-colour': colour, style: `width: ${(100 * amount) / greatest}%` });
  const bar = loads
    ? [share('moving', loads.length)]
    : [share('moving', cost - loss), share('waiting', loss)];
  return [
    html('span', { class: 'bar' }, ...bar),
    html('span', {}, loads ? formatNumber(loads.length) : formatSeconds(cost)),
    html('span', {}, loss < 0.05 ? '–' : `${loads ? '' : '+'}${formatSeconds(loss)}`),
  ];
}
