import { basename, extname } from 'node:path';
import type { InputError, RigidProblem } from '@fleetweave/core';
import { named, readText, resolveFrom, type ReadOptions } from '../files/links.js';
import { centreOf, meshOf, readParts, type Part } from './collada.js';
import { ProblemSection, readPlaces } from './config.js';

/** Reads an OMPL.app `.cfg` and the two COLLADA meshes that it names. `rigidQuery` readies it for a planner. */
export async function loadRigidProblem(path: string, options: ReadOptions = {}): Promise<RigidProblem> {
  const section = new ProblemSection(await readText(named(path), options));
  const places = readPlaces(section);
  if (section.has('control')) {
    options.onNotice?.(`The control model "${section.text('control')}" is not used: the body moves freely.`);
  }

  const readMesh = async (key: string): Promise<Part[]> => {
    const file = resolveFrom(path, section.text(key));
    const complain = (why: string): InputError =>
      section.error(key, `Cannot read the ${key} ${file}: ${why}. Give its path relative to this file.`);
    return readParts(await readText({ path: file, complain }, options));
  };
  const robot = await readMesh('robot');
  const world = await readMesh('world');
  // In the plane the robot keeps the height at which it was drawn.
  const centre = centreOf(robot).fill(0, places.low.length);
  return {
    name: section.has('name') ? section.text('name') : basename(path, extname(path)),
    world: meshOf(world),
    robot: meshOf(robot).map((value, at) => value - centre[at % 3]),
    ...places,
  };
}
