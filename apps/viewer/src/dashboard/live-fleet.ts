import type { LiveRobot } from '@fleetweave/core';
import { placeAt } from '../player/camera.js';
import { Figure, type Likeness } from '../player/figure.js';
import type { Fleet } from '../player/fleet.js';
import type { Layer } from '../player/layer.js';
import { beginCircle } from '../player/outlines.js';
import type { Palette } from '../ui/palette.js';
import { prefersStillness } from '../ui/dom.js';
import { paintGauge } from './battery-gauge.js';
import { Glide } from './glide.js';
import { colourOf } from './robot-states.js';

/** Robots as their latest reports have them. One that has not been told of is not shown. */
export class LiveFleet implements Fleet {
  readonly figures: ReadonlyMap<string, Figure>;
  showsRoutes = true;
  private readonly reports = new Map<Figure, { readonly robot: LiveRobot; readonly glide: Glide }>();
  private readonly listeners: (() => void)[] = [];

  constructor(robots: readonly Likeness[]) {
    this.figures = new Map(robots.map((robot) => [robot.id, new Figure(robot)]));
    for (const figure of this.figures.values()) figure.isPresent = false;
  }

  /** After a break in the reports, robots appear where they are instead of gliding there through the walls. */
  restart(): void {
    this.reports.clear();
  }

  report(robots: readonly LiveRobot[]): void {
    const mayGlide = !prefersStillness();
    for (const robot of robots) {
      const figure = this.figures.get(robot.id);
      if (!figure) continue;
      const isContinuous = mayGlide && figure.isPresent && !figure.isUnsure;
      const glide = (isContinuous ? this.reports.get(figure)?.glide : undefined) ?? new Glide(robot);
      glide.report(robot, now());
      this.reports.set(figure, { robot, glide });
      figure.colour = colourOf(robot);
      figure.isPresent = robot.state !== 'removed';
      figure.isUnsure = robot.state === 'offline';
      figure.isLoaded = robot.isLoaded;
      figure.waits = robot.waitsFor === undefined ? [] : [{ for: robot.waitsFor }];
    }
    this.notify();
  }

  watch(listener: () => void): void {
    this.listeners.push(listener);
  }

  advance(): number {
    const time = now();
    let isMoving = false;
    for (const [figure, { glide }] of this.reports) {
      figure.pose = glide.poseAt(time);
      isMoving ||= !glide.isOverAt(time);
    }
    if (isMoving) this.notify();
    return time;
  }

  /** Each released stretch, with a dot where it ends. That of the selected robot is as wide as its body. */
  paintWays(layer: Layer, selected: Figure | undefined, palette: Palette): void {
    const { pen, camera } = layer;
    pen.lineCap = 'round';
    for (const [figure, { robot }] of this.reports) {
      const isSelected = figure === selected;
      if (robot.base.length === 0 || !figure.isPresent || !(isSelected || this.showsRoutes)) continue;
      const places = [figure.pose, robot, ...robot.base.map(placeAt)];
      const colour = palette[figure.colour];
      const breadth = 2 * figure.hub.radius * camera.scale;
      if (isSelected) {
        pen.globalAlpha = 0.15;
        layer.strokeLine(places, { colour, width: breadth });
      }
      const width = Math.max(1, Math.min(2.5, breadth / 6));
      pen.globalAlpha = isSelected ? 1 : 0.5;
      layer.strokeLine(places, { colour, width });
      pen.globalAlpha = 1;
      pen.fillStyle = colour;
      beginCircle(pen, camera.toScreen(places[places.length - 1]), 1.2 * width);
      pen.fill();
    }
  }

  paintBadge(layer: Layer, figure: Figure, palette: Palette): void {
    const battery = this.reports.get(figure)?.robot.battery ?? 1;
    if (battery < 1) paintGauge(layer, figure.top, battery, palette);
  }

  private notify(): void {
    for (const listener of this.listeners) listener();
  }
}

function now(): number {
  return performance.now() / 1000;
}
