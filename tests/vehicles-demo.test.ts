import { defineScenario, type Pose } from '@fleetweave/core';
import { expect, it, vi } from 'vitest';
import { Desk } from './support/cli.js';
import { describeWithMosquitto, Mosquitto } from './support/mosquitto.js';
import { serve } from './support/serve.js';
import { crossings, twoHalls } from './support/two-halls.js';
import { Witness } from './support/witness.js';

const PATIENCE = { timeout: 100_000, interval: 20 };

interface State {
  readonly serialNumber: string;
  readonly orderId: string;
  readonly lastNodeSequenceId: number;
  readonly agvPosition: Pose;
  readonly actionStates: readonly { actionId: string; actionType: string; actionStatus: string }[];
}

/** Follows the states of a fleet, and notes each that takes back what an earlier one said. */
class Chronicle {
  readonly relapses: string[] = [];
  /** The ids of finished picks and drops. */
  readonly handled = new Set<string>();
  private readonly orders = new Set<string>();
  private readonly latest = new Map<string, { state: State; edgeStart: Pose; along: number }>();

  add(state: State): void {
    const { serialNumber: id, orderId, lastNodeSequenceId, agvPosition: pose } = state;
    const before = this.latest.get(id);
    const isSameOrder = before?.state.orderId === orderId;
    const nodesOn = isSameOrder ? lastNodeSequenceId - before.state.lastNodeSequenceId : 1;
    const edgeStart = before && nodesOn === 0 ? before.edgeStart : pose;
    const along = Math.hypot(pose.x - edgeStart.x, pose.y - edgeStart.y);
    if (!isSameOrder && this.orders.has(id + orderId)) this.relapses.push(`${id} has an old order`);
    if (nodesOn < 0 || (before && nodesOn === 0 && along < before.along))
      this.relapses.push(`${id} went back`);
    for (const { actionId, actionType, actionStatus } of state.actionStates) {
      if (actionStatus === 'FINISHED' && ['pick', 'drop'].includes(actionType)) this.handled.add(actionId);
      else if (this.handled.has(actionId)) this.relapses.push(`${id} has yet to ${actionType} again`);
    }
    this.orders.add(id + orderId);
    this.latest.set(id, { state, edgeStart, along });
  }
}

describeWithMosquitto("the demo's vehicles", () => {
  it('keep to the schemas, and take back nothing when they are killed', { timeout: 180_000 }, async () => {
    const footprint = [
      [0.5, 0.3],
      [-0.5, 0.3],
      [-0.5, -0.3],
      [0.5, -0.3],
    ] as const;
    const halls = twoHalls();
    const spec = {
      ...halls,
      robots: halls.robots.map((robot, at) => (at % 2 ? robot : { ...robot, footprint })),
    };
    const broker = await Mosquitto.start();
    const witness = await Witness.listen(broker.url, ['uagv/#'], defineScenario(spec).robots);
    const chronicle = new Chronicle();
    const connections: unknown[] = [];
    witness.onMessage = ({ subject, message }) => {
      if (subject === 'state') chronicle.add(message as unknown as State);
      if (subject === 'connection' && message.serialNumber === 'agv-0')
        connections.push(message.connectionState);
    };

    const desk = new Desk({ 'site.json': JSON.stringify(spec) });
    const start = () =>
      serve(desk, 'site.json', '--demo', '--speed=50', '--state=state', '--broker', broker.url);
    let site = await start();
    for (const job of crossings(10)) await site.post('/api/tasks', job);
    for (const handled of [3, 12]) {
      await vi.waitUntil(() => chronicle.handled.size >= handled, PATIENCE);
      await site.stop('SIGKILL');
      site = await start();
    }
    await vi.waitUntil(async () => (await site.tasks()).every(({ state }) => state === 'done'), PATIENCE);
    await site.stop();
    await vi.waitUntil(() => connections.includes('OFFLINE'), PATIENCE);

    expect(chronicle.relapses).toEqual([]);
    expect(chronicle.handled.size).toBe(20);
    expect(connections.join(' ')).toBe('ONLINE CONNECTIONBROKEN ONLINE CONNECTIONBROKEN ONLINE OFFLINE');
    expect(witness.floor.overlaps).toEqual([]);
    expect(witness.complaints).toEqual([]);
    expect([...witness.judged].sort()).toEqual([
      'connection',
      'factsheet',
      'instantActions',
      'order',
      'state',
    ]);
  });
});
