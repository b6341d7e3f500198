import { InputError, type GridMap } from '@fleetweave/core';
import { decodeImage } from '../maps/decode-image.js';
import { readMovingAiMap } from '../maps/moving-ai-map.js';
import { isRosMap, keepOutGrid, readRosSettings, rosGrid } from '../maps/ros-map.js';
import { parseSiteOrData } from '../sites/site-file.js';
import type { SiteFile } from '../sites/site.js';
import { parseData, type DataDocument } from '../text/document.js';
import { errorAt, located, within } from '../text/source.js';
import type { TextFile } from '../text/text-file.js';
import {
  extensionOf,
  linked,
  named,
  read,
  readText,
  resolveFrom,
  resolveOrBeside,
  type Link,
  type ReadOptions,
} from './links.js';

/** Reads a MovingAI `.map`, or a ROS map's YAML file and its image. */
export function loadMap(path: string, options: ReadOptions = {}): Promise<GridMap> {
  return readMap(named(path), options);
}

export async function readMap(link: Link, options: ReadOptions): Promise<GridMap> {
  const found = await readMapOrSite(link, options, "a ROS map's YAML file or a MovingAI .map");
  if ('blocked' in found) return found;
  throw errorAt(
    link.path,
    undefined,
    'This is a site of lanes, not a map. Name it under "lanes" in a scenario.',
  );
}

/** `expected` says what would do, should the file be neither. */
export async function readMapOrSite(
  link: Link,
  options: ReadOptions,
  expected: string,
): Promise<GridMap | SiteFile> {
  const input = await readTextNotImage(link, options);
  if (extensionOf(link.path) === '.map') return readMovingAiMap(input);
  const found = parseSiteOrData(input);
  if ('levels' in found) return found;
  return rosGrid(...(await readRosFiles(found, `This is not a map. Name ${expected}.`, options)));
}

/** A ROS keep-out mask, as a grid that is blocked where robots may not go. */
export async function readMask(link: Link, options: ReadOptions): Promise<GridMap> {
  const document = parseData(await readTextNotImage(link, options));
  const complaint = "This is not a keep-out mask. Name the mask's YAML file.";
  return keepOutGrid(...(await readRosFiles(document, complaint, options)));
}

/** A map's image is easily named in place of its YAML file. */
export async function readTextNotImage(link: Link, options: ReadOptions): Promise<TextFile> {
  if (!['.pgm', '.png', '.bmp'].includes(extensionOf(link.path))) return readText(link, options);
  throw errorAt(link.path, undefined, "An image alone has no scale. Name the ROS map's YAML file instead.");
}

async function readRosFiles(
  document: DataDocument,
  complaint: string,
  options: ReadOptions,
): Promise<Parameters<typeof rosGrid>> {
  const settings = within(document, () => {
    if (isRosMap(document.root)) return readRosSettings(document.root);
    throw new InputError(complaint);
  });
  // map_saver writes the path that it was given, which is often an absolute one.
  const image = linked(document, 'image', resolveOrBeside(document.file, settings.image));
  if (image.path !== resolveFrom(document.file, settings.image)) {
    const notice = `There is no ${settings.image}, so the image of that name beside this file is read.`;
    options.onNotice?.(located(document.file, document.lineOf(['image']), notice));
  }
  return [settings, decodeImage(await read(image, options), image.path)];
}
