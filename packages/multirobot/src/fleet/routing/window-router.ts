import type { Search } from '@fleetweave/core';
import type { FleetSchedule } from '../adg/fleet-schedule.js';
import type { Schedule } from '../adg/schedule.js';
import { barsAny, type Claim } from './claims.js';
import type { Navigator, Option } from './navigator.js';
import { encounterOn, type Encounter } from './oncoming.js';
import type { RollingWindow } from './rolling-window.js';
import type { RoutedAgent } from './routed-agent.js';
import { Yielding } from './yielding.js';

/** A robot goes round another, or waits behind it, rather than have it moved, if it loses less than this in seconds. */
const TOLERATED_LOSS = 1.5;
/** A robot that has been held up for this long, in seconds, pushes those that have been for less. */
const PATIENCE = 8;
/** So many robots may wait in a chain for the one being routed. It bounds the call stack. */
const LONGEST_CHAIN = 200;

/**
 * Extends schedules to the horizon by priority inheritance (after Okumura et al., "winPIBT: extended prioritized
 * algorithm for iterative multi-agent path finding", 2020). A robot whose path is barred by another's tail lets that
 * robot go first. Where that does not clear the path, one of the two gives way.
 */
export class WindowRouter<Agent extends RoutedAgent> {
  private readonly yielding: Yielding<Agent>;

  constructor(
    private readonly fleet: FleetSchedule,
    private readonly window: RollingWindow<Agent>,
    private readonly navigator: Navigator,
  ) {
    this.yielding = new Yielding(window, navigator);
  }

  /** One robot's turn, and those of the robots in its way. It gives the means that this took. */
  *route(agent: Agent): Search<'alone' | 'making way'> {
    this.window.chain = [];
    this.yielding.pushes = 0;
    yield* this.extend(agent);
    return this.yielding.pushes > 0 ? 'making way' : 'alone';
  }

  private *extend(agent: Agent): Search<void> {
    const { fleet, window, navigator } = this;
    window.takeTurn(agent);
    const wish = this.wishOf(agent);
    const encounter = wish && encounterOn(fleet.graph, navigator, window.agents, agent, wish);
    if (!wish) this.conclude(agent, undefined);
    else if (encounter && window.mayMove(agent, encounter.other)) yield* this.meet(agent, encounter);
    else yield* this.pursue(agent, wish);
  }

  /** Has the robots in the way of a wish go first, and then reserves as much of it as they leave. */
  private *pursue(agent: Agent, wish: Option): Search<void> {
    const { navigator, window, yielding } = this;
    const blockers = navigator.blockersOf(agent, wish).map((schedule) => window.agentOf(schedule));
    if (blockers.length === 0) {
      this.conclude(agent, wish);
      return;
    }

    const claims = navigator.claimsOf(agent, wish);
    window.chain.push(agent);
    for (const other of blockers) {
      window.standingOf(agent).blocker = other.schedule.last;
      yield { stage: 'routing' };
      if (!window.mayMove(agent, other) || window.chain.includes(other)) continue;
      if (window.isDue(other) && window.chain.length < LONGEST_CHAIN) yield* this.extend(other);
      if (barsAny(other, claims) && window.isAtRest(other))
        yield* yielding.evict({ pusher: agent, yielder: other, claims });
    }

    let outcome = this.outcomeOf(agent, wish);
    const { pushes } = yielding;
    window.standingOf(agent).blocker = outcome.blocker?.last;
    if (outcome.blocker) yield* this.dispute(agent, window.agentOf(outcome.blocker), claims);
    if (yielding.pushes > pushes) outcome = this.outcomeOf(agent, wish);
    window.chain.pop();
    this.conclude(agent, outcome.option, outcome.blocker);
  }

  /** The best that a robot can do with the tails where they are, and who makes that much worse than its wish. */
  private outcomeOf(agent: Agent, wish: Option): { option?: Option; blocker?: Schedule } {
    // It may itself have been made to give way meanwhile.
    if (agent.schedule.last !== wish.anchor) return {};
    const option = this.optionOf(agent);
    const loss = option ? Math.max(option.shortfall, option.path.value - wish.path.value) : Infinity;
    return {
      option,
      blocker: loss > TOLERATED_LOSS ? this.navigator.blockersOf(agent, wish).at(0) : undefined,
    };
  }

  /** `agent` is held up by the tail of `other`, which has had its turn. */
  private *dispute(agent: Agent, other: Agent, claims: readonly Claim[]): Search<void> {
    const { fleet, navigator, window, yielding } = this;
    if (!window.mayMove(agent, other)) return;
    const forwards = { pusher: agent, yielder: other, claims };
    const waiter = window.waiterInCycle(agent);
    if (waiter) {
      const wish = this.wishOf(waiter);
      const backwards = {
        pusher: waiter,
        yielder: agent,
        claims: wish ? navigator.claimsOf(waiter, wish) : [],
      };
      const yielder = yield* yielding.breakCycle([forwards, backwards]);
      // The waiter takes the floor at once, before the robot that gave way comes back.
      if (yielder === agent && !window.chain.includes(waiter)) this.conclude(waiter, this.optionOf(waiter));
      return;
    }
    const [own, theirs] = [window.standingOf(agent), window.standingOf(other)];
    const isSameQueue = agent.nextStop?.place === other.nextStop?.place;
    const isImpatient = fleet.now() - own.heldSince > PATIENCE && own.heldSince < theirs.heldSince;
    if (window.isShort(other) && !isSameQueue && (theirs.isSettled || isImpatient))
      yield* yielding.push(forwards);
  }

  /** A robot waits outside a single lane for one that has to come out. If both are in it, one backs out. */
  private *meet(agent: Agent, { other, own, theirs }: Encounter<Agent>): Search<void> {
    const { yielding } = this;
    const forwards = { pusher: agent, yielder: other, claims: own };
    if (!theirs) {
      const exit = yield* yielding.evict(forwards);
      const wish = exit ? undefined : this.wishOf(agent);
      if (wish) yield* this.pursue(agent, wish);
      else this.conclude(agent, this.optionOf(agent, exit), other.schedule);
      return;
    }
    const backwards = { pusher: other, yielder: agent, claims: theirs };
    const yielder = barsAny(agent, theirs) ? yield* yielding.breakCycle([forwards, backwards]) : agent;
    if (yielder === agent) this.conclude(agent, this.optionOf(agent, theirs), other.schedule);
    else
      this.conclude(agent, yielder && this.optionOf(agent), barsAny(other, own) ? other.schedule : undefined);
  }

  /** The robot's best path if the others moved on from their tails. */
  private wishOf(agent: Agent): Option | undefined {
    const { window } = this;
    return this.navigator.find(agent, {
      anchor: agent.schedule.last,
      horizon: window.horizon,
      tailToll: window.tollsFor(agent),
    });
  }

  /** Its best path as things are. */
  private optionOf(agent: Agent, claims?: readonly Claim[]): Option | undefined {
    return this.navigator.find(agent, { anchor: agent.schedule.last, horizon: this.window.horizon, claims });
  }

  private conclude(agent: Agent, option: Option | undefined, blocker?: Schedule): void {
    if (option) this.navigator.reserve(agent, option);
    this.window.endTurn(agent, blocker, option?.isSettled ?? false);
  }
}
