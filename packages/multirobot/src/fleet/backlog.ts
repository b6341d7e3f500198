import type { Search } from '@fleetweave/core';
import type { Energy } from './energy.js';
import { hindranceOf, secondsToBegin, type Hindrance } from './feasibility.js';
import type { Job } from './job.js';
import type { Agent } from './agent.js';

/** The jobs that no robot has. */
export class Backlog {
  /** It is yet to be seen whether any robot can do these. */
  private readonly unfiled = new Set<Job>();
  /** By turn. */
  private readonly queue: Job[] = [];
  /** No robot can do these until the site or the fleet changes. */
  private readonly blocked = new Set<Job>();

  constructor(
    private readonly agents: readonly Agent[],
    private readonly energy: Energy,
  ) {}

  add(job: Job): void {
    this.unfiled.add(job);
  }

  /** False if it was not queued. */
  take(job: Job): boolean {
    const at = this.queue.indexOf(job);
    if (at >= 0) this.queue.splice(at, 1);
    return at >= 0;
  }

  remove(job: Job): void {
    if (!this.unfiled.delete(job) && !this.blocked.delete(job)) this.take(job);
  }

  /** The jobs that some robot can do, the most urgent first. */
  get jobs(): readonly Job[] {
    return this.queue;
  }

  get isEmpty(): boolean {
    return this.queue.length === 0;
  }

  hasWorkFor(agent: Agent): boolean {
    return this.queue.some((job) => (job.owner ?? agent) === agent && secondsToBegin(agent, job) < Infinity);
  }

  /** What was impossible may now be possible, and the other way round. */
  unfileAll(): void {
    for (const job of [...this.blocked, ...this.queue.splice(0)]) this.unfiled.add(job);
    this.blocked.clear();
  }

  /** Sorts the new jobs into possible and impossible, and tells of each. Those that are impossible for good are dropped. */
  *file(tell: (job: Job, hindrance: Hindrance | undefined) => void): Search<void> {
    const { unfiled, queue } = this;
    for (const job of [...unfiled]) {
      if (!unfiled.delete(job)) continue;
      const hindrance = hindranceOf(job, job.owner ? [job.owner] : this.agents, this.energy);
      if (!hindrance) queue.splice(queue.findLastIndex(({ turn }) => turn <= job.turn) + 1, 0, job);
      else if (!hindrance.isForGood) this.blocked.add(job);
      tell(job, hindrance);
      yield { stage: 'filing' };
    }
  }
}
