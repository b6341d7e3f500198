import type { Arm, FloorMap, Link } from '@fleetweave/core';
import { armChecker, armRisk, armSpace, indexFloor } from '@fleetweave/core';
import { defineMap, defineSigma, type Field } from '@fleetweave/core/internal';
import { loadMap, type LoadOptions } from '@fleetweave/formats';
import { loadDocument } from '@fleetweave/formats/internal';
import { poseStraight, type Posed } from './posed.js';

export interface ArmProblem {
  readonly kind: 'arm';
  readonly map: FloorMap;
  readonly arm: Arm;
  readonly start: readonly number[];
  readonly goal: readonly number[];
}

/** A file that cannot be read is no arm, and is left to the reader of scenarios to explain. */
export function isArmFile(path: string): Promise<boolean> {
  return loadDocument(path, (root) => root.get('kind').value === 'arm' || root.get('links').isGiven).catch(
    () => false,
  );
}

export async function loadArmProblem(path: string, options: LoadOptions): Promise<ArmProblem> {
  const { map, uncertainty, ...rest } = await loadDocument(
    path,
    (root, pathOf) => {
      root.allowKeys(['version', 'kind', 'map', 'base', 'radius', 'links', 'start', 'goal']);
      const [kind, arm, own] = [root.get('kind').oneOf(['arm']), readArm(root), root.get('map')];
      const [start, goal] = ['start', 'goal'].map((end) => readAngles(root.get(end), arm));
      const { file, uncertainty } = readMapLink(own);
      const named = options.map ?? (file && pathOf(file));
      return { kind, arm, start, goal, uncertainty, map: named ?? defineMap(own) };
    },
    options,
  );
  return {
    ...rest,
    map: typeof map === 'string' ? { ...(await loadMap(map, options)), ...uncertainty } : map,
  };
}

/** `map: FILE`, or `map: { file, sigma }`. */
function readMapLink(map: Field): { file?: Field; uncertainty?: { sigma?: number } } {
  if (typeof map.value === 'string') return { file: map };
  if (!map.isMapping || !map.get('file').isGiven) return {};
  return { file: map.allowKeys(['file', 'sigma']).get('file'), uncertainty: defineSigma(map) };
}

export function poseArm({ map, arm, start, goal }: ArmProblem): Posed {
  const problem = { space: armSpace(arm), checker: armChecker(indexFloor(map), arm), start, goal };
  return {
    ...poseStraight(problem, { map, body: arm }, { map, arm }),
    riskOf: (_, options) => armRisk(map, arm, options),
  };
}

function readArm(root: Field): Arm {
  const links = root.get('links').items('a list of links, such as [{ length: 1 }]').map(readLink);
  const arm = { base: root.get('base').point(), radius: root.get('radius').positive(), links };
  // Refuses an impossible arm here, where the complaint gets its line.
  armSpace(arm);
  return arm;
}

function readLink(field: Field): Link {
  field.allowKeys(['length', 'limits']);
  const length = field.get('length').positive();
  const limits = field.get('limits').optional?.coordinates('[low, high], in radians', 2);
  return limits ? { length, limits: [limits[0], limits[1]] } : { length };
}

function readAngles(field: Field, { links }: Arm): number[] {
  field.coordinates(`a list of ${links.length} angles, one for each link`, links.length);
  return field.items().map((angle, at) => {
    const [low, high] = links[at].limits ?? [-Infinity, Infinity];
    const value = angle.angle();
    return value >= low && value <= high
      ? value
      : angle.mustBe(`within its joint's limits, ${low} to ${high}`);
  });
}
