import { describe, expect, it } from 'vitest';
import { Rig } from '../testing/rig.js';
import { BOX, trips, twoRooms, type Ground } from '../testing/sites.js';

const DISC = { radius: 0.35 };

function edited(change: (message: Record<string, object>) => void, subject: string) {
  return ({ topic, payload }: { topic: string; payload: string }) => {
    const message = JSON.parse(payload) as Record<string, object>;
    if (topic.endsWith(subject)) change(message);
    return { topic, payload: JSON.stringify(message) };
  };
}

describe.each<Ground>(['floor', 'lanes'])('on %s', (ground) => {
  it.each([
    ['differential discs', DISC],
    ['differential boxes', BOX],
    ['holonomic boxes', { ...BOX, drive: 'holonomic' as const }],
  ])('%s carry each load once, and never leave service', (_, body) => {
    const rig = new Rig(twoRooms(ground, 4, body, { tasks: trips('AC CB BD DA AD CA') }));
    rig.finish();
    expect(rig.controller.tasks().map(({ state }) => state)).toEqual(Array(6).fill('done'));
    expect(rig.handled).toHaveLength(12);
    expect(rig.controller.notices().filter(({ level }) => level !== 'info')).toEqual([]);
  });

  it.each([0.2, 30])(
    'extends the base before a vehicle must brake, with states every %d s',
    (statePeriod) => {
      const rig = new Rig(twoRooms(ground, 1, DISC, { tasks: trips('AC') }), { statePeriod });
      const a = rig.vehicle('a');
      rig.until(() => a.pose.x > 8);
      const speeds: number[] = [];
      rig.until(() => speeds.push(a.snapshot().body.speed) > 0 && a.pose.x > 12);
      expect(Math.min(...speeds)).toBe(1.5);
    },
  );
});

it('drives cars', () => {
  const car = { ...BOX, drive: 'car' as const, minTurnRadius: 0.8 };
  const rig = new Rig(twoRooms('floor', 2, car, { tasks: trips('AC BD') }));
  rig.finish();
  expect(rig.handled).toHaveLength(4);
  expect(rig.controller.notices().filter(({ level }) => level !== 'info')).toEqual([]);
});

it("names the site's nodes and lanes, shows a horizon, and stitches each update at the last released node", () => {
  const rig = new Rig(twoRooms('lanes', 1, DISC, { tasks: trips('AC') }));
  rig.finish();
  const orders = rig.ordersTo('a');
  const delivery = orders.filter(({ orderId }) => orderId === orders.at(-1)?.orderId);
  const edges = orders.flatMap((order) => order.edges.filter(({ released }) => released));
  expect(edges.map(({ edgeId }) => edgeId).slice(0, 6)).toEqual([
    'bay-a-west',
    'A-west',
    'A-west',
    'west-middle',
    'middle-east',
    'east-C',
  ]);
  expect(orders.some(({ nodes }) => nodes.some(({ released }) => !released))).toBe(true);
  expect(delivery.map(({ orderUpdateId }) => orderUpdateId)).toEqual([...delivery.keys()]);
  const updates = orders.filter(({ orderUpdateId }) => orderUpdateId > 0);
  expect(updates).not.toEqual([]);
  for (const update of updates) {
    const before = orders[orders.indexOf(update) - 1];
    expect(update.nodes[0]).toEqual(before.nodes.findLast(({ released }) => released));
  }
});

it('turns a disc to the heading of a station, and picks up where it has just dropped off', () => {
  const stations = { A: [1.5, 1.5, 1], C: [18.5, 1.5, -2] };
  const rig = new Rig(twoRooms('floor', 1, DISC, { stations, tasks: trips('AC CA') }));
  const headings = [1, 2, 3, 4].map((count) => {
    rig.until(() => rig.handled.length === count - 1);
    const seen: number[] = [];
    rig.until(() => rig.handled.length === count || !seen.push(rig.vehicle('a').pose.theta));
    return seen.at(-1);
  });
  expect(headings).toEqual([1, -2, -2, 1].map((theta): unknown => expect.closeTo(theta)));
});

