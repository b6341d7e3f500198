import { button, html, icon, setText } from '../../ui/dom.js';
import type { Clock } from '../clock.js';
import { formatSeconds } from '../../ui/format.js';

const SPEEDS = [0.25, 0.5, 1, 2, 4, 8, 16, 32, 64];
/** At the speed first chosen, a replay takes at most this many seconds. */
const PATIENCE = 60;

/** Play and pause, the time slider and the speed. */
export function transport(clock: Clock): HTMLElement {
  const playIcon = icon('M5 3v10l8-5z');
  const pauseIcon = icon('M4.5 3.5h1.5v9H4.5zM10 3.5h1.5v9H10z');
  const toggle = button({ class: 'icon-button play' }, () => {
    clock.toggle();
  });
  const slider = timeSlider(clock);
  const now = html('span', { role: 'timer' });
  now.style.minWidth = `${formatSeconds(clock.duration).length}ch`;

  clock.watch(() => {
    const shown = clock.isPlaying ? pauseIcon : playIcon;
    if (toggle.firstChild !== shown) {
      toggle.replaceChildren(shown);
      toggle.setAttribute('aria-label', clock.isPlaying ? 'Pause' : 'Play');
    }
    slider.valueAsNumber = clock.time;
    slider.style.setProperty('--played', `${(100 * clock.time) / clock.duration}%`);
    setText(now, formatSeconds(clock.time));
  });
  const times = html('div', { class: 'times' }, now, html('span', {}, `/ ${formatSeconds(clock.duration)}`));
  return html('div', { class: 'transport' }, toggle, slider, times, speedMenu(clock));
}

function timeSlider(clock: Clock): HTMLInputElement {
  const slider = html('input', { type: 'range', max: clock.duration, step: 'any', 'aria-label': 'Time' });
  slider.addEventListener('input', () => {
    // The slider rounds its value, and a hair before the end the last robot has not yet arrived.
    const time = slider.valueAsNumber;
    clock.seek(clock.duration - time < 1e-6 ? clock.duration : time);
    clock.pause();
  });
  return slider;
}

function speedMenu(clock: Clock): HTMLSelectElement {
  const options = SPEEDS.map((speed) => html('option', { value: speed }, `${speed}×`));
  const menu = html('select', { 'aria-label': 'Playback speed' }, ...options);
  clock.speed =
    SPEEDS.find((speed) => speed >= 1 && clock.duration / speed <= PATIENCE) ?? Math.max(...SPEEDS);
  menu.value = String(clock.speed);
  menu.addEventListener('change', () => {
    clock.speed = Number(menu.value);
  });
  return menu;
}
