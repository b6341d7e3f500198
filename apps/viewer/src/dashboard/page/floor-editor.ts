import type { Lane, LaneGraph, Obstacle, Station } from '@fleetweave/core';
import { boundsOf, lineOf, norm, pointSegmentDistanceSquared, rectangle } from '@fleetweave/core/internal';
import type { Place } from '../../player/camera.js';
import { paintClosure } from '../../player/closure-painter.js';
import { nearest, type FloorTool, type Spot } from '../../player/floor-tool.js';
import type { Layer } from '../../player/layer.js';
import type { Painting } from '../../player/painting.js';
import type { Palette } from '../../ui/palette.js';
import { paintStationMark, STATION_REACH } from '../../player/site-painting.js';
import { button, html, setText } from '../../ui/dom.js';
import type { Context } from './part.js';
import { TaskForm } from './task-form.js';
import type { Toast } from './toast.js';

/** What the pointer does on the live floor: it picks robots, joins stations into tasks, and closes areas. */
export class FloorEditor implements FloorTool, Painting {
  /** The bar under the floor. */
  readonly element: HTMLElement;
  isMarking = false;
  private readonly form: TaskForm;
  private readonly hint = html('p', { class: 'hint' });
  private readonly closeButton: HTMLElement;
  private pointer: Spot | undefined;
  private area: Obstacle | undefined;

  constructor(
    private readonly context: Context,
    toast: Toast,
    private readonly repaint: () => void,
  ) {
    this.form = new TaskForm(context, toast, () => {
      this.refresh();
    });
    this.closeButton = button(
      { class: 'action' },
      () => {
        this.startOver(!this.isMarking);
      },
      'Close an area',
    );
    this.element = html('div', { class: 'editor' }, this.form.element, this.hint, this.closeButton);
    document.addEventListener('keydown', (event) => {
      if (event.key !== 'Escape' || !(this.isMarking || this.form.pickup)) return;
      event.preventDefault();
      this.startOver(false);
    });
    this.describe();
  }

  tap(spot: Spot): void {
    const [station, lane] = [this.stationAt(spot), this.laneAt(spot)];
    if (lane) {
      this.context.commands.close({ id: lane.id });
      this.startOver(false);
    } else if (station) this.form.choose(station);
    else if (this.form.pickup) this.form.clear();
    else if (!this.isMarking) this.context.select(spot.figure?.robot.id);
  }

  hover(spot?: Spot): void {
    this.pointer = spot;
    this.refresh();
  }

  mark(corners: readonly [Place, Place] | undefined, isFinal: boolean): void {
    const centimetres = corners
      ?.flatMap(({ x, y }) => [x, y])
      .map((metres) => Math.round(100 * metres) / 100);
    this.area = centimetres && { polygon: rectangle(...boundsOf(centimetres)) };
    this.pointer = undefined;
    if (isFinal) {
      this.context.commands.close({ id: this.nextAreaName(), area: this.area });
      this.startOver(false);
    }
    this.repaint();
  }

  paintAt(layer: Layer, _: number, palette: Palette): void {
    const { pointer, area, form } = this;
    const { lanes } = this.context.site;
    const lane = pointer && this.laneAt(pointer);
    if (area && this.isMarking) paintClosure(layer, { id: '', area }, lanes, palette);
    else if (lane) paintClosure(layer, { id: lane.id }, lanes, palette);

    const aim = pointer && this.stationAt(pointer);
    const end = aim ?? form.dropoff ?? pointer;
    if (form.pickup && end)
      layer.strokeLine([form.pickup, end], { colour: palette.ink, width: 1.5, isDashed: true });
    for (const station of [form.pickup, form.dropoff, aim])
      if (station) paintStationMark(layer, station, palette);
  }

  /** A robot that stands on a station hides it, unless a task is in the making. */
  private stationAt(spot: Spot): Station | undefined {
    if (this.isMarking) return undefined;
    const robotGap = this.form.pickup ? Infinity : (spot.figure?.gapTo(spot) ?? Infinity);
    if (robotGap <= 0) return undefined;
    const gapOf = ({ x, y }: Station): number => norm(x - spot.x, y - spot.y) - STATION_REACH;
    return nearest(this.context.site.stations ?? [], gapOf, Math.min(robotGap, spot.slack));
  }

  private laneAt(spot: Spot): Lane | undefined {
    const graph = this.context.site.lanes;
    if (!graph || !this.isMarking) return undefined;
    return nearest(graph.lanes, (lane) => distanceToLane(spot, graph, lane), spot.slack);
  }

  private nextAreaName(): string {
    const taken = new Set(this.context.state.status.closures.map(({ id }) => id));
    let number = 1;
    while (taken.has(`area-${number}`)) number++;
    return `area-${number}`;
  }

  private startOver(isMarking: boolean): void {
    this.isMarking = isMarking;
    this.area = undefined;
    this.form.clear();
  }

  private refresh(): void {
    this.describe();
    this.repaint();
  }

  private describe(): void {
    const { pointer, isMarking } = this;
    const isAiming = pointer !== undefined && (pointer.figure ?? this.stationAt(pointer)) !== undefined;
    document.body.classList.toggle('is-aiming', isAiming);
    document.body.classList.toggle('is-marking', isMarking);
    this.closeButton.ariaPressed = String(isMarking);
    this.hint.classList.toggle('is-prompt', isMarking || this.form.pickup !== undefined);
    setText(this.hint, this.nextStep());
  }

  private nextStep(): string {
    const { lanes, stations = [] } = this.context.site;
    if (this.isMarking) return `Drag over the floor to close it${lanes ? ', or click a lane' : ''}.`;
    if (this.form.pickup) return this.form.dropoff ? '' : 'Now click the drop-off.';
    return stations.length > 0 ? 'Choose two stations, or click them.' : '';
  }
}

function distanceToLane({ x, y }: Place, graph: LaneGraph, lane: Lane): number {
  const line = lineOf(graph, lane);
  const squares = line.slice(1).map((end, at) => pointSegmentDistanceSquared(x, y, ...line[at], ...end));
  return Math.sqrt(Math.min(...squares));
}
