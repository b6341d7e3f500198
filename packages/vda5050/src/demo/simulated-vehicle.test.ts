import { defineScenario, seededRandom, type RobotSpec } from '@fleetweave/core';
import { norm, wrapAngle } from '@fleetweave/core/internal';
import { describe, expect, it } from 'vitest';
import type { Memory } from './memory.js';
import { SimulatedVehicle } from './simulated-vehicle.js';

interface State {
  orderId: string;
  orderUpdateId: number;
  lastNodeSequenceId: number;
  driving: boolean;
  paused: boolean;
  operatingMode: string;
  nodeStates: { sequenceId: number; released: boolean }[];
  edgeStates: unknown[];
  agvPosition: { x: number; y: number; theta: number };
  velocity: { vx: number; vy: number };
  loads: unknown[];
  actionStates: { actionId: string; actionStatus: string }[];
  batteryState: { batteryCharge: number; charging: boolean };
  errors: { errorType: string; errorReferences: unknown[] }[];
}

interface Stop {
  at: readonly [x: number, y: number, theta?: number];
  released?: boolean;
  does?: string;
  edge?: object;
}

const HEADER = {
  headerId: 7,
  timestamp: '2030-01-01T00:00:00Z',
  version: '2.1.0',
  manufacturer: 'fleetweave',
};

/** A differential vehicle at the origin, and a master that sends it whatever it is told to. */
class Rig {
  readonly vehicle: SimulatedVehicle;
  state!: State;
  private instants = 0;

  constructor(spec: Partial<RobotSpec> = {}, memory?: Memory) {
    const limits = { drive: 'differential', maxSpeed: 1, maxAccel: 1, maxTurnRate: 1 } as const;
    const robots = [{ id: 'a', radius: 0.3, start: [0, 0, 0], ...limits, ...spec }];
    const [robot] = defineScenario({ version: 1, map: { bounds: [-50, -50, 50, 50] }, robots }).robots;
    this.vehicle = new SimulatedVehicle(robot, { memory });
  }

  /** `first` is the index in the whole order of the first stop. */
  order(stops: Stop[], { orderId = 'o', orderUpdateId = 0, first = 0 } = {}): State {
    const nodes = stops.map(({ at: [x, y, theta], released = true, does }, at) => ({
      nodeId: `n${first + at}`,
      sequenceId: 2 * (first + at),
      released,
      nodePosition: { x, y, theta, mapId: 'site' },
      actions: (does ? [does] : []).map((actionType) => ({
        actionId: actionType,
        actionType,
        blockingType: 'HARD',
        actionParameters: [{ key: 'duration', value: 2 }],
      })),
    }));
    const edges = nodes.slice(1).map(({ nodeId, sequenceId, released }, at) => ({
      edgeId: `e${sequenceId}`,
      sequenceId: sequenceId - 1,
      released,
      startNodeId: nodes[at].nodeId,
      endNodeId: nodeId,
      actions: [],
      ...stops[at + 1].edge,
    }));
    return this.send(0, { orderId, orderUpdateId, nodes, edges });
  }

  instant(actionType: string): State {
    return this.send(1, { actions: [{ actionId: `i${this.instants++}`, actionType, blockingType: 'NONE' }] });
  }

  send(topic: 0 | 1, contents: object): State {
    const payload = JSON.stringify({ ...HEADER, serialNumber: 'a', ...contents });
    this.vehicle.receive({ topic: this.vehicle.topics[topic], payload });
    return this.run(0);
  }

  run(seconds: number): State {
    this.vehicle.advance(seconds);
    const last = this.vehicle.takeMessages(0).at(-1);
    if (last) this.state = JSON.parse(last.payload) as State;
    return this.state;
  }

  /** The seconds until the order is finished. */
  finish(): number {
    let time = 0;
    for (; this.state.nodeStates.length > 0 && time < 200; time += 0.01) this.run(0.01);
    return time;
  }
}

const along = (...xs: number[]): Stop[] => xs.map((x) => ({ at: [x, 0] }));
const statuses = ({ actionStates }: State) => actionStates.map(({ actionStatus }) => actionStatus);
const errorTypes = ({ errors }: State) => errors.map(({ errorType }) => errorType);

