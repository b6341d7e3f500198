import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import { describe, onTestFinished } from 'vitest';
import { freePort } from './free-port.js';

export interface RedisServer {
  readonly url: string;
  readonly port: number;
  readonly process: ChildProcess;
}

/** A suite that needs `redis-server`. Without it the suite is skipped, except in CI, where it fails. */
export function describeWithRedis(name: string, body: () => void): void {
  const isSkipped = spawnSync('redis-server', ['--version']).status !== 0 && !process.env.CI;
  if (isSkipped) console.warn(`SKIPPED "${name}": there is no redis-server on the PATH.`);
  describe.skipIf(isSkipped)(name, body);
}

/** A real server on loopback that keeps nothing on disk, and lasts for one test. */
export async function startRedis(password: string, port?: number): Promise<RedisServer> {
  port ??= await freePort();
  const settings = { port, bind: '127.0.0.1', save: '', requirepass: password };
  const server = spawn(
    'redis-server',
    Object.entries(settings).flatMap(([key, value]) => [`--${key}`, String(value)]),
  );
  onTestFinished(() => {
    server.kill('SIGKILL');
  });
  let log = '';
  await new Promise<void>((resolve, reject) => {
    server.on('error', reject).on('exit', () => {
      reject(new Error(`redis-server did not start:\n${log}`));
    });
    server.stdout.setEncoding('utf8').on('data', (text: string) => {
      if ((log += text).includes('Ready to accept connections')) resolve();
    });
  });
  return { url: `redis://:${password}@127.0.0.1:${port}`, port, process: server };
}
