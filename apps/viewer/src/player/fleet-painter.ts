import { stateAt, type Wait } from '@fleetweave/core';
import { isPresent } from '../replay/replay.js';
import { activityAt, waitsAt } from '../replay/activity.js';
import type { Place } from './camera.js';
import type { Figure } from './figure.js';
import type { Layer } from './layer.js';
import { paintNames } from './names.js';
import { beginArrow, beginCircle, beginFootprint } from './outlines.js';
import type { Palette } from './palette.js';
import { paintGoal, paintRoute, paintWayAhead } from '../replay/routes.js';

// Detail is left out where it could not be seen. Sizes are of a robot's radius, in pixels.
const SMALLEST_OUTLINE = 2;
const SMALLEST_ARROW = 4;
const SMALLEST_NAMED = 12;
const MOST_NAMED = 60;

/** Everything that moves. */
export class FleetPainter {
  private readonly byId: ReadonlyMap<string, Figure>;

  constructor(
    private readonly layer: Layer,
    private readonly figures: readonly Figure[],
  ) {
    this.byId = new Map(figures.map((figure) => [figure.track.robot.id, figure]));
  }

  /** On top of what the layer holds. */
  paint(time: number, selected: Figure | undefined, palette: Palette): void {
    const { layer, figures } = this;
    for (const figure of figures) {
      figure.pose = stateAt(figure.track.trajectory, time);
      figure.activity = activityAt(figure.track, time);
    }
    const visible = figures.filter(
      ({ track, pose, reach }) => isPresent(track, time) && layer.camera.sees(pose, reach),
    );
    const waits = selected ? waitsAt(selected.track, time) : [];
    const leaders = waits.flatMap((wait) => this.byId.get(wait.for) ?? []);

    for (const leader of leaders) this.paintHalo(leader, palette.waiting, palette);
    if (selected) {
      this.paintHalo(selected, palette.ink, palette);
      if (selected.track.isOnShift) paintWayAhead(layer, selected, time, palette.moving, 2.5);
      else paintRoute(layer, selected, palette.moving, 2.5);
      paintGoal(layer, selected, palette.arrived, 2);
      for (const wait of waits) this.paintMeeting(selected, wait, palette);
    } else {
      layer.pen.globalAlpha = 0.55;
      for (const figure of visible) this.paintLinks(figure, time, palette);
      layer.pen.globalAlpha = 1;
    }
    for (const figure of visible) this.paintRobot(figure, palette);

    const isLarge = ({ reach }: Figure): boolean => reach >= layer.pixels(SMALLEST_NAMED);
    const others = visible.length <= MOST_NAMED ? visible.filter(isLarge) : [];
    paintNames(layer, new Set(selected ? [selected, ...leaders, ...others] : others), palette);
  }

  private paintRobot({ track, pose, activity, reach, hub }: Figure, palette: Palette): void {
    const { layer } = this;
    const { pen } = layer;
    const { shape, margin } = track.robot;
    pen.fillStyle = palette[activity];
    if (reach < layer.pixels(SMALLEST_OUTLINE)) {
      const half = Math.max(0.9 * reach, layer.pixels(1.25));
      layer.useFrame({ x: pose.x, y: pose.y, theta: 0 });
      pen.fillRect(-half, -half, 2 * half, 2 * half);
      return;
    }

    layer.useFrame(pose);
    beginFootprint(pen, shape);
    if (margin >= layer.pixels(0.5)) {
      pen.globalAlpha = 0.25;
      this.strokeAround(margin, palette[activity]);
      pen.globalAlpha = 1;
    }
    pen.fill();
    if (hub.radius < layer.pixels(SMALLEST_ARROW)) return;
    pen.fillStyle = palette.floor;
    beginArrow(pen, hub);
    pen.fill();
  }

  /** A line that follows the footprint, a little outside its margin. */
  private paintHalo({ track: { robot }, pose }: Figure, colour: string, palette: Palette): void {
    const { layer } = this;
    layer.useFrame(pose);
    beginFootprint(layer.pen, robot.shape);
    this.strokeAround(robot.margin + layer.pixels(4), colour);
    this.strokeAround(robot.margin + layer.pixels(2), palette.floor);
  }

  /** A stroke with round joins covers exactly the current path, grown by half its width. */
  private strokeAround(distance: number, colour: string): void {
    const { pen } = this.layer;
    pen.strokeStyle = colour;
    pen.lineWidth = 2 * distance;
    pen.stroke();
  }

  /** A line to each robot that this one lets go first. */
  private paintLinks({ track, pose, activity, reach }: Figure, time: number, palette: Palette): void {
    if (activity !== 'waiting' || reach < this.layer.pixels(SMALLEST_ARROW)) return;
    for (const wait of waitsAt(track, time)) {
      this.layer.strokeLine([pose, this.leaderPlace(wait)], {
        colour: palette.waiting,
        width: 1,
        isDashed: true,
      });
    }
  }

  /** The contested place, and a line to it from both robots. */
  private paintMeeting({ pose }: Figure, wait: Wait, palette: Palette): void {
    const { layer } = this;
    layer.strokeLine([pose, wait, this.leaderPlace(wait)], {
      colour: palette.waiting,
      width: 2,
      isDashed: true,
    });
    layer.pen.fillStyle = palette.floor;
    beginCircle(layer.pen, layer.camera.toScreen(wait), 4);
    layer.pen.fill();
    layer.pen.stroke();
  }

  private leaderPlace(wait: Wait): Place {
    return this.byId.get(wait.for)?.pose ?? wait;
  }
}
