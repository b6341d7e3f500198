import { inspect } from 'node:util';
import { InputError } from '@fleetweave/core';
import { expect, it } from 'vitest';
import { BrokerAddress } from './broker-address.js';
import type { BrokerOptions } from './broker-options.js';

it('hands the credentials to the client, and shows them to nobody', () => {
  const address = new BrokerAddress({ url: 'mqtts://fleet:s3cret%2F:x@broker.example' });
  expect(address.settings()).toMatchObject({ port: 8883, username: 'fleet', password: 's3cret/:x' });
  expect(address.url).toBe('mqtts://broker.example:8883');
  expect(inspect(address) + JSON.stringify(address)).not.toContain('s3cret');
});

it('reads other schemes and IPv6', () => {
  const settingsOf = (url: string) => new BrokerAddress({ url }).settings();
  expect(settingsOf('tcp://[::1]')).toMatchObject({ protocol: 'mqtt', hostname: '::1', port: 1883 });
  expect(settingsOf('wss://broker.example/mqtt')).toMatchObject({
    protocol: 'wss',
    port: 443,
    path: '/mqtt',
  });
});

it.each<[BrokerOptions, string]>([
  [{ url: 'broker.example:1883' }, 'like mqtt://'],
  [{ url: 'http://fleet:s3cret@broker.example' }, 'like mqtt://'],
  [{ url: 'mqtt://fleet:12/s3cret@broker.example' }, 'percent-encoded'],
  [{ url: 'mqtt://fleet:s3cret%@broker.example' }, '%25'],
  [{ url: 'mqtt://broker.example', password: 's3cret' }, 'needs a user name'],
  [{ url: 'mqtt://:s3cret@broker.example' }, 'needs a user name'],
  [{ url: 'mqtt://broker.example', ca: 's3cret' }, 'mqtts://'],
  [{ url: 'mqtts://broker.example', ca: 's3cret' }, 'no certificate'],
  [{ url: 'mqtts://broker.example', key: 's3cret' }, 'Give both'],
  [{ url: 'mqtts://broker.example', cert: 's3cret', key: 's3cret' }, 'cannot be used'],
])('refuses %j without quoting it', (options, fix) => {
  const read = () => new BrokerAddress(options);
  expect(read).toThrow(InputError);
  expect(read).toThrow(fix);
  expect(read).not.toThrow('s3cret');
});
