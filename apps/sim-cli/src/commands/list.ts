import { CommandFiles } from '../command-files.js';
import type { ExitStatus } from '../exit.js';
import { METHODS } from '../methods.js';
import { conclude, jsonOf, type OutputFlags } from '../outputs.js';
import { aligned } from '../terminal/words.js';

export async function list(flags: OutputFlags): Promise<ExitStatus> {
  const files = new CommandFiles();
  await files.checkOutputs({ '--out': flags.out });
  const kinds = Object.entries<readonly { name: string; summary: string }[]>(METHODS).map(
    ([kind, methods]) => [kind, methods.map(({ name, summary }) => ({ name, summary }))] as const,
  );

  const json = jsonOf({ version: 1, ...Object.fromEntries(kinds) });
  await files.write('List', flags.out, () => json);
  const paragraphs = kinds.map(([kind, methods]) =>
    [`${kind}:`, ...aligned(methods.map(({ name, summary }) => [name, summary]))].join('\n'),
  );
  return conclude(flags, { isSuccess: true, lines: [paragraphs.join('\n\n')], json });
}
