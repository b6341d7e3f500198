import type { LegendEntry } from '../ui/legend.js';
import type { Layer } from './layer.js';
import type { Palette } from '../ui/palette.js';

/** Something more for a player to draw, over the map and under the robots. */
export interface Painting {
  readonly legend?: readonly LegendEntry[];
  /** Called only when the view or the theme has changed. */
  paintStill?(layer: Layer, palette: Palette): void;
  /** Called for every frame. */
  paintAt?(layer: Layer, time: number, palette: Palette): void;
}
