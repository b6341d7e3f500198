import { Subject, VirtualTimeScheduler } from 'rxjs';
import { describe, expect, it } from 'vitest';
import { asciiSite } from '../testing/shifts.js';
import { coordinateFleet } from './coordinate-fleet.js';
import type { Command, FleetEvent, FleetRequest, FleetTask, RobotReport } from './messages.js';

const site = asciiSite('a.A..B', 'floor');
const READY = { robot: 'a', pose: site.robots[0].start, condition: 'ready', finished: 0 } as const;
const TASK: FleetTask = { id: 't', pickup: 'A', dropoff: 'B', dwell: 0, priority: 0 };

/** All that the coordinator says, if one more input comes after the robot's first report. */
function messagesAfter(extra?: readonly [subject: string, input: unknown]) {
  const scheduler = new VirtualTimeScheduler(undefined, 2000);
  const inputs = {
    reports$: new Subject<RobotReport>(),
    tasks$: new Subject<FleetTask>(),
    requests$: new Subject<FleetRequest>(),
  };
  const messages: (Command | FleetEvent)[] = [];
  const running = coordinateFleet(site, inputs, { scheduler }).subscribe((message) => messages.push(message));
  inputs.reports$.next(READY);
  if (extra) inputs[`${extra[0]}s$` as keyof typeof inputs].next(extra[1] as never);
  inputs.tasks$.next(TASK);
  scheduler.flush();
  expect(running.closed).toBe(false);
  running.unsubscribe();
  return messages.filter(({ type }) => type !== 'planned');
}

describe('coordinateFleet', () => {
  const usual = messagesAfter();

  it('starts a task when it is emitted, with no release', () => {
    expect(usual).toContainEqual(expect.objectContaining({ type: 'grant', robot: 'a' }));
  });

  it('does not keep a task for ever for a robot that is nearly free, but has got stuck', () => {
    const hall = asciiSite('aABC..............b', 'floor');
    const scheduler = new VirtualTimeScheduler(undefined, 5000);
    const [reports$, tasks$] = [new Subject<RobotReport>(), new Subject<FleetTask>()];
    const holders = new Map<string, string | undefined>();
    const running = coordinateFleet(hall, { reports$, tasks$ }, { scheduler }).subscribe((message) => {
      if (message.type === 'task') holders.set(message.id, message.robot);
    });
    for (const { id, start } of hall.robots) reports$.next({ ...READY, robot: id, pose: start });
    tasks$.next({ ...TASK, carrier: 'a' });
    scheduler.schedule(() => {
      tasks$.next({ ...TASK, id: 'next', pickup: 'C', dropoff: 'A' });
    }, 1000);
    scheduler.flush();
    expect(holders.get('next')).toBeUndefined();
    scheduler.maxFrames = 30_000;
    scheduler.flush();
    running.unsubscribe();
    expect(holders.get('next')).toBe('b');
  });

  it.each([
    ['report', null, 'must be an object'],
    ['report', { robot: 'a' }, '"pose"'],
    ['report', { ...READY, pose: { x: NaN, y: 0, theta: 0 } }, '"pose"'],
    ['report', { ...READY, pose: { x: 1, y: 0 } }, '"pose"'],
    ['report', { ...READY, condition: 'tired' }, 'one of ready, down, gone'],
    ['report', { ...READY, finished: '3' }, '"finished"'],
    ['report', { ...READY, hasDropped: true, mayCross: [[1, 2]] }, '"mayCross"'],
    ['report', { ...READY, battery: null }, '"battery"'],
    ['report', { ...READY, robot: 'z' }, 'There is no robot z.'],
    ['task', undefined, 'must be an object'],
    ['task', { ...TASK, dwell: -1 }, '"dwell"'],
    ['task', { ...TASK, id: 7 }, '"id"'],
    ['task', { ...TASK, carrier: 'z' }, 'There is no robot z.'],
    ['request', { type: 'shut', id: 'x' }, '"type"'],
    ['request', { type: 'close', id: 'x', area: { polygon: [[0, 0]] } }, '"area"'],
    ['request', { type: 'send', id: 'x', robot: 'a' }, '"place"'],
  ])('rejects the %s %j, and nothing changes', (subject, input, reason) => {
    const [first, ...rest] = messagesAfter([subject, input]);
    expect(first).toMatchObject({
      type: 'rejected',
      subject,
      reason: expect.stringContaining(reason) as string,
    });
    expect(rest).toEqual(usual);
  });
});
