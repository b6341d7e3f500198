import type { LiveRobot, LiveTask } from '@fleetweave/core';
import type { Desk, Outcome } from './cli.js';

/** `fleetweave serve` in a process of its own, which lasts for one test at most. */
export interface Served {
  readonly url: string;
  readonly broker: string;
  readonly state?: string;
  tasks(): Promise<LiveTask[]>;
  robots(): Promise<LiveRobot[]>;
  post(path: string, body?: object): Promise<Response>;
  /** What it has said so far. */
  stderr(): string;
  stop(signal?: NodeJS.Signals): Promise<Outcome>;
}

/** Resolves once the site is ready. Both ports are free ones, unless the arguments say otherwise. */
export async function serve(desk: Desk, ...args: string[]): Promise<Served> {
  const brokerPort = args.includes('--broker') ? [] : ['--broker-port', '0'];
  const { child, outcome } = desk.start('serve', '--json', '--port', '0', ...brokerPort, ...args);
  let [stdout, stderr] = ['', ''];
  child.stderr.on('data', (text: string) => (stderr += text));
  await new Promise<void>((resolve, reject) => {
    child.stdout.on('data', (text: string) => {
      if ((stdout += text).endsWith('\n')) resolve();
    });
    outcome.then(({ status }) => {
      reject(new Error(`serve ended with status ${String(status)}:\n${stderr}`));
    }, reject);
  });
  const addresses = JSON.parse(stdout) as Pick<Served, 'url' | 'broker' | 'state'>;
  const get = async (path: string): Promise<unknown> => (await fetch(addresses.url + path)).json();
  return {
    ...addresses,
    tasks: () => get('/api/tasks') as Promise<LiveTask[]>,
    robots: () => get('/api/robots') as Promise<LiveRobot[]>,
    post: (path, body) => fetch(addresses.url + path, { method: 'POST', body: JSON.stringify(body) }),
    stderr: () => stderr,
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return outcome;
    },
  };
}
