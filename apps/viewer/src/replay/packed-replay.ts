import { bytesToText, jsonToText, textToBytes, textToJson } from '../packing/bytes.js';
import { packMap, unpackMap, type PackedMap } from '../packing/packed-map.js';
import { packTrajectories, unpackTrajectories } from './packed-trajectories.js';
import type { Replay, Track } from './replay.js';

/** A replay as a page carries it. Each string is deflated bytes in base64. */
export interface PackedReplay {
  readonly version: 1;
  /** JSON of everything but the trajectories. */
  readonly outline: string;
  readonly trajectories: string;
}

interface Outline extends Omit<Replay, 'map' | 'tracks'> {
  readonly map: PackedMap;
  readonly tracks: readonly Omit<Track, 'trajectory'>[];
}

export function packReplay(replay: Replay): PackedReplay {
  const { map, tracks } = replay;
  const outline: Outline = {
    ...replay,
    map: packMap(map),
    tracks: tracks.map((track) => ({ ...track, trajectory: undefined })),
  };
  return {
    version: 1,
    outline: jsonToText(outline),
    trajectories: bytesToText(packTrajectories(tracks.map(({ trajectory }) => trajectory))),
  };
}

export function unpackReplay(packed: PackedReplay): Replay {
  const { map, tracks, ...rest } = textToJson(packed.outline) as Outline;
  const trajectories = unpackTrajectories(textToBytes(packed.trajectories));
  return {
    ...rest,
    map: unpackMap(map),
    tracks: tracks.map(({ robot, ...track }, index) => ({
      ...track,
      robot: {
        ...robot,
        maxSpeed: limitOf(robot.maxSpeed),
        maxAccel: limitOf(robot.maxAccel),
        maxTurnRate: limitOf(robot.maxTurnRate),
      },
      trajectory: trajectories[index],
    })),
  };
}

/** JSON writes `Infinity` as `null`. */
function limitOf(written: number | null): number {
  return written ?? Infinity;
}
