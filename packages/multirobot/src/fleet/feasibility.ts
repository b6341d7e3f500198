import type { Energy } from './energy.js';
import { endsOf, nameOf, type Job } from './job.js';
import type { Agent } from './agent.js';

const MOST_NAMED = 3;

export interface Hindrance {
  readonly reason: string;
  /** Nothing that opens or is repaired, and no robot that joins, could change it. */
  readonly isForGood: boolean;
}

/** Seconds to a job's first stop; `Infinity` unless the robot can make them all. */
export function secondsToBegin(agent: Agent, job: Job): number {
  const [first, last] = endsOf(job);
  return agent.secondsBetween(first, last) < Infinity ? agent.secondsTo(first) : Infinity;
}

/** Why none of some robots can do a job, however long it waits for them. Undefined if one can. */
export function hindranceOf(job: Job, agents: readonly Agent[], energy: Energy): Hindrance | undefined {
  const canReach = (agent: Agent): boolean => agent.isReady && secondsToBegin(agent, job) < Infinity;
  const isAble = (agent: Agent): boolean =>
    canReach(agent) && (job.origin !== undefined || !energy.shortfallOf(agent, job));
  if (agents.some((agent) => isAble(agent) && !isStranded(agent))) return undefined;
  const stranded = agents.find(isAble);
  if (stranded) {
    return {
      reason: `Robot ${stranded.robot.id} could do it, but holds a load that it cannot put down.`,
      isForGood: false,
    };
  }

  const ready = agents.filter(({ isReady }) => isReady);
  if (ready.length === 0) {
    const who = agents.length === 1 ? `Robot ${agents[0].robot.id} is not` : 'No robot is';
    return { reason: `${who} in service.`, isForGood: false };
  }
  const { obstructions } = ready[0].terrain.network;
  const isForGood = obstructions.length === 0 && ready.length === agents.length;
  const who = agents.length === 1 ? `Robot ${agents[0].robot.id} has no` : 'No robot has a';
  const near = ready.find(canReach);
  if (near) {
    const reason = `${who} battery that lasts for it. For ${near.robot.id}, ${energy.shortfallOf(near, job) ?? ''}.`;
    return { reason, isForGood };
  }

  const [first, last] = endsOf(job);
  const trap = [first, last].find((place) =>
    ready.every((agent) => agent.secondsTo(place) === Infinity && agent.terrain.network.hasTrapAt(place)),
  );
  const canBegin = ready.some((agent) => agent.secondsTo(first) < Infinity);
  const way = canBegin ? `from ${nameOf(first)} to ${nameOf(last)}` : `to ${nameOf(first)}`;
  const names = obstructions.slice(0, MOST_NAMED).map(({ name }) => name);
  if (obstructions.length > MOST_NAMED) names.push('more');
  const given = names.length > 0 ? `, given ${names.join(' and ')}` : '';
  return {
    reason: trap
      ? `A robot that cannot reverse could not leave ${nameOf(trap)}${given}.`
      : `${who} way ${way}${given}.`,
    isForGood,
  };
}

/** Whether a robot can neither deliver its load nor take it back. */
function isStranded(agent: Agent): boolean {
  const { job } = agent;
  return job?.cutOffAt !== undefined && job.origin !== undefined && agent.secondsTo(job.origin) === Infinity;
}
