import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { fleetweave } from './program.js';

const MANUAL = readFileSync(new URL('../../../docs/cli.md', import.meta.url), 'utf8');
const [, , ...SECTIONS] = MANUAL.split('\n## ');
const { commands } = fleetweave();

describe('docs/cli.md', () => {
  it('has a section for each command, in the order of the help', () => {
    expect(SECTIONS.map((section) => section.split(/\s/)[0])).toEqual(commands.map((each) => each.name()));
  });

  it.each(commands.map((command) => [command.name(), command] as const))(
    'lists exactly the flags of %s',
    (name, { options }) => {
      const section = SECTIONS.find((each) => each.startsWith(name)) ?? '';
      const firstCells = section.match(/^\| `.*? \|/gm) ?? [];
      const listed = firstCells.join().match(/--[a-z-]+/g) ?? [];
      expect(listed.sort()).toEqual(options.map(({ long }) => long).sort());
    },
  );
});
