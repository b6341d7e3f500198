import type { LiveEvent, LiveRobot, Notice } from '@fleetweave/core';
import { Subject } from 'rxjs';

const NOTICES_KEPT = 100;

/** Tells the world what changes. */
export class Bulletin {
  readonly events$ = new Subject<LiveEvent>();
  readonly notices: Notice[] = [];
  private readonly shown = new Map<string, { readonly robot: LiveRobot; readonly text: string }>();

  notify(news: Omit<Notice, 'at'>): void {
    const notice = { at: new Date().toISOString(), ...news };
    if (this.notices.push(notice) > NOTICES_KEPT) this.notices.shift();
    this.events$.next({ type: 'notice', notice });
  }

  /** Publishes those that have changed, with a notice for each that has left service or is back in it. */
  show(all: readonly LiveRobot[]): void {
    const robots = all.filter((robot) => {
      const { id, reason } = robot;
      const [before, text] = [this.shown.get(id), JSON.stringify(robot)];
      this.shown.set(id, { robot, text });
      if (before && before.robot.reason !== reason) {
        const level = reason === undefined ? 'info' : 'warning';
        this.notify({ level, robot: id, message: reason ?? 'It is in service.' });
      }
      return before?.text !== text;
    });
    if (robots.length > 0) this.events$.next({ type: 'robots', robots });
  }
}
