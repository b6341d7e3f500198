import { stateAt } from '@fleetweave/core';
import { Figure } from '../player/figure.js';
import type { Fleet } from '../player/fleet.js';
import type { Layer } from '../player/layer.js';
import type { Palette } from '../ui/palette.js';
import { activityAt, isWithin, waitsAt } from './activity.js';
import type { Clock } from './clock.js';
import { isPresent, type Track } from './replay.js';
import { paintGoal, paintRoute, placesBetween } from './routes.js';

/** With more robots than this, all their routes at once hide more than they show. */
const MOST_ROUTES_AT_FIRST = 100;
/** The routes of a large fleet fill in over several frames, so that none is held up. */
const KNOTS_PER_FRAME = 4000;
/** Drawing a goal is about as much work as this many knots. */
const KNOTS_PER_GOAL = 4;
/** How much of a selected robot's shift is drawn. */
const WAY_AHEAD = { seconds: 30, chords: 300 };

/** Robots that follow their tracks, at the time on a clock. */
export class RecordedFleet implements Fleet {
  readonly figures = new Map<string, Figure>();
  showsRoutes: boolean;
  private readonly tracks = new Map<Figure, Track>();

  constructor(
    tracks: readonly Track[],
    private readonly clock: Clock,
  ) {
    for (const track of tracks) {
      const figure = new Figure(track.robot);
      this.figures.set(track.robot.id, figure);
      this.tracks.set(figure, track);
    }
    this.showsRoutes = tracks.length <= MOST_ROUTES_AT_FIRST && !tracks.some(({ loads }) => loads);
  }

  watch(listener: () => void): void {
    this.clock.watch(listener);
  }

  advance(time = this.clock.time): number {
    for (const [figure, track] of this.tracks) {
      figure.pose = stateAt(track.trajectory, time);
      figure.colour = activityAt(track, time);
      figure.isPresent = isPresent(track, time);
      figure.waits = figure.colour === 'waiting' ? waitsAt(track, time) : [];
      figure.isLoaded = track.loads?.some((load) => isWithin(load, time)) ?? false;
    }
    return time;
  }

  *paintRoutes(layer: Layer, palette: Palette): Iterator<void> {
    const routeOpacity = Math.max(0.1, Math.min(0.5, 1.8 / Math.sqrt(this.tracks.size)));
    let work = 0;
    for (const [figure, track] of this.tracks) {
      if (this.showsRoutes) {
        layer.pen.globalAlpha = routeOpacity;
        paintRoute(layer, track, palette.moving, 1);
        work += track.trajectory.length;
      }
      layer.pen.globalAlpha = figure.reach > layer.pixels(3) ? 0.7 : 0.35;
      paintGoal(layer, track, figure, palette.arrived, 1);
      work += KNOTS_PER_GOAL;
      if (work < KNOTS_PER_FRAME) continue;
      work = 0;
      yield;
    }
  }

  paintWays(layer: Layer, selected: Figure | undefined, palette: Palette): void {
    const track = selected && this.tracks.get(selected);
    if (!track) return;
    if (track.loads) {
      const { time } = this.clock;
      const ahead = placesBetween(track, time, time + WAY_AHEAD.seconds, WAY_AHEAD.chords);
      layer.strokeLine(ahead, { colour: palette.moving, width: 2.5 });
    } else {
      paintRoute(layer, track, palette.moving, 2.5);
      paintGoal(layer, track, selected, palette.arrived, 2);
    }
  }
}
