import { destinationOf, stateAt } from '@fleetweave/core';
import type { Figure } from '../player/figure.js';
import type { Layer } from '../player/layer.js';
import { beginArrow, beginCircle, beginFootprint, routeOf } from '../player/outlines.js';
import type { Palette } from '../player/palette.js';

/** The routes of a large fleet fill in over several frames, so that none is held up. */
const KNOTS_PER_FRAME = 4000;
/** Drawing a goal is about as much work as this many knots. */
const KNOTS_PER_GOAL = 4;

/** Goals and routes: what stays put while time passes. */
export class RoutePainter {
  showsRoutes = true;
  private painted = 0;

  constructor(
    private readonly layer: Layer,
    private readonly figures: readonly Figure[],
  ) {}

  get isDone(): boolean {
    return this.painted === this.figures.length;
  }

  restart(): void {
    this.layer.clear();
    this.painted = 0;
  }

  paintSome(palette: Palette): void {
    const { layer, figures } = this;
    const { pen } = layer;
    const routeOpacity = Math.max(0.1, Math.min(0.5, 1.8 / Math.sqrt(figures.length)));
    for (let work = 0; work < KNOTS_PER_FRAME && !this.isDone; work += KNOTS_PER_GOAL) {
      const figure = figures[this.painted++];
      if (this.showsRoutes) {
        pen.globalAlpha = routeOpacity;
        paintRoute(layer, figure, palette.moving, 1);
        work += figure.track.trajectory.length;
      }
      pen.globalAlpha = figure.reach > layer.pixels(3) ? 0.7 : 0.35;
      paintGoal(layer, figure, palette.arrived, 1);
    }
  }
}

/** A robot with no route gets a dashed line to where it should go. */
export function paintRoute(layer: Layer, { track }: Figure, colour: string, width: number): void {
  const { robot, trajectory } = track;
  if (trajectory.length > 1) layer.strokeLine(routeOf(trajectory), { colour, width });
  else layer.strokeLine([robot.start, destinationOf(robot)], { colour, width, isDashed: true });
}

/** Where a robot goes in the next half minute. */
export function paintWayAhead(
  layer: Layer,
  { track }: Figure,
  time: number,
  colour: string,
  width: number,
): void {
  const places = Array.from({ length: 301 }, (_, tenths) => stateAt(track.trajectory, time + tenths / 10));
  layer.strokeLine(places, { colour, width });
}

/** The outline of the robot as it will stand, with an arrow if the goal has a heading. */
export function paintGoal(layer: Layer, { track, hub, reach }: Figure, colour: string, width: number): void {
  const { robot, trajectory } = track;
  const { goal } = robot;
  if (!goal || !layer.camera.sees(goal, reach)) return;
  const { pen } = layer;
  layer.useFrame({ x: goal.x, y: goal.y, theta: goal.theta ?? trajectory[trajectory.length - 1].theta });
  pen.strokeStyle = colour;
  pen.lineWidth = layer.pixels(width);
  if (reach < layer.pixels(1.5)) beginCircle(pen, [0, 0], layer.pixels(1.5));
  else beginFootprint(pen, robot.shape);
  pen.stroke();
  if (goal.theta === undefined || hub.radius < layer.pixels(6)) return;
  beginArrow(pen, hub);
  pen.stroke();
}