it('sends a vehicle to its charger, and ends the charging before the next order', () => {
  const body = { ...DISC, battery: { runtime: 600, chargeTime: 60, level: 0.1 } };
  const rig = new Rig(twoRooms('lanes', 1, body, { chargers: ['B'], tasks: trips('AC') }));
  rig.finish();
  const told = rig.sent.flatMap(({ payload }) => /"(st\w+Charging|pick|drop)"/.exec(payload)?.[1] ?? []);
  expect(told.slice(0, 4)).toEqual(['startCharging', 'stopCharging', 'pick', 'drop']);
});

it("keeps to a factsheet's limits on orders", () => {
  const rig = new Rig(twoRooms('floor', 1, DISC, { tasks: trips('AC') }));
  rig.dialect = edited((sheet) => {
    sheet.protocolLimits = { maxArrayLens: { 'order.nodes': 3 }, timing: { minOrderInterval: 1 } };
  }, 'factsheet');
  rig.finish();
  expect(Math.max(...rig.ordersTo('a').map(({ nodes }) => nodes.length))).toBe(3);
  expect(rig.ordersTo('a').length).toBeLessThanOrEqual(rig.seconds);
});

it('keeps a vehicle out of service that is larger than its robot', () => {
  const rig = new Rig(twoRooms('floor', 1, DISC, { tasks: trips('AC') }));
  rig.dialect = edited((sheet) => (sheet.physicalParameters = { length: 2, width: 1 }), 'factsheet');
  rig.run(3);
  expect(rig.robot('a')?.reason).toMatch(/reaches 1.00 m from its centre/);
  expect(rig.ordersTo('a')).toEqual([]);
});

it('gives both spellings to a vehicle of version 2.0, and one to 2.1', () => {
  const rig = new Rig(twoRooms('lanes', 2, DISC, { tasks: trips('AC BD') }));
  rig.dialect = ({ topic, payload }) => ({
    topic,
    payload: topic.includes('/a/') ? payload.replace('"2.1.0"', '"2.0.0"') : payload,
  });
  rig.run(1);
  rig.controller.pause();
  const said = (id: string) => JSON.stringify(rig.sent.filter(({ topic }) => topic.includes(`/${id}/`)));
  for (const word of ['allowedDeviationXy', 'actionName', '2.0.0']) {
    expect(said('a')).toContain(word);
    expect(said('b')).not.toContain(word);
  }
});

it.each<Ground>(['floor', 'lanes'])(
  'works with positions that are a few centimetres out, on %s',
  (ground) => {
    const rig = new Rig(twoRooms(ground, 3, BOX, { tasks: trips('AC CB BD') }));
    rig.dialect = edited(({ agvPosition }) => {
      const { x, y, theta } = agvPosition as Record<string, number>;
      Object.assign(agvPosition, { x: x + 0.02, y: y - 0.02, theta: theta + 0.03 });
    }, 'state');
    rig.finish();
    expect(rig.handled).toHaveLength(6);
    expect(rig.controller.notices().filter(({ level }) => level !== 'info')).toEqual([]);
  },
);

it('frees no floor for a vehicle that claims its nodes before it is there', () => {
  const rig = new Rig(twoRooms('lanes', 4, DISC, { tasks: trips('AC CB BD DA') }));
  rig.dialect = edited((state) => {
    const ahead = state.nodeStates as { released: boolean; sequenceId: number }[];
    if (ahead.at(1)?.released) Object.assign(state, { lastNodeSequenceId: ahead.shift()?.sequenceId });
  }, 'state');
  rig.until(() => rig.vehicle('a').pose.y > 2);
  expect(rig.robot('a')?.base[0]).toEqual([5, 4]);
  rig.finish();
  expect(rig.handled).toHaveLength(8);
});
