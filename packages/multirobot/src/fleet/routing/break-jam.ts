import type { Random, Search } from '@fleetweave/core';
import type { FleetSchedule } from '../adg/fleet-schedule.js';
import type { Stop } from '../adg/leg.js';
import type { Schedule } from '../adg/schedule.js';
import type { Navigator } from './navigator.js';
import type { RollingWindow } from './rolling-window.js';
import type { RoutedAgent } from './routed-agent.js';
import { untangle } from './untangle.js';

/** The seconds that a robot would go round rather than have another moved, or wait until it may be. */
const TOLL = { movable: 16, fixed: 400 };

export interface Jam<Agent> {
  readonly agent: Agent;
  readonly stop: Stop;
  /** From 0: in each round the joint search looks further and for longer. Without it, there is no joint search. */
  readonly round: number | undefined;
  readonly random: Random;
}

/** The means that it took. `later`: the path is barred by a robot that may not be moved yet. */
export type JamOutcome = 'alone' | 'jointly' | 'nothing' | 'later';

/**
 * Takes a robot that gets no nearer to its stop all the way there, beyond the window. Priority inheritance looks only a
 * few seconds ahead, so it can go round in circles; the joint search is complete on the floor that it is given.
 */
export function* breakJam<Agent extends RoutedAgent>(
  fleet: FleetSchedule,
  window: RollingWindow<Agent>,
  navigator: Navigator,
  { agent, stop, round, random }: Jam<Agent>,
): Search<JamOutcome> {
  const { schedule } = agent;
  // This fails only if the tails of others leave no path. At worst the robot waits for everyone.
  const sendThrough = (): boolean => {
    const option = navigator.find(agent, { anchor: schedule.last, horizon: Infinity });
    return option !== undefined && navigator.reserve(agent, option);
  };
  if (sendThrough()) return 'alone';
  if (round === undefined) return 'nothing';
  yield { stage: 'untangling' };

  const isMovable = (other: Schedule): boolean => window.mayMove(agent, window.agentOf(other));
  const tailToll = (other: Schedule): number => (isMovable(other) ? TOLL.movable : TOLL.fixed);
  const wish = navigator.find(agent, { anchor: schedule.last, horizon: Infinity, tailToll });
  if (!wish) return 'nothing';
  if (!navigator.blockersOf(agent, wish).every(isMovable)) return 'later';
  const footprints = navigator.claimsOf(agent, wish).map(({ footprint }) => footprint);
  const terrains = window.agents.map(({ terrain }) => terrain);
  const isClear = yield* untangle(fleet, terrains, { schedule, stop, footprints, isMovable, round, random });
  return isClear && sendThrough() ? 'jointly' : 'nothing';
}
