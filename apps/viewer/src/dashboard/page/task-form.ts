import type { Station } from '@fleetweave/core';
import { button, html } from '../../ui/dom.js';
import type { Context } from './part.js';
import type { Toast } from './toast.js';

/** A task in the making. Its stations are chosen from two lists, or on the floor. */
export class TaskForm {
  readonly element: HTMLFormElement;
  private readonly stations: readonly Station[];
  private readonly menus: readonly HTMLSelectElement[];

  constructor(
    private readonly context: Context,
    private readonly toast: Toast,
    private readonly onChange: () => void,
  ) {
    this.stations = context.site.stations ?? [];
    this.menus = ['Pickup', 'Drop-off'].map((label) =>
      html(
        'select',
        { 'aria-label': label, required: '', autocomplete: 'off' },
        html('option', { value: '' }, label),
        ...this.stations.map(({ name }) => html('option', { value: name }, name)),
      ),
    );
    const add = html('button', { class: 'action' }, 'Add task');
    this.element = html('form', { 'aria-label': 'New task' }, this.menus[0], '→', this.menus[1], add);
    this.element.hidden = this.stations.length === 0;
    this.element.addEventListener('change', onChange);
    this.element.addEventListener('submit', (event) => {
      event.preventDefault();
      void this.submit();
    });
  }

  get pickup(): Station | undefined {
    return this.stationIn(this.menus[0]);
  }

  get dropoff(): Station | undefined {
    return this.stationIn(this.menus[1]);
  }

  /** The first station is the pickup, and the second adds the task. The first once more is no longer chosen. */
  choose(station: Station): void {
    const { pickup } = this;
    this.element.reset();
    if (station !== pickup) this.menus[0].value = (pickup ?? station).name;
    if (pickup && station !== pickup) {
      this.menus[1].value = station.name;
      void this.submit();
    }
    this.onChange();
  }

  clear(): void {
    this.element.reset();
    this.onChange();
  }

  private stationIn({ selectedIndex }: HTMLSelectElement): Station | undefined {
    return selectedIndex > 0 ? this.stations[selectedIndex - 1] : undefined;
  }

  private async submit(): Promise<void> {
    const { commands } = this.context;
    const [pickup, dropoff] = this.menus.map(({ value }) => value);
    this.clear();
    const id = await commands.addTask(pickup, dropoff);
    if (id === undefined) return;
    const undo = (): void => {
      this.toast.dismiss();
      commands.cancelTask(id);
    };
    this.toast.tell(`Added ${id}: ${pickup} → ${dropoff}`, button({ class: 'link' }, undo, 'Undo'));
  }
}
