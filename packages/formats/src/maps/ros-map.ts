import type { GridMap, Pose } from '@fleetweave/core';
import { Field } from '@fleetweave/core/internal';
import { parseData } from '../text/document.js';
import { within } from '../text/source.js';
import { openText, type Content, type ParseOptions } from '../text/text-file.js';
import { decodeImage } from './decode-image.js';
import { SEE_THROUGH, type GreyImage } from './image.js';

const USUAL_OCCUPIED_THRESHOLD = 0.65;

/** What a map_server YAML file says about its image. */
export interface RosMapSettings {
  readonly image: string;
  readonly resolution: number;
  readonly origin: Pose;
  readonly negate: boolean;
  readonly freeThreshold: number;
  readonly occupiedThreshold: number;
  readonly mode: 'trinary' | 'scale' | 'raw';
}

/** Reads a ROS map from its YAML file and its PGM, PNG or BMP image. Whatever is not known to be free is blocked. */
export function parseRosMap(yaml: Content, image: Uint8Array, options: ParseOptions = {}): GridMap {
  const document = parseData(openText(yaml, options.file ?? 'map.yaml', options.onNotice));
  const settings = within(document, () => readRosSettings(document.root));
  return rosGrid(settings, decodeImage(image, settings.image));
}

export function isRosMap(root: Field): boolean {
  return root.isMapping && (root.get('image').isGiven || root.get('resolution').isGiven);
}

/** Other keys are let be: ROS does the same, and some tools add their own. */
export function readRosSettings(root: Field): RosMapSettings {
  const image = root.get('image').text('the path of a PGM, PNG or BMP file');
  const resolution = root
    .get('resolution')
    .number('the metres to a pixel, from 0.000001 to 1000', (side) => side >= 1e-6 && side <= 1e3);
  const [x, y] = root.get('origin').coordinates('[x, y, yaw]', 3);
  const origin = { x, y, theta: root.get('origin').items()[2].angle() };
  const negate = readSwitch(root.get('negate'));

  const fraction = (field: Field): number =>
    field.number('a number from 0 to 1', (value) => value >= 0 && value <= 1);
  const freeThreshold = fraction(root.get('free_thresh'));
  const occupied = root.get('occupied_thresh');
  const occupiedThreshold = occupied.isGiven ? fraction(occupied) : USUAL_OCCUPIED_THRESHOLD;
  if (occupied.isGiven && occupiedThreshold < freeThreshold) {
    occupied.refuse(`is below free_thresh, ${freeThreshold}. Are the two swapped?`);
  }
  const modeName = root.get('mode').optional?.text().toLowerCase() ?? 'trinary';
  const mode = new Field(modeName, root, 'mode').oneOf(['trinary', 'scale', 'raw']);
  return { image, resolution, origin, negate, freeThreshold, occupiedThreshold, mode };
}

function readSwitch(field: Field): boolean {
  if (!field.isGiven) return false;
  const isWord =
    typeof field.value === 'boolean' || (typeof field.value === 'string' && /^[tf]/i.test(field.value));
  return isWord ? field.boolean() : field.number('0, 1, true or false') !== 0;
}

/** Blocked wherever a pixel is not known to be free. */
export function rosGrid(settings: RosMapSettings, image: GreyImage): GridMap {
  return gridWhere(settings, image, (share) => share > settings.freeThreshold);
}

/** As in Nav2's keep-out filter, only occupied pixels forbid: unknown ones and lighter greys do not. */
export function keepOutGrid(settings: RosMapSettings, image: GreyImage): GridMap {
  const least = settings.mode === 'raw' ? 1 : settings.occupiedThreshold;
  return gridWhere(settings, image, (share) => share > least - 1e-9 && share <= 1);
}

/** `isBlocked` is given a pixel's occupancy, which is above 1 where it is unknown. */
function gridWhere(
  settings: RosMapSettings,
  { width, height, shades, white }: GreyImage,
  isBlocked: (occupancy: number) => boolean,
): GridMap {
  const isShadeBlocked = new Uint8Array(white + 1).map((_, shade) =>
    Number(isBlocked(occupancy(settings, shade, white))),
  );
  const isUnknownBlocked = Number(isBlocked(Infinity));
  const blocked = new Uint8Array(width * height);
  for (let row = 0; row < height; row++) {
    const firstPixel = (height - 1 - row) * width;
    for (let column = 0; column < width; column++) {
      const shade = shades[firstPixel + column];
      blocked[row * width + column] = shade === SEE_THROUGH ? isUnknownBlocked : isShadeBlocked[shade];
    }
  }
  return { kind: 'grid', width, height, resolution: settings.resolution, origin: settings.origin, blocked };
}

/** `trinary` and `scale` differ only above the free threshold. A `raw` pixel is a percentage, and unknown over 100. */
function occupancy({ mode, negate }: RosMapSettings, shade: number, white: number): number {
  if (mode === 'raw') return Math.round((255 * shade) / white) / 100;
  return (negate ? shade : white - shade) / white;
}
