import type { Random, Search, State } from '@fleetweave/core';
import { checkCount } from '@fleetweave/core/internal';
import { pathLength, stateBetween } from '../path.js';
import type { World } from '../planner.js';

/** More tries give a shorter path, ever more slowly. */
export interface ShortcutOptions {
  readonly random: Random;
  /** How many random shortcuts to try; 200 by default. */
  readonly tries?: number;
}

/** A shortcut adds states, so it must save this share of the stretch that it replaces. */
const LEAST_SAVING = 1e-3;
const TRIES_PER_SLICE = 8;

/** Shortens a free path by joining random points along it, and dropping the states that it can do without. */
export function* shortcut(
  world: World,
  path: readonly State[],
  { random, tries = 200 }: ShortcutOptions,
): Search<State[]> {
  checkCount('tries', tries, 0);
  const { space, checker } = world;
  const states = yield* greedyShortcut(world, path);
  for (let done = 0; done < tries && states.length > 2; done++) {
    if (done % TRIES_PER_SLICE === 0) yield { stage: 'shortcut', done, total: tries };
    const [leave, rejoin] = [random(), random()].map((at) => at * (states.length - 1)).sort((a, b) => a - b);
    const first = Math.floor(leave);
    const last = Math.floor(rejoin) + 1;
    if (last - first < 2) continue;
    const from = stateBetween(space, states[first], states[first + 1], leave % 1);
    const to = stateBetween(space, states[last - 1], states[last], rejoin % 1);
    const before = pathLength(space, states.slice(first, last + 1));
    if (pathLength(space, [states[first], from, to, states[last]]) > (1 - LEAST_SAVING) * before) continue;

    // The stubs are checked again, because part of a motion need not be the motion between its ends.
    const isFree =
      checker.isMotionFree(from, to) &&
      checker.isMotionFree(states[first], from) &&
      checker.isMotionFree(to, states[last]);
    if (isFree) states.splice(first + 1, last - first - 1, from, to);
  }
  return yield* greedyShortcut(world, states);
}

/** Goes from each state straight to the farthest that it can reach by a way that is no longer. */
export function* greedyShortcut({ space, checker }: World, path: readonly State[]): Search<State[]> {
  const along = [0];
  for (let at = 1; at < path.length; at++) along.push(along[at - 1] + space.distance(path[at - 1], path[at]));
  const canSkip = (from: number, to: number): boolean =>
    space.distance(path[from], path[to]) <= (1 + 1e-9) * (along[to] - along[from]) &&
    checker.isMotionFree(path[from], path[to]);

  const kept = path.slice(0, 1);
  for (let from = 0; from < path.length - 1;) {
    let to = path.length - 1;
    for (; to > from + 1 && !canSkip(from, to); to--)
      if (to % TRIES_PER_SLICE === 0) yield { stage: 'shortcut' };
    kept.push(path[to]);
    from = to;
    yield { stage: 'shortcut' };
  }
  return kept;
}
