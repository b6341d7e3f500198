import { once } from 'node:events';
import { createConnection } from 'node:net';
import { connectAsync, type IClientOptions } from 'mqtt';
import { expect, it, onTestFinished } from 'vitest';
import { MOST_MESSAGE_BYTES } from '../protocol/messages.js';
import { EmbeddedBroker } from './embedded-broker.js';

const TOKEN = 'a-token-for-this-test';
const PATIENCE = { timeout: 20_000, interval: 10 };

async function openBroker(token?: string) {
  const warnings: string[] = [];
  const broker = new EmbeddedBroker((message) => warnings.push(message));
  onTestFinished(() => broker.close());
  const onBus: string[] = [];
  broker.listen(['+']).subscribe(({ payload }) => onBus.push(payload));
  const url = await broker.open({ port: 0, token });
  async function join(options?: IClientOptions) {
    const client = await connectAsync(url, { reconnectPeriod: 0, ...options }, false);
    onTestFinished(() => client.endAsync(true));
    const heard: string[] = [];
    client.on('message', (topic) => heard.push(topic));
    return { client, heard };
  }
  return { broker, url, warnings, onBus, join };
}

it('takes the token as the password of any user, and nothing else', async () => {
  const { join, warnings } = await openBroker(TOKEN);
  await expect(join()).rejects.toThrow('Not authorized');
  await expect(join({ username: TOKEN })).rejects.toThrow('Not authorized');
  await expect(join({ username: 'amr-1', password: `${TOKEN}x` })).rejects.toThrow('Not authorized');
  expect((await join({ username: 'amr-1', password: TOKEN })).client.connected).toBe(true);
  expect(warnings[2]).toBe('The broker refused a client at 127.0.0.1: its password is not the token.');
});

it('says why it refuses MQTT 5', async () => {
  const { join, warnings } = await openBroker();
  await expect(join({ protocolVersion: 5 })).rejects.toThrow();
  await expect.poll(() => warnings.join(), PATIENCE).toContain('MQTT 3.1.1');
});

it('drops a client at the header of a packet that is too long, and passes the longest message', async () => {
  const { url, join, warnings } = await openBroker();
  const socket = createConnection(Number(new URL(url).port), '127.0.0.1');
  socket.write(Buffer.from([0x10, 0x80, 0x80, 0x80, 0x01]));
  await once(socket.resume(), 'close');
  expect(warnings.join()).toContain(`over ${MOST_MESSAGE_BYTES} bytes`);

  const { client, heard } = await join();
  await client.subscribeAsync('long');
  client.publish('long', Buffer.alloc(MOST_MESSAGE_BYTES));
  await expect.poll(() => heard, PATIENCE).toEqual(['long']);
});

it('keeps the order of retained and other messages that arrive together', async () => {
  const { join } = await openBroker();
  const [vehicle, master] = [await join(), await join()];
  await master.client.subscribeAsync('#', { qos: 1 });
  vehicle.client.publish('connection', 'ONLINE', { qos: 1, retain: true });
  vehicle.client.publish('factsheet', '{}', { retain: true });
  vehicle.client.publish('state', '{}');
  await expect.poll(() => master.heard, PATIENCE).toEqual(['connection', 'factsheet', 'state']);
});

it('is a bus that reaches its clients, and hears them and their wills', async () => {
  const { broker, join, onBus } = await openBroker(TOKEN);
  const will = { topic: 'connection', payload: 'BROKEN', qos: 1, retain: true } as const;
  const { client, heard } = await join({ username: 'amr-1', password: TOKEN, will });
  await client.subscribeAsync('order');
  client.publish('state', 'idle');
  client.publish('not/ours', 'noise');
  broker.publish({ topic: 'order', payload: 'go' });
  await expect.poll(() => [heard, onBus], PATIENCE).toEqual([['order'], ['idle']]);
  client.stream.destroy();
  await expect.poll(() => onBus, PATIENCE).toEqual(['idle', 'BROKEN']);
});

it('takes no message from a client that does not wait to be refused', async () => {
  const { url, onBus } = await openBroker(TOKEN);
  const text = (content: string) => [content.length >> 8, content.length & 0xff, ...Buffer.from(content)];
  // It is 65,536 bytes long, so that it fills one read of the socket.
  const connect = [0x10, 0xfc, 0xff, 0x03, ...text('MQTT'), 4, 2, 0, 0, ...text('x'.repeat(65_520))];
  const publish = [0x30, 8, ...text('state'), 0x21];
  const socket = createConnection(Number(new URL(url).port), '127.0.0.1');
  // The broker may hang up with a reset.
  socket.on('error', () => undefined).write(Buffer.from([...connect, ...publish]));
  await new Promise((closed) => socket.resume().on('close', closed));
  expect(onBus).toEqual([]);
});
