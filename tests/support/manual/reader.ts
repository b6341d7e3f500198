import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { loadScenario } from '@fleetweave/formats';
import { expect, onTestFinished } from 'vitest';
import { parse } from 'yaml';
import { Desk } from '../cli.js';
import { ROOT } from '../workspaces.js';
import { commandsOf, isAboutRepository, testFlagsOf, type ShellCommand } from './commands.js';
import type { Block, Page } from './pages.js';
import { compile, isPartOfProgram, MAIN_MODULE, modulesOf } from './programs.js';

const MAIN = process.env.FLEETWEAVE_MAIN ?? join(ROOT, 'apps/sim-cli/dist/main.js');
const LOCAL_ADDRESS = /\b(?:localhost|127\.0\.0\.1):\d+/g;

/** Follows one page from top to bottom, in a fresh folder that holds the examples. */
export class Reader {
  private readonly desk = new Desk({ 'package.json': '{ "type": "module" }' });
  private folder = this.desk.folder;
  /** The lines so far that set a variable of the shell. */
  private readonly variables: string[] = [];
  /** Where the page's own `fleetweave serve` listens. */
  private server: string | undefined;

  constructor(private readonly page: Page) {
    cpSync(join(ROOT, 'examples'), join(this.desk.folder, 'examples'), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules'), join(this.desk.folder, 'node_modules'));
  }

  async follow(): Promise<void> {
    const { blocks } = this.page;
    const endOfProgram = blocks.findLast((block) => isPartOfProgram(block) && !block.whyNotRun);
    for (const block of blocks.filter(({ whyNotRun }) => !whyNotRun)) {
      if (block.file) this.save(block.file, block.code);
      if (block.language === 'yaml' || block.language === 'json') await this.load(block);
      if (block.language === 'sh') await this.type(block);
      if (block.language === 'ts') this.localise(block.code, block.place);
      if (block === endOfProgram) await this.runProgram();
    }
  }

  private save(name: string, text: string): void {
    this.desk.write(relative(this.desk.folder, join(this.folder, name)), text);
  }

  private async load({ code, language, file = `block.${language}` }: Block): Promise<void> {
    const value: unknown = language === 'json' ? JSON.parse(code) : parse(code);
    if (!(value instanceof Object && 'version' in value && 'map' in value && 'robots' in value)) return;
    this.save(file, code);
    await loadScenario(join(this.folder, file));
  }

  private async type({ code, place, quickly = '' }: Block): Promise<void> {
    for (const command of commandsOf(code).filter((each) => !isAboutRepository(each))) {
      const line = this.localise(command.line, place).replace('npx fleetweave', 'fleetweave');
      const flags = `${testFlagsOf(command)} ${quickly}`;
      const define = `fleetweave() { '${process.execPath}' '${MAIN}' "$@" ${flags}; }`;
      const script = [
        'set -eo pipefail',
        define,
        'curl() { command curl --noproxy "*" --fail-with-body "$@"; }',
      ];
      if (line.startsWith('cd ')) this.folder = join(this.folder, line.slice('cd '.length));
      else if (/^(export |\w+=\S*$)/.test(line)) this.variables.push(line);
      else await this.run([...script, ...this.variables, line.replace(/&$/, '')].join('\n'), command, place);
    }
  }

  private async runProgram(): Promise<void> {
    const modules = modulesOf(this.page);
    for (const [name, code] of modules) this.save(name, code.replace(LOCAL_ADDRESS, this.server ?? '$&'));
    for (const name of modules.keys()) await compile(this.folder, name);
    const line = `'${process.execPath}' ${MAIN_MODULE.replace(/ts$/, 'js')}`;
    await this.run(line, { line, status: 0 }, this.page.path);
  }

  /** Waits for the script to end or, if it starts a server, for the server's address. */
  private async run(script: string, { line, verb, status }: ShellCommand, place: string): Promise<void> {
    const shell = spawn('bash', ['-c', script], { cwd: this.folder, detached: true });
    const closed = once(shell, 'close');
    onTestFinished(async () => {
      if (shell.pid && shell.exitCode === null) process.kill(-shell.pid, 'SIGKILL');
      await closed;
    });
    let output = '';
    const address = await new Promise<string | undefined>((resolve, reject) => {
      for (const stream of [shell.stdout, shell.stderr]) {
        stream.setEncoding('utf8').on('data', (text: string) => {
          output += text;
          const listening = verb === 'serve' && /http:\/\/((?:localhost|127\.0\.0\.1):\d+)\D/.exec(output);
          if (listening) resolve(listening[1]);
        });
      }
      closed.then(() => {
        resolve(undefined);
      }, reject);
    });
    if (address) this.server = address;
    else expect(shell.exitCode, `${place}: ${line}\n${output.slice(-2000)}`).toBe(status);
  }

  /** Points an example at the page's own server. It may reach nothing else. */
  private localise(code: string, place: string): string {
    const rest = this.server ? code.replaceAll('http://', '').replace(LOCAL_ADDRESS, '') : code;
    const reachesOut =
      /:\/\/|localhost|--broker |--queue /.test(rest) || /fleetweave serve(?!.* --demo)/.test(code);
    const callsElsewhere = code.startsWith('curl') && rest === code;
    if (reachesOut || callsElsewhere) {
      throw new Error(`${place} needs a server that the page has not started. Mark it "not run".`);
    }
    return code.replace(LOCAL_ADDRESS, this.server ?? '$&');
  }
}
