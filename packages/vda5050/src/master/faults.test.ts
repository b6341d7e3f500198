import { seededRandom } from '@fleetweave/core';
import { describe, expect, it } from 'vitest';
import type { Packet } from '../bus.js';
import { Rig } from '../testing/rig.js';
import { BOX, trips, twoRooms, type Ground } from '../testing/sites.js';

const DISC = { radius: 0.35 };

function expectEachDoneOnce(rig: Rig) {
  rig.finish(2000);
  const tasks = rig.controller.tasks();
  expect(tasks.filter(({ state }) => state !== 'done')).toEqual([]);
  expect(rig.handled).toHaveLength(2 * tasks.length);
}

/** Robot a carries a load into the corridor from the west, and c is to come from the east. */
function meetingInTheCorridor(ground: Ground, isStored = false) {
  const rig = new Rig(twoRooms(ground, 3, DISC, { tasks: trips('AC') }), { isStored });
  rig.until(() => rig.vehicle('a').pose.x > 7);
  rig.controller.addTask({ id: 'back', pickup: 'D', dropoff: 'B' });
  return rig;
}

describe.each<Ground>(['floor', 'lanes'])('on %s', (ground) => {
  it('a silent vehicle keeps all that it was given, and carries on when it returns', () => {
    const rig = meetingInTheCorridor(ground);
    rig.fate = ({ topic }) => (topic.includes('/a/') ? [] : [0]);
    const { base } = rig.robot('a') ?? {};
    rig.run(60);
    expect(rig.robot('a')).toMatchObject({ state: 'offline', base });
    expect(rig.vehicle('c').pose.x).toBeGreaterThan(12);
    rig.fate = () => [0];
    expectEachDoneOnce(rig);
  });

  it('a vehicle that reboots is sent on from where it stands', () => {
    const rig = meetingInTheCorridor(ground);
    rig.vehicle('a').reboot();
    expectEachDoneOnce(rig);
  });

  it('a vehicle that returns and does not know where it is keeps its base until it does', () => {
    const rig = meetingInTheCorridor(ground);
    rig.fate = ({ topic }) => (topic.includes('/a/') ? [] : [0]);
    const { base } = rig.robot('a') ?? {};
    rig.run(10);
    rig.vehicle('a').reboot();
    rig.dialect = ({ topic, payload }) => ({
      topic,
      payload: topic.includes('/a/') ? payload.replace('Initialized":true', 'Initialized":false') : payload,
    });
    rig.fate = () => [0];
    rig.run(30);
    expect(rig.robot('a')).toMatchObject({ reason: 'It does not know where it is.', base });
    rig.dialect = (packet) => packet;
    expectEachDoneOnce(rig);
  });

  it('a rejected order is cancelled and planned again', () => {
    const rig = meetingInTheCorridor(ground);
    rig.until(() => {
      rig.vehicle('a').rejectNextOrder();
      return rig.robot('a')?.state === 'blocked';
    });
    expect(rig.robot('a')?.reason).toMatch(/rejected its order/);
    expectEachDoneOnce(rig);
  });

  it('a vehicle in manual mode holds the one behind it, which is then sent round or waits', () => {
    const rig = new Rig(twoRooms(ground, 2, DISC, { tasks: trips('AC BD') }));
    const [a, b] = [rig.vehicle('a'), rig.vehicle('b')];
    rig.until(() => Math.max(a.pose.x, b.pose.x) > 11);
    const [leader, follower] = a.pose.x > b.pose.x ? [a, b] : [b, a];
    const gapTo = (x: number, y: number) =>
      Math.hypot(leader.pose.x - x, leader.pose.y - y) - 2 * DISC.radius;
    leader.setManual(true);
    // No controller could stop a push into a vehicle that stands, so this one ends just short of that.
    while (gapTo(follower.pose.x, follower.pose.y) > 0.2) {
      const { x, y, theta } = leader.pose;
      const course = x > 5 ? Math.PI : Math.atan2(follower.pose.y - y, follower.pose.x - x);
      leader.moveTo({ x: x + 0.05 * Math.cos(course), y: y + 0.05 * Math.sin(course), theta });
      rig.run(0.2);
      const { state, base = [] } = rig.robot(follower.robot.id) ?? {};
      if (base.some((place) => gapTo(...place) < 1)) expect(state).toBe('held');
    }
    expect(rig.robot(leader.robot.id)?.state).toBe('manual');
    expect(rig.robot(follower.robot.id)?.state).toBe('held');
    expect(follower.snapshot().body.speed).toBe(0);
    rig.run(20);
    leader.setManual(false);
    expectEachDoneOnce(rig);
  });

  it('a vehicle that is set down on the base of another has that one paused and recalled', () => {
    const rig = new Rig(twoRooms(ground, 3, DISC, { tasks: trips('AC') }));
    rig.until(() => rig.vehicle('a').pose.x > 6.5);
    const [x, y] = rig.robot('a')?.base.at(-1) ?? [];
    rig.vehicle('c').moveTo({ x: x ?? NaN, y: y ?? NaN, theta: 0 });
    rig.run(0.3);
    expect(rig.robot('a')).toMatchObject({ state: 'held', reason: 'It is held for c, which is near it.' });
    expect(rig.robot('c')?.reason).toMatch(/left its route/);
    expectEachDoneOnce(rig);
  });

  it('a killed controller carries on from the bases that it had released', () => {
    const rig = meetingInTheCorridor(ground, true);
    rig.fate = ({ topic }) => (topic.includes('/a/') ? [] : [0]);
    rig.kill(1);
    rig.run(40);
    expect(rig.robot('a')).toMatchObject({ state: 'offline', isLoaded: true });
    expect(rig.vehicle('c').pose.x).toBeGreaterThan(12);
    rig.fate = () => [0];
    expectEachDoneOnce(rig);
  });
});

