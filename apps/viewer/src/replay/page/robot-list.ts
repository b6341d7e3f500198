import { delayOf, type Track } from '../replay.js';
import { button, html } from '../../ui/dom.js';
import { formatNumber, formatSeconds } from '../../ui/format.js';

/** Rows come a page at a time: ten thousand at once would stall the browser. */
const PAGE = 100;

/** Every robot, the most delayed first, with a search box. */
export function robotList(tracks: readonly Track[], pick: (track: Track) => void): HTMLElement {
  const sorted = tracks.toSorted((a, b) => (delayOf(b) ?? 0) - (delayOf(a) ?? 0));
  const longest = tracks.reduce((most, { cost }) => Math.max(most, cost), 0);
  const search = html('input', { type: 'search', placeholder: 'Find a robot', 'aria-label': 'Find a robot' });
  const rows = html('ul', { 'aria-label': 'Robots' });
  const nothing = html('p', { class: 'note' }, 'No robot has that name.');
  const more = button({ class: 'more' }, showMore);
  let matches = sorted;

  function showMore(): void {
    const shown = rows.childElementCount;
    rows.append(...matches.slice(shown, shown + PAGE).map((track) => row(track, longest, pick)));
    more.textContent = `Show more (${formatNumber(matches.length - rows.childElementCount)} left)`;
    more.hidden = rows.childElementCount === matches.length;
    nothing.hidden = matches.length > 0 || search.value === '';
  }
  search.addEventListener('input', () => {
    const wanted = search.value.trim().toLowerCase();
    const isExact = ({ robot }: Track): number => Number(robot.id.toLowerCase() === wanted);
    matches = sorted
      .filter(({ robot }) => robot.id.toLowerCase().includes(wanted))
      .sort((a, b) => isExact(b) - isExact(a));
    rows.replaceChildren();
    showMore();
  });
  showMore();

  const columns = longest > 0 ? ['Robot', '', 'Cost', 'Delay'] : ['Robot'];
  const headings = html('div', { class: 'row columns' }, ...columns.map((name) => html('span', {}, name)));
  return html('section', { class: 'robot-list' }, search, headings, rows, nothing, more);
}

function row(track: Track, longest: number, pick: (track: Track) => void): HTMLElement {
  const { robot, cost } = track;
  const name = html('span', { title: robot.id }, robot.id);
  const entry = button({ class: 'row', 'aria-label': robot.id }, () => {
    pick(track);
  });
  entry.append(name);
  if (longest > 0) {
    const delay = delayOf(track) ?? 0;
    const share = (activity: string, seconds: number): HTMLElement =>
      html('i', { class: activity, style: `width: ${(100 * seconds) / longest}%` });
    entry.append(
      html('span', { class: 'bar' }, share('moving', cost - delay), share('waiting', delay)),
      html('span', {}, formatSeconds(cost)),
      html('span', {}, delay < 0.05 ? '–' : `+${formatSeconds(delay)}`),
    );
  }
  return html('li', {}, entry);
}
