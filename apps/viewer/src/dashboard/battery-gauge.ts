import type { Place } from '../player/camera.js';
import type { Layer } from '../player/layer.js';
import type { Colour, Palette } from '../ui/palette.js';

/** Below this share of a full charge, a battery is shown as low. */
const LOW_BATTERY = 0.2;
/** In pixels. */
const GAUGE = { width: 16, height: 2, lift: 4.5 };

export function colourOfCharge(battery: number): Colour {
  return battery < LOW_BATTERY ? 'failed' : 'parked';
}

/** The charge, as a line just above a place. */
export function paintGauge(layer: Layer, place: Place, battery: number, palette: Palette): void {
  const { pen, camera } = layer;
  const [middle, top] = camera.toScreen(place);
  const { width, height, lift } = GAUGE;
  layer.useScreen();
  pen.fillStyle = palette.wall;
  pen.fillRect(middle - width / 2, top - lift, width, height);
  pen.fillStyle = palette[colourOfCharge(battery)];
  pen.fillRect(middle - width / 2, top - lift, width * Math.max(0, battery), height);
}