it('learns of a pick and a drop that were made while it was dead', () => {
  const rig = new Rig(twoRooms('lanes', 2, DISC, { tasks: trips('AC') }), { isStored: true });
  for (const action of ['"pick"', '"drop"']) {
    rig.until(() => rig.sent.some(({ payload }) => payload.includes(action)));
    rig.kill(20);
  }
  expect(rig.handled).toEqual(['a picks', 'a drops']);
  expectEachDoneOnce(rig);
});

it('takes the steps that a vehicle had finished before a kill for none of the new ones', () => {
  const body = { ...DISC, battery: { runtime: 3600, chargeTime: 60 } };
  const site = twoRooms('floor', 1, body, { chargers: ['B'], tasks: trips('AC') });
  const rig = new Rig(site, { isStored: true });
  rig.until(() => rig.vehicle('a').pose.x > 7);
  rig.kill();
  const reaches: number[] = [];
  rig.until(() => {
    const { x = NaN, base = [] } = rig.robot('a') ?? {};
    reaches.push(...base.map(([ahead]) => ahead - x));
    return rig.handled.length === 2;
  });
  expect(Math.max(...reaches)).toBeLessThan(5);
});

it('tells by its load that a vehicle which has forgotten its order made the pick', () => {
  const rig = new Rig(twoRooms('lanes', 2, DISC, { tasks: trips('AC') }));
  rig.until(() => rig.robot('a')?.state === 'working');
  rig.fate = () => [];
  rig.run(5);
  rig.vehicle('a').reboot();
  rig.fate = () => [0];
  expectEachDoneOnce(rig);
  expect(rig.sent.filter(({ payload }) => payload.includes('"pick"'))).toHaveLength(1);
});

it('gives up an order that a vehicle passes over in silence, and sends another', () => {
  const rig = new Rig(twoRooms('lanes', 1, DISC, { tasks: trips('AC') }));
  rig.fate = ({ topic, payload }) =>
    topic.endsWith('/order') && payload.includes(rig.ordersTo('a')[0].orderId) ? [] : [0];
  expectEachDoneOnce(rig);
});

it('ends a pause of its own that arrives late, though the vehicle does not list it', () => {
  const rig = meetingInTheCorridor('lanes');
  rig.fate = ({ payload }) => [payload.includes('"startPause"') && !payload.includes('"driving"') ? 1 : 0];
  rig.dialect = ({ topic, payload }) => ({ topic, payload: payload.replaceAll('fleetweave-pause-', '') });
  rig.controller.pause('a');
  rig.controller.resume('a');
  expectEachDoneOnce(rig);
});

it('takes no late states of a quiet vehicle for a clock that was put back', () => {
  const rig = new Rig(twoRooms('lanes', 1, DISC, { tasks: trips('AC') }), { statePeriod: 30 });
  const states: Packet[] = [];
  rig.dialect = (packet) => {
    if (packet.topic.endsWith('/state')) states.push(packet);
    return packet;
  };
  rig.finish();
  rig.run(20);
  const before = rig.robot('a');
  for (const late of states.slice(2, 5)) {
    rig.inject(late);
    expect(rig.robot('a')).toEqual(before);
    rig.run(4);
  }
});

it('keeps the place free to which a vehicle had strayed when it was killed', () => {
  const rig = meetingInTheCorridor('lanes', true);
  rig.fate = ({ topic }) => (topic.endsWith('/a/instantActions') ? [] : [0]);
  rig.vehicle('a').moveTo({ x: 6, y: 6, theta: 0 });
  rig.run(0.1);
  rig.controller.addTask({ id: 'any-write', pickup: 'B', dropoff: 'D' });
  rig.fate = () => [];
  rig.kill();
  expect(rig.robot('a')).toMatchObject({ x: 6, y: 6 });
});

it('takes nobody for silent while the broker is away', () => {
  const rig = meetingInTheCorridor('lanes');
  rig.connected$.next(false);
  rig.run(60);
  expect(rig.controller.status().isConnected).toBe(false);
  rig.connected$.next(true);
  expectEachDoneOnce(rig);
  expect(rig.controller.notices().filter(({ level }) => level !== 'info')).toEqual([]);
});

