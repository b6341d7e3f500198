import { seededRandom, type Demand, type Task } from '@fleetweave/core';
import { randomTasks } from '@fleetweave/multirobot';

/** Without a rate, so many tasks are kept open for each robot. With one, no more than the second, however far the fleet falls behind. */
const OPEN_TASKS = { onDemand: 2, atRate: 50 };

/** Draws a scenario's random tasks as they fall due. After a restart it goes on where it was. */
export class TaskDrawer {
  private readonly source: Iterator<Task, undefined>;
  private readonly mostOpen: number;
  private readonly startedAt: number;
  private next: Task | undefined;

  constructor(
    demand: Demand,
    robots: number,
    seed: number,
    public drawn: number,
  ) {
    this.source = randomTasks(demand, seededRandom(seed, 'tasks'));
    this.mostOpen = robots * (demand.rate === undefined ? OPEN_TASKS.onDemand : OPEN_TASKS.atRate);
    for (let skipped = 0; skipped <= drawn; skipped++) this.next = this.source.next().value;
    this.startedAt = this.next?.release ?? 0;
  }

  /** Those that are due so many seconds after the start, given how many tasks are open. */
  *due(elapsed: number, open: number): Generator<Task> {
    for (let room = this.mostOpen - open; room > 0; room--) {
      const task = this.next;
      if (!task || task.release > this.startedAt + elapsed) return;
      this.next = this.source.next().value;
      this.drawn++;
      // The plain ids are the very ones that people type.
      yield { ...task, id: `random-${this.drawn}`, release: 0 };
    }
  }
}
