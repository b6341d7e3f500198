import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { Aedes } from 'aedes';
import { connectAsync } from 'mqtt';
import { expect, it, onTestFinished } from 'vitest';
import { MOST_MESSAGE_BYTES } from '../protocol/messages.js';
import { BrokerAddress } from './broker-address.js';
import { EmbeddedBroker } from './embedded-broker.js';
import { MqttBus } from './mqtt-bus.js';

const PATIENCE = { timeout: 20_000, interval: 10 };

async function openBroker(port = 0, token?: string) {
  const broker = new EmbeddedBroker(() => undefined);
  onTestFinished(() => broker.close());
  const url = await broker.open({ port, token });
  return { url, port: Number(new URL(url).port), close: () => broker.close() };
}

function watchedBus(...filters: string[]) {
  const [warnings, heard, states] = [[] as string[], [] as string[], [] as boolean[]];
  const bus = new MqttBus((message) => warnings.push(message));
  onTestFinished(() => bus.close());
  bus.listen(filters).subscribe(({ payload }) => heard.push(payload));
  bus.connected$.subscribe((state) => states.push(state));
  return { bus, warnings, heard, states };
}

it('gives each listener its own topics, retained ones too', async () => {
  const broker = await openBroker();
  const vehicle = await connectAsync(broker.url);
  await vehicle.publishAsync('v/amr-1/connection', 'ONLINE', { qos: 1, retain: true });
  await vehicle.endAsync();

  const { bus, heard } = watchedBus('v/+/connection');
  await bus.connect(new BrokerAddress(broker));
  const orders: string[] = [];
  bus.listen(['v/+/order']).subscribe(({ payload }) => orders.push(payload));
  bus.publish({ topic: 'v/amr-1/order', payload: 'go' });
  await expect.poll(() => [[...new Set(heard)], orders], PATIENCE).toEqual([['ONLINE'], ['go']]);
});

it('outlasts a restart of the broker, and never sends what came up meanwhile', async () => {
  const first = await openBroker();
  const { bus, heard, states, warnings } = watchedBus('echo');
  await bus.connect(new BrokerAddress(first));
  expect(states).toEqual([false, true]);

  await first.close();
  await expect.poll(() => states, PATIENCE).toEqual([false, true, false]);
  expect(warnings[0]).toContain(`no connection to the broker at ${first.url}`);
  bus.publish({ topic: 'echo', payload: 'stale' });

  await openBroker(first.port);
  await expect.poll(() => states, PATIENCE).toEqual([false, true, false, true]);
  bus.publish({ topic: 'echo', payload: 'fresh' });
  await expect.poll(() => heard, PATIENCE).toEqual(['fresh']);
});

it('waits for a broker that is away at first, and tries on if that refuses it', async () => {
  const gone = await openBroker();
  await gone.close();
  const { bus, states, warnings } = watchedBus('echo');
  await bus.connect(new BrokerAddress(gone));
  expect(warnings.join()).toContain('ECONNREFUSED');

  const strict = await openBroker(gone.port, 'a-token-for-this-test');
  await expect.poll(() => warnings.join(), PATIENCE).toContain('refused the user name or password');
  await strict.close();
  await openBroker(gone.port);
  await expect.poll(() => states, PATIENCE).toEqual([false, true]);
});

it('drops a message that is too long, and stays connected', async () => {
  const { bus, heard, warnings } = watchedBus('echo');
  await bus.connect(new BrokerAddress(await openBroker()));
  bus.publish({ topic: 'echo', payload: 'x'.repeat(MOST_MESSAGE_BYTES + 1) });
  bus.publish({ topic: 'echo', payload: 'short' });
  await expect.poll(() => heard, PATIENCE).toEqual(['short']);
  expect(warnings).toEqual([expect.stringContaining('echo was dropped unread')]);
});

it('does not pass for connected to a broker that refuses its subscription', async () => {
  const broker = await Aedes.createBroker({
    authorizeSubscribe(_client, _subscription, done) {
      done(null, null);
    },
  });
  const server = createServer((socket) => broker.handle(socket)).listen(0, '127.0.0.1');
  onTestFinished(() => {
    broker.close();
    server.close();
  });
  await once(server, 'listening');
  const url = `mqtt://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const { bus, states } = watchedBus('echo');
  await expect(bus.connect(new BrokerAddress({ url }))).rejects.toThrow('refused our subscription');
  expect(states).toEqual([false]);
});
