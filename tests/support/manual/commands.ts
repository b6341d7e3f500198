import type { Command } from 'commander';
import { fleetweave } from '../../../apps/sim-cli/src/program.js';
import { readManifest, ROOT } from '../workspaces.js';

/** What keeps each command short, and off ports that the machine may be using. */
const TEST_FLAGS: Readonly<Record<string, string>> = {
  plan: '--threads 1 --effort first',
  path: '--threads 1 --effort first',
  simulate: '--duration 20',
  compare: '--threads 1 --seeds 1',
  serve: '--port 0 --broker-port 0',
};

export interface ShellCommand {
  /** With its continued lines joined, and without its comment. */
  readonly line: string;
  /** Which of `fleetweave`'s commands it is, if any. */
  readonly verb?: string;
  /** 0, unless its comment says "exits N". */
  readonly status: number;
}

export function commandsOf(code: string): ShellCommand[] {
  return code
    .replaceAll('\\\n', ' ')
    .split('\n')
    .map((text) => {
      const line = text.replace(/(^|\s)#.*/, '').trim();
      const verb = /^(?:\w+=\S+ )*(?:npx )?fleetweave ([a-z]+)/.exec(line)?.[1];
      return { line, verb, status: Number(/#.*\bexits (\d)/.exec(text)?.[1] ?? 0) };
    })
    .filter(({ line }) => line !== '');
}

export function testFlagsOf({ verb = '' }: ShellCommand): string {
  return TEST_FLAGS[verb] ?? '';
}

/** Commands that install, build or test the repository itself, which the rest of CI does. */
export function isAboutRepository({ line, verb }: ShellCommand): boolean {
  return !verb && /^(\w+=\S+ )*(npm|npx|git|alias|\.ci\/run)\b/.test(line);
}

/** The commands, flags and npm scripts that a line names, but that do not exist. */
export function unknownNames({ line, verb }: ShellCommand): string[] {
  const script = /^npm run (?:--silent )?(\S+)/.exec(line)?.[1];
  if (script) return readManifest(ROOT).scripts?.[script] ? [] : [script];
  if (!verb) return [];
  const command: Command | undefined = fleetweave().commands.find((known) => known.name() === verb);
  if (!command) return [verb];
  const flags = line.split('|')[0].match(/(?<= )--[a-z-]+/g) ?? [];
  return flags.filter((flag) => flag !== '--help' && !command.options.some(({ long }) => long === flag));
}
