import type { LiveEvent, LiveRobot, LiveStatus, LiveTask, Notice } from '@fleetweave/core';

// A page stays open for days, so it forgets all but the latest of what is over.
const MOST_ENDED_TASKS = 500;
const MOST_NOTICES = 100;

/** What the page knows of a live site. Collections keep the order in which their items came. */
export class SiteState {
  link: 'opening' | 'open' | 'lost' = 'opening';
  status: LiveStatus = { isConnected: true, isPaused: false, closures: [] };
  readonly robots = new Map<string, LiveRobot>();
  readonly openTasks = new Map<string, LiveTask>();
  readonly endedTasks = new Map<string, LiveTask>();
  notices: readonly Notice[] = [];

  /** A stream begins by telling all that holds. Robots stay in sight until it has. */
  restart(): void {
    this.link = 'open';
    this.openTasks.clear();
    this.endedTasks.clear();
    this.notices = [];
  }

  apply(event: LiveEvent): void {
    switch (event.type) {
      case 'robots':
        for (const robot of event.robots) this.robots.set(robot.id, robot);
        break;
      case 'task':
        this.file(event.task);
        break;
      case 'status':
        this.status = event.status;
        break;
      case 'notice':
        this.notices = [...this.notices, event.notice].slice(-MOST_NOTICES);
    }
  }

  task(id: string): LiveTask | undefined {
    return this.openTasks.get(id) ?? this.endedTasks.get(id);
  }

  private file(task: LiveTask): void {
    if (task.state === 'queued' || task.state === 'active') {
      this.openTasks.set(task.id, task);
      return;
    }
    this.openTasks.delete(task.id);
    this.endedTasks.set(task.id, task);
    const [oldest] = this.endedTasks.keys();
    if (this.endedTasks.size > MOST_ENDED_TASKS) this.endedTasks.delete(oldest);
  }
}
