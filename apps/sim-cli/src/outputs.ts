import { InputError } from '@fleetweave/core';
import { EXIT, type ExitStatus } from './exit.js';

export interface OutputFlags {
  readonly json?: boolean;
  readonly out?: string;
}

/** What a command has to say at its end. */
export interface Answer {
  readonly isSuccess: boolean;
  /** For a person. */
  readonly lines: readonly string[];
  /** For a program, in pieces, since a plan may be too long for one string. */
  readonly json: Iterable<string>;
}

/** Prints the answer in the form that was asked for. A failure is put in words even then, on standard error. */
export async function conclude(flags: OutputFlags, { isSuccess, lines, json }: Answer): Promise<ExitStatus> {
  const words = lines.map((line) => `${line}\n`);
  if (flags.json && !isSuccess) process.stderr.write(words.join(''));
  await print(flags.json ? json : words);
  return isSuccess ? EXIT.done : EXIT.noResult;
}

/** A small result, laid out to be read. */
export function jsonOf(result: object): string[] {
  return [`${JSON.stringify(result, undefined, 2)}\n`];
}

/** Writes to standard output no faster than it is read, and stops quietly if the reader goes away. */
export async function print(chunks: Iterable<string>): Promise<void> {
  for (const chunk of chunks) {
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) =>
      process.stdout.write(chunk, done),
    );
    if (error?.code === 'EPIPE' || error?.code === 'ERR_STREAM_DESTROYED') return;
    if (error) throw new InputError(`Cannot write to standard output (${error.message}). Send it elsewhere.`);
  }
}