describe('a simulated vehicle, driving', () => {
  it.each<[string, Stop[], number, number]>([
    ['passes nodes on a line without slowing', along(0, 0.1, 3, 9.9, 10), 11, 0],
    ['keeps to the speed of an edge', [...along(0), { at: [10, 0], edge: { maxSpeed: 0.5 } }], 20.5, 0],
    ['stops and turns at a corner', [...along(0, 4), { at: [4, -4] }], 10 + Math.PI / 2, -Math.PI / 2],
    ['backs up', [...along(0), { at: [-4, 0], edge: { orientation: Math.PI } }], 5, 0],
    ['turns on a node before it reports it', [...along(0), { at: [4, 0, 2] }], 7, 2],
    [
      'turns on edges of no length',
      [...along(0), { at: [0, 0, 2] }, { at: [0, 0, -2] }],
      2 * Math.PI - 2,
      -2,
    ],
  ])('%s', (_, stops, seconds, theta) => {
    const rig = new Rig();
    rig.order(stops);
    expect(rig.finish()).toBeCloseTo(seconds, 1);
    expect(rig.state.agvPosition).toMatchObject({ x: stops.at(-1)?.at[0], y: stops.at(-1)?.at[1] });
    expect(rig.state.agvPosition.theta).toBeCloseTo(theta);
  });

  it('slides sideways only if it is holonomic', () => {
    const stops: Stop[] = [...along(0), { at: [0, 4], edge: { orientation: 0, orientationType: 'GLOBAL' } }];
    expect(errorTypes(new Rig().order(stops))).toEqual(['orderError']);
    const rig = new Rig({ drive: 'holonomic' });
    rig.order(stops);
    expect(rig.finish()).toBeCloseTo(5, 1);
    expect(rig.state.agvPosition.theta).toBe(0);
  });

  it('rounds a curve without stopping', () => {
    const rig = new Rig();
    rig.order(
      Array.from({ length: 11 }, (_, at) => ({ at: [2 * Math.sin(at / 5), 2 - 2 * Math.cos(at / 5)] })),
    );
    expect(rig.finish()).toBeLessThan(5.2);
  });

  it('keeps its limits on any route, through any pauses, and arrives', () => {
    const random = seededRandom(1);
    for (let trial = 0; trial < 30; trial++) {
      const stops = along(0);
      for (let [x, y, course] = [0, 0, 0]; stops.length < 12;) {
        course += (random() - 0.5) * (random() < 0.8 ? 1 : 6);
        const length = random() < 0.1 ? 0 : 2 * random() ** 2;
        [x, y] = [x + length * Math.cos(course), y + length * Math.sin(course)];
        stops.push({ at: [x, y, random() < 0.1 ? random() : undefined], edge: { maxSpeed: 0.3 + random() } });
      }
      const rig = new Rig();
      rig.order(stops);
      let excess = 0;
      for (let tick = 0; tick < 3000 && rig.state.nodeStates.length > 0; tick++) {
        if (random() < 0.1) rig.instant(random() < 0.3 ? 'startPause' : 'stopPause');
        const before = rig.vehicle.snapshot().body;
        rig.run(0.1);
        const { x, y, theta, speed } = rig.vehicle.snapshot().body;
        const changes = [
          norm(x - before.x, y - before.y),
          wrapAngle(theta - before.theta),
          speed - before.speed,
        ];
        excess = Math.max(excess, ...changes.map((change) => Math.abs(change) - 0.1));
      }
      expect(excess).toBeLessThan(1e-3);
      expect(rig.state).toMatchObject({ lastNodeSequenceId: 22, driving: false });
    }
  });

  it('carries on from a snapshot as if nothing had happened', () => {
    const rig = new Rig();
    rig.order([...along(0), { at: [3, 0], does: 'pick' }, { at: [3, 5] }]);
    rig.run(5);
    const twin = new Rig({}, JSON.parse(JSON.stringify(rig.vehicle.snapshot())) as Memory);
    expect({ ...twin.run(4), headerId: 0 }).toEqual({ ...rig.run(4), headerId: 0 });
  });

  it('runs its battery down, and charges it', () => {
    const rig = new Rig({ battery: { runtime: 10, chargeTime: 20 } });
    rig.order([...along(0), { at: [4, 0], does: 'startCharging' }]);
    expect(rig.run(7).batteryState).toEqual({ batteryCharge: 50, charging: true });
    expect(rig.run(5).batteryState.batteryCharge).toBe(75);
    rig.order(along(4, 40), { orderId: 'far' });
    for (let second = 0; second < 12; second++) rig.run(1);
    expect(rig.state).toMatchObject({ driving: false, errors: [{ errorLevel: 'FATAL' }] });
  });
});

