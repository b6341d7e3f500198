import type { Crashes, Random, Risk, Search, Space, State } from '@fleetweave/core';
import { anywhereIn, checkCount, randomIndex } from '@fleetweave/core/internal';
import { pathLength, stateBetween } from '../path.js';
import type { World } from '../planner.js';
import { shortcut, type ShortcutOptions } from '../smoothing/shortcut.js';
import { riskToWeigh } from './expected-cost.js';

/** Each state of a path must save this share of its length. */
const STATE_CHARGE = 1e-3;
/** A state is nudged by up to its shorter motion's length, and at least by this share of that. */
const FINEST_NUDGE = 0.01;
const TRIES_PER_SLICE = 8;

/** New states in place of all those between two of a path's. */
interface Edit {
  readonly first: number;
  readonly last: number;
  readonly between: readonly State[];
}

/**
 * Shortens a path on an uncertain map without giving its safety back. It tries shortcuts, nudges and new bends,
 * 400 by default, and keeps each that lowers the whole path's expected cost. With no risk, it is `shortcut`.
 */
export function* lowerExpectedCost(
  world: World,
  path: readonly State[],
  options: ShortcutOptions,
): Search<State[]> {
  const risk = riskToWeigh(world);
  if (!risk) return yield* shortcut(world, path, options);
  const { random, tries = 400 } = options;
  checkCount('tries', tries, 0);
  const draft = new Draft(world, risk, path);
  for (let done = 0; done < tries && draft.states.length > 1; done++) {
    if (done % TRIES_PER_SLICE === 0) yield { stage: 'lowering risk', done, total: tries };
    draft.offer(drawEdit(world.space, draft.states, random));
  }
  return draft.states;
}

/** A path that knows in which worlds each of its motions collides, so that an edit costs only its own motions. */
class Draft {
  readonly states: State[];
  private readonly crashes: Crashes[];
  /** For each world, how many of the motions collide in it; and in how many worlds any does. */
  private readonly hits: Int32Array;
  private lost = 0;
  private readonly charge: number;
  private cost: number;

  constructor(
    private readonly world: World,
    private readonly risk: Risk,
    path: readonly State[],
  ) {
    this.states = [...path];
    this.crashes = this.crashesOn(path);
    this.hits = new Int32Array(risk.worlds);
    this.tally(this.crashes, 1);
    this.charge = STATE_CHARGE * pathLength(world.space, path);
    this.cost = this.costOf(path);
  }

  offer({ first, last, between }: Edit): void {
    const { states, crashes } = this;
    const edited = states.toSpliced(first + 1, last - first - 1, ...between);
    const stretch = [states[first], ...between, states[last]];
    const old = crashes.slice(first, last);
    this.tally(old, -1);
    const isHopeful =
      this.costOf(edited) < this.cost &&
      stretch.slice(1).every((to, at) => this.world.checker.isMotionFree(stretch[at], to));
    if (isHopeful) {
      const fresh = this.crashesOn(stretch);
      this.tally(fresh, 1);
      const cost = this.costOf(edited);
      if (cost < this.cost) {
        this.cost = cost;
        states.splice(0, states.length, ...edited);
        crashes.splice(first, last - first, ...fresh);
        return;
      }
      this.tally(fresh, -1);
    }
    this.tally(old, 1);
  }

  /** With the crashes that are tallied at present. */
  private costOf(path: readonly State[]): number {
    const { risk, world, lost, charge } = this;
    return risk.expectedCost(pathLength(world.space, path), lost / risk.worlds) + charge * path.length;
  }

  private crashesOn(path: readonly State[]): Crashes[] {
    return path.slice(1).map((to, at) => this.risk.crashesAlong(path[at], to));
  }

  private tally(motions: readonly Crashes[], sign: 1 | -1): void {
    const { hits } = this;
    for (const crashes of motions) {
      for (const drawn of crashes) {
        if (hits[drawn] === (sign > 0 ? 0 : 1)) this.lost += sign;
        hits[drawn] += sign;
      }
    }
  }
}

function drawEdit(space: Space, states: readonly State[], random: Random): Edit {
  const pointOn = (motion: number): State =>
    stateBetween(space, states[motion], states[motion + 1], random());
  const nudged = (state: State, before: State, after: State): State => {
    const towards = anywhereIn(space, random)();
    const step =
      FINEST_NUDGE ** random() * Math.min(space.distance(before, state), space.distance(state, after));
    return stateBetween(space, state, towards, Math.min(1, step / space.distance(state, towards) || 0));
  };

  // Of the edits, a few add a bend, half nudge a corner, and the rest are shortcuts.
  const kind = random();
  const corners = states.length - 2;
  if (corners === 0 || kind < 0.15) {
    const first = randomIndex(random, corners + 1);
    return { first, last: first + 1, between: [nudged(pointOn(first), states[first], states[first + 1])] };
  }
  const first = randomIndex(random, corners);
  if (kind < 0.65) {
    return { first, last: first + 2, between: [nudged(states[first + 1], states[first], states[first + 2])] };
  }
  const last = first + 2 + Math.floor(random() ** 2 * (corners - first));
  const [leave, rejoin] = [pointOn(first), pointOn(last - 1)];
  return { first, last, between: [[], [leave], [rejoin], [leave, rejoin]][randomIndex(random, 4)] };
}
