import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { seededRandom } from '@fleetweave/core';
import { onTestFinished } from 'vitest';
import { connectForTest } from './witness.js';

/** One vehicle's way to a broker on loopback, which can be cut. The broker then publishes its last will. */
export class Cable {
  private readonly sockets = new Set<Socket>();
  private isCut = false;
  private readonly server = createServer({ noDelay: true }, (near) => {
    if (this.isCut) return void near.destroy();
    const far = connect({ host: '127.0.0.1', port: this.brokerPort, noDelay: true });
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      this.sockets.add(from);
      from.on('error', () => undefined).on('close', () => this.sockets.delete(to.destroy()));
      from.pipe(to);
    }
  });

  private constructor(private readonly brokerPort: number) {}

  static async lay(brokerPort: number): Promise<Cable> {
    const cable = new Cable(brokerPort);
    await once(cable.server.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => {
      cable.server.close();
      cable.cut();
    });
    return cable;
  }

  get url(): string {
    return `mqtt://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  cut(): void {
    this.isCut = true;
    for (const socket of this.sockets) socket.destroy();
  }

  fix(): void {
    this.isCut = false;
  }
}

export interface Mishaps {
  lost: number;
  repeated: number;
  late: number;
}

const LATEST_MS = 1500;

/**
 * Carries messages between a controller on `uagv/...` and vehicles on `<vehicleInterface>/...`. Each has that
 * chance of being lost, of coming again, and of being overtaken. Gives a running count.
 */
export async function relayBadly(url: string, vehicleInterface: string, chance: number): Promise<Mishaps> {
  const random = seededRandom(1);
  const mishaps = { lost: 0, repeated: 0, late: 0 };
  const client = await connectForTest(url);
  client.on('message', (topic, payload) => {
    const [from, ...rest] = topic.split('/');
    const target = [from === 'uagv' ? vehicleInterface : 'uagv', ...rest].join('/');
    const send = (): unknown =>
      client.connected && client.publish(target, payload, { retain: rest.includes('connection') });
    const mishap = (['lost', 'repeated', 'late'] as const).at(Math.floor(random() / chance));
    if (mishap) mishaps[mishap]++;
    if (mishap === undefined || mishap === 'repeated') send();
    if (mishap === 'late' || mishap === 'repeated') setTimeout(send, LATEST_MS * random() ** 3).unref();
  });
  await client.subscribeAsync([
    ...['order', 'instantActions'].map((subject) => `uagv/v2/+/+/${subject}`),
    ...['state', 'connection', 'factsheet'].map((subject) => `${vehicleInterface}/v2/+/+/${subject}`),
  ]);
  return mishaps;
}