describe('a simulated vehicle, taking orders', () => {
  it('stops at the end of its base, and lets an update replace the horizon', () => {
    const rig = new Rig();
    rig.order([...along(0, 2), { at: [2, 9], released: false, does: 'pick' }]);
    expect(rig.run(20)).toMatchObject({ agvPosition: { x: 2, y: 0 }, nodeStates: [{ released: false }] });
    expect(statuses(rig.state)).toEqual(['WAITING']);
    rig.order(along(2, 5), { orderUpdateId: 1, first: 1 });
    expect(rig.run(20)).toMatchObject({
      agvPosition: { x: 5 },
      nodeStates: [],
      edgeStates: [],
      actionStates: [],
    });
  });

  it('does not brake if its base grows in time', () => {
    const rig = new Rig();
    rig.order(along(0, 5));
    rig.run(4.9);
    rig.order(along(5, 10), { orderUpdateId: 1, first: 1 });
    expect(rig.finish()).toBeCloseTo(6.1, 1);
  });

  it('ignores a duplicate, and runs the action of a stitched node once', () => {
    const rig = new Rig();
    const pick: Stop = { at: [0, 0], does: 'pick' };
    expect(statuses(rig.order([pick]))).toEqual(['RUNNING']);
    expect(rig.run(2).loads).toHaveLength(1);
    rig.order([pick]);
    rig.order([pick, { at: [1, 0], does: 'drop' }], { orderUpdateId: 1 });
    expect(rig.run(9)).toMatchObject({ loads: [], errors: [] });
    expect(statuses(rig.state)).toEqual(['FINISHED', 'FINISHED']);
  });

  it.each<[string, string, Stop[], object]>([
    ['an older update', 'orderUpdateError', along(5, 6), { orderUpdateId: 1, first: 1 }],
    ['an update from the wrong node', 'orderUpdateError', along(0, 6), { orderUpdateId: 3 }],
    ['a change to the base', 'orderUpdateError', along(4, 6), { orderUpdateId: 3, first: 1 }],
    ['another order while it has one', 'orderError', along(0, 6), { orderId: 'p' }],
    [
      'an unknown action',
      'orderError',
      [...along(5), { at: [6, 0], does: 'fly' }],
      { orderUpdateId: 3, first: 1 },
    ],
    ['a gap in the sequence', 'validationError', [...along(5), { at: [6, 0], edge: { sequenceId: 9 } }], {}],
    [
      'a base after a horizon',
      'validationError',
      [...along(5), { at: [6, 0], released: false }, ...along(7)],
      {},
    ],
    ['no nodes', 'validationError', [], {}],
  ])('rejects %s, and carries on', (_, errorType, stops, ids) => {
    const rig = new Rig();
    rig.order(along(0, 5), { orderUpdateId: 2 });
    expect(errorTypes(rig.order(stops, ids))).toEqual([errorType]);
    expect(rig.state.errors[0].errorReferences).toContainEqual({
      referenceKey: 'headerId',
      referenceValue: '7',
    });
    expect(rig.run(20)).toMatchObject({ orderId: 'o', orderUpdateId: 2, agvPosition: { x: 5 } });
  });

  it('rejects an order that starts elsewhere, or is no JSON, and forgets that at the next good one', () => {
    const rig = new Rig();
    rig.vehicle.receive({ topic: rig.vehicle.topics[0], payload: '{' });
    rig.vehicle.rejectNextOrder();
    rig.order(along(1, 2));
    expect(errorTypes(rig.order(along(0, 2)))).toEqual(['validationError', 'orderError', 'orderError']);
    expect(rig.order(along(0, 2))).toMatchObject({ orderId: 'o', errors: [] });
  });

  it('brakes for a cancellation, and finishes it only once it stands', () => {
    const rig = new Rig();
    rig.order([...along(0), { at: [10, 0], does: 'pick' }]);
    rig.run(3);
    expect(statuses(rig.instant('cancelOrder'))).toEqual(['FAILED', 'RUNNING']);
    expect(rig.run(5)).toMatchObject({ orderId: 'o', nodeStates: [], agvPosition: { x: 3 } });
    expect(statuses(rig.instant('cancelOrder'))).toEqual(['FAILED', 'FINISHED', 'FAILED']);
    expect(errorTypes(rig.state)).toEqual(['noOrderToCancel']);
  });

  it('keeps its order through a pause, and loses it to manual mode or a reboot', () => {
    const rig = new Rig();
    rig.order([{ at: [0, 0], does: 'pick' }, ...along(10)]);
    rig.run(5);
    expect(rig.instant('startPause').paused).toBe(false);
    expect(rig.run(9)).toMatchObject({ paused: true, agvPosition: { x: 3 } });
    rig.instant('stopPause');
    expect(rig.run(1).driving).toBe(true);
    rig.vehicle.setManual(true);
    expect(rig.run(1)).toMatchObject({ operatingMode: 'MANUAL', driving: false, nodeStates: [] });
    expect(errorTypes(rig.order(along(3.5), { orderId: 'p' }))).toEqual(['orderError']);
    rig.vehicle.reboot();
    expect(rig.run(1)).toMatchObject({ headerId: 0, orderId: '', agvPosition: { x: 3.5 }, loads: [{}] });
  });

  it('fails a drop without a load, and any action on demand', () => {
    const rig = new Rig();
    rig.vehicle.failNextAction();
    rig.order([
      { at: [0, 0], does: 'pick' },
      { at: [1, 0], does: 'drop' },
    ]);
    expect(statuses(rig.run(9))).toEqual(['FAILED', 'FAILED']);
  });

  it('introduces itself, and then reports five times a second', () => {
    const { vehicle } = new Rig();
    vehicle.connect();
    expect(vehicle.takeMessages(0)).toMatchObject([
      { topic: 'uagv/v2/fleetweave/a/connection', retain: true, qos: 1 },
      { topic: 'uagv/v2/fleetweave/a/factsheet', retain: true },
      { topic: 'uagv/v2/fleetweave/a/state', retain: false },
    ]);
    const states = Array.from({ length: 100 }, () => {
      vehicle.advance(0.03);
      return vehicle.takeMessages(0);
    });
    expect(states.flat()).toHaveLength(15);
  });
});
