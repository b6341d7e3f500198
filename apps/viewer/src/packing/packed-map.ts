import type { FloorMap, GridMap, ShapeMap } from '@fleetweave/core';
import { bytesToText, packBits, textToBytes, unpackBits } from './bytes.js';

/** A map that is fit for JSON. A grid's cells take a bit each, deflated, in base64. */
export type PackedMap = ShapeMap | (Omit<GridMap, 'blocked'> & { readonly blocked: string });

export function packMap(map: FloorMap): PackedMap {
  return map.kind === 'grid' ? { ...map, blocked: bytesToText(packBits(map.blocked)) } : map;
}

export function unpackMap(map: PackedMap): FloorMap {
  if (map.kind !== 'grid') return map;
  return { ...map, blocked: unpackBits(textToBytes(map.blocked), map.width * map.height) };
}
