import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, onTestFinished } from 'vitest';
import { Desk } from './cli.js';
import { freePort } from './free-port.js';

/** Debian puts it where a user's PATH does not look. */
const PROGRAM = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin']
  .map((folder) => join(folder, 'mosquitto'))
  .find((path) => existsSync(path));

/** A suite that needs `mosquitto`. Without it the suite is skipped, except in CI, where it fails. */
export function describeWithMosquitto(name: string, body: () => void): void {
  const isSkipped = PROGRAM === undefined && !process.env.CI;
  if (isSkipped) console.warn(`SKIPPED "${name}": mosquitto is not installed.`);
  describe.skipIf(isSkipped)(name, body);
}

/** A real broker on loopback that keeps nothing on disk, and lasts for one test. */
export class Mosquitto {
  readonly url: string;
  private readonly desk: Desk;
  private server?: ChildProcess;

  private constructor(
    readonly port: number,
    access: readonly string[],
  ) {
    this.url = `mqtt://127.0.0.1:${port}`;
    const settings = [`listener ${port} 127.0.0.1`, 'set_tcp_nodelay true', ...access];
    this.desk = new Desk({ 'mosquitto.conf': `${settings.join('\n')}\n` });
    onTestFinished(() => this.kill());
  }

  /** `access`: the lines of its configuration that say who may connect, and how. */
  static async start(access: readonly string[] = ['allow_anonymous true']): Promise<Mosquitto> {
    const broker = new Mosquitto(await freePort(), access);
    await broker.restart();
    return broker;
  }

  async restart(): Promise<void> {
    await this.kill();
    const server = spawn(PROGRAM ?? 'mosquitto', ['-c', 'mosquitto.conf'], { cwd: this.desk.folder });
    this.server = server;
    let log = '';
    await new Promise<void>((resolve, reject) => {
      server.on('error', reject).on('exit', () => {
        reject(new Error(`mosquitto did not start:\n${log}`));
      });
      server.stderr.setEncoding('utf8').on('data', (text: string) => {
        if (/version \S+ running/.test((log += text))) resolve();
      });
    });
  }

  async kill(): Promise<void> {
    if (this.server?.kill('SIGKILL')) await once(this.server, 'exit');
  }
}
