import { mapBounds, type Point } from '@fleetweave/core';
import { isPresent, type Scene, type Track } from '../replay/replay.js';
import { html, iconButton } from '../ui/dom.js';
import { Camera } from './camera.js';
import type { Clock } from '../replay/clock.js';
import { figureAt, figureOf, type Figure } from './figure.js';
import { FleetPainter } from './fleet-painter.js';
import { listenForGestures, ZOOM_STEP, type Gestures } from './gestures.js';
import { Layer } from './layer.js';
import { MapPainter } from './map-painter.js';
import type { Painting } from './painting.js';
import { readPalette, type Palette } from './palette.js';
import { RoutePainter } from '../replay/routes.js';
import { ScaleBar } from './scale-bar.js';

/** With more robots than this, all their routes at once hide more than they show. */
const MOST_ROUTES_AT_FIRST = 100;
const PICK_SLACK_PIXELS = 12;

export interface PlayerOptions {
  readonly scene: Scene;
  readonly clock: Clock;
  /** Drawn over the map and under the robots, in this order. */
  readonly paintings?: readonly Painting[];
  /** Told of a click on a robot, or on bare floor. */
  readonly onPick?: (track: Track | undefined) => void;
}

/** A floor and its robots at the time on a clock. It fills its host, and needs player.css on the page. */
export class Player implements Gestures {
  private readonly camera: Camera;
  private readonly figures: readonly Figure[];
  private readonly stillLayer: Layer;
  private readonly movingLayer: Layer;
  private readonly map: MapPainter;
  private readonly routes: RoutePainter;
  private readonly fleet: FleetPainter;
  private readonly scaleBar = new ScaleBar();
  private palette: Palette | undefined;
  private selected: Figure | undefined;
  private hasViewChanged = true;
  private isFrameDue = false;

  constructor(
    private readonly host: HTMLElement,
    private readonly options: PlayerOptions,
  ) {
    const { scene, clock } = options;
    this.camera = new Camera(mapBounds(scene.map));
    this.figures = scene.tracks.map(figureOf);
    const layers = ['map', 'routes', 'fleet'].map((name) => new Layer(name, this.camera));
    [this.stillLayer, , this.movingLayer] = layers;
    this.map = new MapPainter(layers[0], scene.map);
    this.routes = new RoutePainter(layers[1], this.figures);
    this.fleet = new FleetPainter(layers[2], this.figures);
    this.routes.showsRoutes =
      scene.tracks.length <= MOST_ROUTES_AT_FIRST && !scene.tracks.some(({ isOnShift }) => isOnShift);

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
    clock.watch(() => {
      this.requestFrame();
    });
  }

  /** Marks a robot, and brings it on screen if it is not. */
  select(track: Track | undefined): void {
    this.selected = this.figures.find((figure) => figure.track === track);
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
    const slack = PICK_SLACK_PIXELS / this.camera.scale;
    const present = this.figures.filter(({ track }) => isPresent(track, this.options.clock.time));
    this.options.onPick?.(figureAt(present, this.camera.toFloor(at), slack)?.track);
  }

  private tools(): HTMLElement {
    const routes = iconButton('Show all routes', 'M2.5 13h8a2.5 2.5 0 0 0 0-5h-5a2.5 2.5 0 0 1 0-5h8', () => {
      this.routes.showsRoutes = !this.routes.showsRoutes;
      routes.setAttribute('aria-pressed', String(this.routes.showsRoutes));
      this.changeView();
    });
    routes.setAttribute('aria-pressed', String(this.routes.showsRoutes));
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

  private requestFrame(): void {
    if (this.isFrameDue) return;
    this.isFrameDue = true;
    requestAnimationFrame(() => {
      this.isFrameDue = false;
      this.paint();
    });
  }

  private paint(): void {
    const { clock, paintings = [] } = this.options;
    const palette = (this.palette ??= readPalette(this.host));
    if (this.hasViewChanged) {
      this.hasViewChanged = false;
      this.map.paint(palette);
      for (const painting of paintings)
        this.stillLayer.isolate(() => painting.paintStill?.(this.stillLayer, palette));
      this.routes.restart();
      this.scaleBar.show(this.camera.scale);
    }
    this.routes.paintSome(palette);
    this.movingLayer.clear();
    for (const painting of paintings)
      this.movingLayer.isolate(() => painting.paintAt?.(this.movingLayer, clock.time, palette));
    this.fleet.paint(clock.time, this.selected, palette);
    if (!this.routes.isDone) this.requestFrame();
  }
}
