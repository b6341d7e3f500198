import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'libsql';
import { NEVER } from 'rxjs';
import { expect, it } from 'vitest';
import { Rig, scratchFolder } from '../testing/rig.js';
import { trips, twoRooms } from '../testing/sites.js';
import { startController } from './start-controller.js';

const DISC = { radius: 0.35 };
const NO_BUS = { connected$: NEVER, listen: () => NEVER, publish: () => undefined };
const CORRIDOR = { id: 'spill', circle: { center: [10, 4], radius: 0.5 } };

it('takes a cancelled load back, even across a kill, but not once its drop-off is released', () => {
  const rig = new Rig(twoRooms('lanes', 1, DISC, { tasks: trips('AC') }), { isStored: true });
  rig.until(() => rig.vehicle('a').pose.x > 6);
  expect(rig.controller.cancelTask('t0').state).toBe('cancelled');
  rig.kill();
  rig.until(() => rig.handled.length === 2);
  expect(rig.vehicle('a').pose.x).toBeCloseTo(1.5, 1);

  rig.controller.addTask({ id: 'late', pickup: 'B', dropoff: 'D', dwell: 2 });
  rig.until(() => rig.vehicle('a').pose.x > 18);
  expect(() => rig.controller.cancelTask('late')).toThrow('has been released');
  rig.finish();
  expect(rig.controller.tasks().map(({ state }) => state)).toEqual(['cancelled', 'done']);
});

it('pauses the fleet, remembers that, and resumes it', () => {
  const rig = new Rig(twoRooms('floor', 2, DISC, { tasks: trips('AC BD') }), { isStored: true });
  rig.until(() => rig.vehicle('a').pose.x > 6);
  rig.controller.pause();
  rig.run(2);
  const poses = () => [...rig.vehicles.values()].map(({ pose }) => pose);
  const paused = poses();
  rig.kill();
  rig.run(10);
  expect(poses()).toEqual(paused);
  rig.controller.resume();
  rig.finish();
  expect(rig.handled).toHaveLength(4);
});

it.each([CORRIDOR, { id: 'west-middle' }])(
  'keeps vehicles out of $id until it is opened, across a kill',
  (closure) => {
    const rig = new Rig(twoRooms('lanes', 1), { isStored: true });
    rig.controller.close(closure);
    rig.kill();
    rig.controller.addTask(trips('AC')[0]);
    rig.run(20);
    expect(rig.controller.task('t0').reason).toContain(closure.id);
    expect(rig.handled).toEqual([]);
    rig.controller.open(closure.id);
    rig.finish();
    expect(rig.controller.task('t0').state).toBe('done');
  },
);

it('keeps the start of a vehicle free that it has never heard from, until that is removed', () => {
  const robots = [
    { id: 'a', start: [5, 1] },
    { id: 'mute', start: [10, 4] },
  ];
  const rig = new Rig(twoRooms('lanes', 0, DISC, { robots, tasks: trips('AC') }));
  rig.fate = ({ topic }) => (topic.includes('/mute/') ? [] : [0]);
  rig.run(20);
  expect(rig.controller.task('t0').reason).toContain('robot mute');
  expect(() => {
    rig.controller.remove('a');
  }).toThrow('is in service');

  rig.vehicle('mute').moveTo({ x: 15, y: 7, theta: 0 });
  rig.controller.remove('mute');
  rig.finish();
  rig.fate = () => [0];
  rig.controller.resume('mute');
  rig.until(() => rig.robot('mute')?.state === 'idle', 20);
  expect(rig.robot('mute')).toMatchObject({ x: 15, y: 7 });
});

it("draws a scenario's random tasks once each, across a kill", () => {
  const rig = new Rig(twoRooms('lanes', 2, DISC, { tasks: { count: 6 } }), { isStored: true });
  rig.run(30);
  rig.kill();
  rig.until(() => rig.handled.length === 12);
  rig.run(1);
  expect(rig.controller.tasks().map(({ id, state }) => `${id} ${state}`)).toEqual(
    [1, 2, 3, 4, 5, 6].map((number) => `random-${number} done`),
  );
});

it('refuses a folder that is in use, damaged or from a later version', () => {
  const [site, state] = [twoRooms('lanes'), scratchFolder()];
  const start = () => startController(site, NO_BUS, { state });
  const first = start();
  expect(start).toThrow('Another controller is using');
  first.stop();
  start().stop();

  const database = new Database(join(state, 'controller.db'));
  database.exec('PRAGMA user_version = 99');
  database.close();
  expect(start).toThrow('has version 99');

  const damaged = scratchFolder();
  writeFileSync(join(damaged, 'controller.db'), 'not a database'.repeat(100));
  expect(() => startController(site, NO_BUS, { state: damaged })).toThrow('file is not a database');
});

it('refuses a scenario that has lost a robot with an order', () => {
  const rig = new Rig(twoRooms('lanes', 2, DISC, { tasks: trips('BC AD') }), { isStored: true });
  rig.until(() => rig.robot('b')?.state === 'driving');
  rig.controller.stop();
  expect(() => startController(twoRooms('lanes', 1), NO_BUS, { state: rig.folder })).toThrow(
    'robot b has an order',
  );
});

it.each([CORRIDOR, { id: 'middle-east' }])(
  'recalls a vehicle whose base leads into $id as it closes',
  (closure) => {
    const rig = new Rig(twoRooms('lanes', 1, DISC, { tasks: trips('AC') }));
    rig.until(() => rig.robot('a')?.base.some(([x]) => x === 15) ?? false);
    rig.controller.close(closure);
    rig.run(20);
    expect(rig.vehicle('a').pose.x).toBeLessThan(9.1);
    rig.controller.open(closure.id);
    rig.finish();
    expect(rig.handled).toHaveLength(2);
  },
);

it('recalls a vehicle that is bound for a closure, though it was killed before it could', () => {
  const rig = new Rig(twoRooms('lanes', 1, DISC, { tasks: trips('AC') }), { isStored: true });
  rig.until(() => rig.robot('a')?.base.some(([x]) => x === 15) ?? false);
  rig.fate = () => [];
  rig.controller.close(CORRIDOR);
  rig.fate = () => [0];
  rig.kill();
  rig.run(20);
  expect(rig.vehicle('a').pose.x).toBeLessThan(9.1);
});