it('tries a pick again, and fails its task at the third failure', () => {
  const rig = new Rig(twoRooms('lanes', 1, DISC, { tasks: trips('AC') }));
  rig.until(() => {
    rig.vehicle('a').failNextAction();
    return rig.isAllDone;
  });
  expect(rig.controller.task('t0')).toMatchObject({
    state: 'failed',
    reason: 'The pick at A has failed 3 times.',
  });
  rig.controller.addTask({ id: 'next', pickup: 'B', dropoff: 'D' });
  rig.finish();
  expect(rig.controller.task('next').state).toBe('done');
});

it('keeps a vehicle that cannot drop its load out of service until it is resumed', () => {
  const rig = new Rig(twoRooms('lanes', 1, DISC, { tasks: trips('AC') }));
  rig.until(() => rig.handled.length === 1);
  rig.until(() => {
    rig.vehicle('a').failNextAction();
    return rig.isAllDone;
  });
  rig.run(70);
  expect(rig.robot('a')?.reason).toMatch(/Unload it, and resume it/);
  rig.controller.resume('a');
  expect(rig.robot('a')?.state).not.toBe('blocked');
});

it('follows a vehicle whose clock is put back', () => {
  const rig = meetingInTheCorridor('lanes');
  rig.dialect = ({ topic, payload }) => ({ topic, payload: payload.replace('"2030-', '"1970-') });
  expectEachDoneOnce(rig);
});

it('logs a malformed message, and changes nothing', () => {
  const rig = new Rig(twoRooms('lanes', 1));
  rig.run(1);
  const before = rig.controller.robots();
  const position = { x: 9, y: 4, theta: 0 };
  const payloads = [
    '{"nodeStates":',
    '[]',
    'null',
    JSON.stringify({ driving: false, agvPosition: position }),
    JSON.stringify({ nodeStates: [], driving: false, agvPosition: { ...position, x: 'far' } }),
    JSON.stringify({ nodeStates: [], driving: false, agvPosition: position, padding: ' '.repeat(2 ** 20) }),
  ];
  for (const payload of payloads) rig.inject({ topic: 'uagv/v2/fleetweave/a/state', payload });
  rig.inject({ topic: 'uagv/v2/fleetweave/stranger/state', payload: '{}' });
  expect(rig.controller.robots()).toEqual(before);
  expect(rig.controller.notices().slice(-2)).toMatchObject([
    { message: 'Ignored a message on uagv/v2/fleetweave/a/state. It is not JSON.' },
    { message: expect.stringContaining('has no robot stranger') as string },
  ]);
});

it('takes no position on another map for one here', () => {
  const rig = new Rig(twoRooms('lanes', 1));
  rig.run(1);
  rig.dialect = ({ topic, payload }) => ({ topic, payload: payload.replace('"site"', '"cellar"') });
  rig.vehicle('a').moveTo({ x: 10, y: 4, theta: 0 });
  rig.run(1);
  expect(rig.robot('a')).toMatchObject({ x: 5, state: 'blocked' });
  expect(rig.robot('a')?.reason).toContain('on the map cellar');
});

it('stops asking a vehicle for its state while nothing happens', () => {
  const rig = new Rig(twoRooms('lanes', 1, DISC, { tasks: trips('AC') }), { statePeriod: 30 });
  rig.run(3);
  rig.controller.pause();
  rig.run(60);
  const before = rig.sent.length;
  rig.run(120);
  expect(rig.sent).toHaveLength(before);
  expect(rig.robot('a')?.state).toBe('paused');
});

it.each([1, 2, 3, 4, 5, 6])(
  'does each task once through lost, repeated and late messages, kills, reboots and rejections (seed %i)',
  (seed) => {
    const random = seededRandom(seed);
    const site = twoRooms(seed % 2 ? 'floor' : 'lanes', 4, seed % 3 ? DISC : BOX, {
      tasks: trips('AC CB BD DA AD'),
    });
    const rig = new Rig(site, { isStored: true, statePeriod: seed % 4 < 2 ? 0.5 : 30 });
    const delay = () => (random() < 0.1 ? 3 * random() : 0.05 * random());
    rig.fate = () => (random() < 0.15 ? [] : random() < 0.1 ? [delay(), delay()] : [delay()]);
    for (let mishaps = 0; mishaps < 12 && !rig.isAllDone; mishaps++) {
      rig.run(15 * random());
      const [vehicle, chance] = [rig.vehicle('abcd'[Math.floor(4 * random())]), random()];
      if (chance < 0.4) rig.kill(5 * random());
      else if (chance < 0.6) vehicle.reboot();
      else if (chance < 0.8) vehicle.rejectNextOrder();
      else {
        rig.controller.pause(vehicle.robot.id);
        rig.run(3 * random());
        rig.controller.resume(vehicle.robot.id);
      }
    }
    expectEachDoneOnce(rig);
  },
);
