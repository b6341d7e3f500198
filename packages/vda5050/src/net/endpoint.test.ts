import { createServer } from 'node:net';
import { expect, it, onTestFinished } from 'vitest';
import { BusyPortError, checkEndpoint, listen } from './endpoint.js';

const SERVICE = { name: 'the echo', scheme: 'echo', hostOption: '`echoHost`', portOption: '`echoPort`' };

const checking = (host: string, token?: string) => () => {
  checkEndpoint({ host, port: 0, token }, SERVICE);
};

it.each(['localhost', '127.0.0.1', '127.8.9.10', '::1', '::ffff:127.0.0.1'])(
  'needs no token on %s',
  (host) => {
    expect(checking(host)).not.toThrow();
  },
);

it.each([
  '0.0.0.0',
  '::',
  '',
  '0',
  '192.0.2.1',
  '::ffff:192.0.2.1',
  '127.0.0.1.example',
  'localhost.example',
])('needs a token on "%s"', (host) => {
  expect(checking(host)).toThrow(/Set a token .* or drop `echoHost`/);
  expect(checking(host, '0123456789abcdef')).not.toThrow();
});

it.each(['', 'short', 'long enough, but spaced', 'long-enough-but-naïve'])(
  'refuses the token "%s"',
  (token) => {
    expect(checking('localhost', token)).toThrow('16 or more ASCII characters');
  },
);

it('listens on loopback by default, and names the fix for a busy port', async () => {
  const server = createServer();
  onTestFinished(() => void server.close());
  const url = new URL(await listen(server, { port: 0 }, SERVICE));
  expect(server.address()).toMatchObject({ address: '127.0.0.1', port: Number(url.port) });

  const second = listen(createServer(), { port: Number(url.port) }, SERVICE);
  await expect(second).rejects.toThrow(BusyPortError);
  await expect(second).rejects.toThrow('give another `echoPort`');
});
