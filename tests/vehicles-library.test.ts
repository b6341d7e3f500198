import { expect, it, vi } from 'vitest';
import { relayBadly } from './support/bad-links.js';
import { LibrarySite } from './support/library-site.js';
import { describeWithMosquitto } from './support/mosquitto.js';
import { crossings, twoHalls } from './support/two-halls.js';

vi.setConfig({ testTimeout: 180_000 });

/** Ten vehicles, in the thick of ten tasks. */
async function busySite(): Promise<LibrarySite> {
  const site = await LibrarySite.build(twoHalls());
  await site.startController();
  await site.post(crossings(10));
  await site.untilHandled(4);
  return site;
}

describeWithMosquitto("vda-5050-lib's virtual AGVs, over Mosquitto", () => {
  it('finish 100 tasks across a single lane, and never overlap', async () => {
    const site = await LibrarySite.build(twoHalls());
    await site.startController();
    await site.post(crossings(100));
    await site.expectAllDoneOnce();
    expect(new Set((await site.controller.tasks()).map(({ robot }) => robot)).size).toBe(10);
    expect([...site.fleet.errors]).toEqual([]);
  });

  it('carry on after the broker restarts', async () => {
    const site = await busySite();
    await site.broker.restart();
    await site.expectAllDoneOnce();
  });

  it('carry on after the controller is killed in mid-order, twice', async () => {
    const site = await busySite();
    for (const handled of [6, 13]) {
      await site.untilHandled(handled);
      await vi.waitUntil(() => site.fleet.vehicles.some(({ agv }) => agv.currentState.driving), {
        interval: 1,
      });
      await site.controller.stop('SIGKILL');
      await site.startController();
    }
    await site.expectAllDoneOnce();
  });

  it('keep clear of one that drops out on its way, until it returns', async () => {
    const site = await busySite();
    const { id, cable } = await vi.waitUntil(
      () =>
        site.fleet.vehicles.find(({ agv: { currentState: state } }) => state.driving && state.loads?.length),
      { interval: 1, timeout: 60_000 },
    );
    cable.cut();
    await site.until(async () => {
      const robots = await site.controller.robots();
      const isMissed = robots.some((robot) => robot.id === id && robot.state === 'offline');
      return isMissed && site.fleet.vehicles.every(({ agv }) => !agv.currentState.driving);
    });
    cable.fix();
    await site.expectAllDoneOnce();
  });

  it('get their work done though they reject an order and an update', async () => {
    const site = await busySite();
    const toReject = new Set(['order', 'update']);
    site.fleet.rejects = ({ nodes }) => toReject.delete(nodes[0].sequenceId === 0 ? 'order' : 'update');
    await site.expectAllDoneOnce();
    expect(toReject.size).toBe(0);
  });

  it('get their work done though messages are lost, repeated and late', async () => {
    const site = await LibrarySite.build(twoHalls(), { interfaceName: 'floor' });
    const mishaps = await relayBadly(site.broker.url, 'floor', 0.05);
    await site.startController();
    await site.post(crossings(10));
    await site.expectAllDoneOnce();
    expect(Math.min(mishaps.lost, mishaps.repeated, mishaps.late)).toBeGreaterThan(20);
  });
});
