import type { ServerResponse } from 'node:http';
import type { LiveEvent, LiveTask } from '@fleetweave/core';
import { interval, map, merge, share, type Observable } from 'rxjs';
import type { Controller } from '../controller.js';
import { HttpError } from './http-error.js';

/** A reader that is further behind than this is dropped. It reconnects, and gets a fresh snapshot. */
export const MOST_UNREAD_BYTES = 1 << 22;
export const MOST_READERS = 100;
const ENDED_TASKS_SHOWN = 100;
/** The status is repeated this often, so that a reader can tell a quiet site from a lost connection. */
const HEARTBEAT_MS = 2000;
const RETRY_MS = 1000;

/** Server-sent events: the site as it is, and then each change. */
export class EventStream {
  /** Each event is written out once, however many read it. */
  private readonly frames$: Observable<string>;
  private readers = 0;

  constructor(private readonly controller: Controller) {
    const heartbeats$ = interval(HEARTBEAT_MS).pipe(map(() => statusOf(controller)));
    this.frames$ = merge(controller.events$, heartbeats$).pipe(map(frameOf), share());
  }

  attach(response: ServerResponse): void {
    if (this.readers >= MOST_READERS)
      throw new HttpError(503, `At most ${MOST_READERS} may read the events at once. Close a dashboard.`);
    const snapshot = Buffer.from(`retry: ${RETRY_MS}\n\n${this.snapshot().map(frameOf).join('')}`);
    const allowance = snapshot.length + MOST_UNREAD_BYTES;
    response.writeHead(200, { 'content-type': 'text/event-stream', 'x-accel-buffering': 'no' });
    response.write(snapshot);

    const reading = this.frames$.subscribe({
      next(frame) {
        if (response.writableLength > allowance) response.destroy();
        else response.write(frame);
      },
      error: () => response.destroy(),
    });
    this.readers++;
    response.on('close', () => {
      this.readers--;
      reading.unsubscribe();
    });
  }

  private snapshot(): LiveEvent[] {
    const { controller } = this;
    const tasks = [
      ...controller.tasks({ states: ['done', 'failed', 'cancelled'], limit: ENDED_TASKS_SHOWN }),
      ...controller.tasks({ states: ['queued', 'active'] }),
    ].sort(byAge);
    return [
      statusOf(controller),
      { type: 'robots', robots: controller.robots() },
      ...tasks.map((task) => ({ type: 'task', task }) as const),
      ...controller.notices().map((notice) => ({ type: 'notice', notice }) as const),
    ];
  }
}

function statusOf(controller: Controller): LiveEvent {
  return { type: 'status', status: controller.status() };
}

function frameOf(event: LiveEvent): string {
  return `data: ${JSON.stringify(event)}\n\n`;
}

function byAge(a: LiveTask, b: LiveTask): number {
  return Date.parse(a.createdAt) - Date.parse(b.createdAt);
}
