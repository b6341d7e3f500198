import type { Search } from '@fleetweave/core';
import type { Schedule } from '../adg/schedule.js';
import { barsAny, type Claim } from './claims.js';
import type { Navigator, Option } from './navigator.js';
import { TOLL, type RollingWindow } from './rolling-window.js';
import { anchorsOf, type RoutedAgent } from './routed-agent.js';

/** How many robots one robot's turn may push. */
const MOST_PUSHES = 24;
/** The seconds that it costs a robot at rest to have the one that wants its place back off first. */
const CORNERED_TOLL = 15;

/** One robot's giving way to another. */
export interface Push<Agent> {
  readonly pusher: Agent;
  readonly yielder: Agent;
  readonly claims: readonly Claim[];
}

/** Moves robots off the floor that others claim. */
export class Yielding<Agent extends RoutedAgent> {
  /** How many robots have been pushed in this turn. */
  pushes = 0;

  constructor(
    private readonly window: RollingWindow<Agent>,
    private readonly navigator: Navigator,
  ) {}

  /** Moves a robot, and first those that are in its own way. It gives whether the robot's schedule has changed. */
  *push({ pusher, yielder, claims }: Push<Agent>): Search<boolean> {
    const { navigator, window } = this;
    if (++this.pushes > MOST_PUSHES || !window.mayMove(pusher, yielder)) return false;
    const wish = this.wishFor({ pusher, yielder, claims }, window.chain);
    const blockers = wish ? navigator.blockersOf(yielder, wish) : [];
    if (wish && blockers.length > 0) {
      const wider = [...claims, ...navigator.claimsOf(yielder, wish)];
      window.chain.push(yielder);
      for (const other of blockers.map((schedule) => window.agentOf(schedule))) {
        yield { stage: 'making way' };
        if (other !== pusher && !window.chain.includes(other) && barsAny(other, wider))
          yield* this.push({ pusher, yielder: other, claims: wider });
      }
      window.chain.pop();
    }
    window.takeTurn(yielder);
    const isReserved = wish !== undefined && blockers.length === 0 && navigator.reserve(yielder, wish);
    return isReserved || navigator.reroute(yielder, window.horizon, claims);
  }

  /**
   * Moves a robot that is at rest. If it is cornered, the pusher lets it out first. If it is still in the way
   * afterwards, this gives the floor that it needs to get out.
   */
  *evict(push: Push<Agent>): Search<Claim[] | undefined> {
    const { navigator, window } = this;
    const { pusher, yielder, claims } = push;
    const tolls = window.tollsFor(pusher);
    const tailToll = (other: Schedule): number =>
      other === pusher.schedule ? CORNERED_TOLL : Math.max(tolls(other), TOLL.heldUp);
    const wish = navigator.find(yielder, {
      anchor: yielder.schedule.last,
      horizon: window.horizon,
      claims,
      tailToll,
    });
    const exit = wish && navigator.claimsOf(yielder, wish);
    if (wish && exit && navigator.blockersOf(yielder, wish).includes(pusher.schedule))
      yield* this.pushBack({ pusher: yielder, yielder: pusher, claims: exit });
    yield* this.push(push);
    return barsAny(yielder, claims) ? exit : undefined;
  }

  /** Of some pushes that would each break a cycle of waiting, makes the one that loses least. It gives who yielded. */
  *breakCycle(pushes: readonly Push<Agent>[]): Search<Agent | undefined> {
    const ranked = pushes
      .filter(({ pusher, yielder, claims }) => claims.length > 0 && this.window.mayMove(pusher, yielder))
      .map((push) => ({ push, regret: this.wishFor(push, [])?.regret ?? Number.MAX_VALUE }))
      .sort((a, b) => a.regret - b.regret);
    for (const { push } of ranked) if (yield* this.pushBack(push)) return push.yielder;
    return undefined;
  }

  /** A push that may also move the robots which wait behind. */
  private *pushBack(push: Push<Agent>): Search<boolean> {
    const { window } = this;
    const { chain } = window;
    window.chain = [];
    const hasMoved = yield* this.push(push);
    window.chain = chain;
    return hasMoved;
  }

  /** The yielder's best path, if all but the pusher and some others would make way for it in turn. */
  private wishFor({ pusher, yielder, claims }: Push<Agent>, fixed: readonly Agent[]): Option | undefined {
    const { navigator, window } = this;
    const tolls = window.tollsFor(pusher);
    const tailToll = (other: Schedule): number =>
      other === pusher.schedule || fixed.includes(window.agentOf(other))
        ? Infinity
        : Math.max(tolls(other), TOLL.heldUp);
    for (const anchor of anchorsOf(yielder)) {
      const wish = navigator.find(yielder, { anchor, horizon: window.horizon, claims, tailToll });
      if (wish) return wish;
    }
    return undefined;
  }
}
