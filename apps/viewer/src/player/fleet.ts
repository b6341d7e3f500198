import type { Figure } from './figure.js';
import type { Layer } from './layer.js';
import type { Palette } from '../ui/palette.js';

/** The robots that a player shows, whether they follow a record or a live site. */
export interface Fleet {
  /** By the robot's id. */
  readonly figures: ReadonlyMap<string, Figure>;
  /** Whether the ways of all robots are drawn, or only that of the selected one. */
  showsRoutes: boolean;
  /** Calls `listener` whenever a new frame is due. */
  watch(listener: () => void): void;
  /** Brings the figures up to the present, and returns its time in seconds. */
  advance(): number;
  /** Draws what of their ways stays put while time passes. Each step is a frame's worth of work. */
  paintRoutes?(layer: Layer, palette: Palette): Iterator<void>;
  /** Draws the rest, for every frame. */
  paintWays(layer: Layer, selected: Figure | undefined, palette: Palette): void;
  /** Draws between a robot and its name. */
  paintBadge?(layer: Layer, figure: Figure, palette: Palette): void;
}
