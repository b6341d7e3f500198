import { mapBounds, type FloorMap, type Point } from '@fleetweave/core';
import { html, iconButton } from '../ui/dom.js';
import { Camera } from './camera.js';
import type { Figure } from './figure.js';
import { paintFleet } from './fleet-painter.js';
import type { Fleet } from './fleet.js';
import { nearest, type FloorTool, type Spot } from './floor-tool.js';
import { listenForGestures, ZOOM_STEP, type Gestures } from './gestures.js';
import { Layer } from './layer.js';
import { MapPainter } from './map-painter.js';
import type { Painting } from './painting.js';
import { readPalette, type Palette } from '../ui/palette.js';
import { ScaleBar } from './scale-bar.js';

const PICK_SLACK_PIXELS = 12;

export interface PlayerOptions {
  readonly map: FloorMap;
  readonly fleet: Fleet;
  /** Drawn over the map and under the robots, in this order. */
  readonly paintings?: readonly Painting[];
  readonly tool?: FloorTool;
}

/** A floor and the robots on it. It fills its host, and needs player.css on the page. */
export class Player implements Gestures {
  private readonly camera: Camera;
  private readonly stillLayer: Layer;
  private readonly routeLayer: Layer;
  private readonly movingLayer: Layer;
  private readonly map: MapPainter;
  private readonly scaleBar = new ScaleBar();
  private unpaintedRoutes: Iterator<void> | undefined;
  private palette: Palette | undefined;
  private selected: Figure | undefined;
  private hasViewChanged = true;
  private isFrameDue = false;

  constructor(
    private readonly host: HTMLElement,
    private readonly options: PlayerOptions,
  ) {
    this.camera = new Camera(mapBounds(options.map));
    const layers = ['map', 'routes', 'fleet'].map((name) => new Layer(name, this.camera));
    [this.stillLayer, this.routeLayer, this.movingLayer] = layers;
    this.map = new MapPainter(this.stillLayer, options.map);

    const label = 'Floor plan. Arrow keys pan, plus and minus zoom, F fits.';
    const floor = html('div', { class: 'floor', role: 'application', 'aria-label': label, tabindex: 0 });
    floor.append(...layers.map(({ canvas }) => canvas));
    host.append(html('div', { class: 'player' }, floor, this.scaleBar.element, this.tools()));

    listenForGestures(floor, this);
    new ResizeObserver(([{ contentRect }]) => {
      this.camera.resize(contentRect.width, contentRect.height);
      this.hasViewChanged = true;
      this.paint();
    }).observe(floor);
    matchMedia('screen and (prefers-color-scheme: dark)').addEventListener('change', () => {
      // At once, since printing changes the scheme and waits for no frame.
      this.palette = undefined;
      this.hasViewChanged = true;
      this.paint();
    });
    options.fleet.watch(() => {
      this.requestFrame();
    });
  }

  get isMarking(): boolean {
    return this.options.tool?.isMarking ?? false;
  }

  /** Marks a robot, and brings it on screen if it is not. */
  select(id: string | undefined): void {
    this.selected = id === undefined ? undefined : this.options.fleet.figures.get(id);
    this.host.classList.toggle('has-selection', this.selected !== undefined);
    if (this.selected) this.camera.reveal(this.selected.pose);
    this.changeView();
  }

  pan(right: number, down: number): void {
    this.camera.pan(right, down);
    this.changeView();
  }

  zoom(factor: number, pivot?: Point): void {
    this.camera.zoom(factor, pivot);
    this.changeView();
  }

  fit(): void {
    this.camera.fit();
    this.changeView();
  }

  tap(at: Point): void {
    this.options.tool?.tap(this.spotAt(at));
  }

  hover(at?: Point): void {
    this.options.tool?.hover?.(at && this.spotAt(at));
  }

  mark(corners: readonly [Point, Point] | undefined, isFinal: boolean): void {
    const { camera } = this;
    this.options.tool?.mark?.(corners && [camera.toFloor(corners[0]), camera.toFloor(corners[1])], isFinal);
  }

  /** For when what a painting shows has changed. */
  requestFrame(): void {
    if (this.isFrameDue) return;
    this.isFrameDue = true;
    requestAnimationFrame(() => {
      this.isFrameDue = false;
      this.paint();
    });
  }

  private spotAt(at: Point): Spot {
    const place = this.camera.toFloor(at);
    const slack = PICK_SLACK_PIXELS / this.camera.scale;
    const gapOf = (figure: Figure): number => (figure.isPresent ? figure.gapTo(place) : Infinity);
    return { ...place, slack, figure: nearest(this.options.fleet.figures.values(), gapOf, slack) };
  }

  private tools(): HTMLElement {
    const { fleet } = this.options;
    const routes = iconButton('Show all routes', 'M2.5 13h8a2.5 2.5 0 0 0 0-5h-5a2.5 2.5 0 0 1 0-5h8', () => {
      fleet.showsRoutes = !fleet.showsRoutes;
      routes.setAttribute('aria-pressed', String(fleet.showsRoutes));
      this.changeView();
    });
    routes.setAttribute('aria-pressed', String(fleet.showsRoutes));
    return html(
      'div',
      { class: 'tools' },
      routes,
      iconButton('Zoom out', 'M3 8h10', () => {
        this.zoom(1 / ZOOM_STEP);
      }),
      iconButton('Zoom in', 'M3 8h10M8 3v10', () => {
        this.zoom(ZOOM_STEP);
      }),
      iconButton('Fit the map', 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10', () => {
        this.fit();
      }),
    );
  }

  private changeView(): void {
    this.hasViewChanged = true;
    this.requestFrame();
  }

  private paint(): void {
    const { fleet, paintings = [] } = this.options;
    const palette = (this.palette ??= readPalette(this.host));
    if (this.hasViewChanged) {
      this.hasViewChanged = false;
      this.map.paint(palette);
      for (const painting of paintings)
        this.stillLayer.isolate(() => painting.paintStill?.(this.stillLayer, palette));
      this.routeLayer.clear();
      this.unpaintedRoutes = fleet.paintRoutes?.(this.routeLayer, palette);
      this.scaleBar.show(this.camera.scale);
    }
    if (this.unpaintedRoutes?.next().done === false) this.requestFrame();
    const time = fleet.advance();
    this.movingLayer.clear();
    for (const painting of paintings)
      this.movingLayer.isolate(() => painting.paintAt?.(this.movingLayer, time, palette));
    paintFleet(this.movingLayer, fleet, this.selected, palette);
  }
}
