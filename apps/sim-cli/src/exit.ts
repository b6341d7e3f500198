import { CommanderError } from 'commander';
import { withFlags } from './terminal/option-flags.js';

export const EXIT = { done: 0, noResult: 1, badInput: 2 } as const;

export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

/** Tells the user what went wrong, in one message, and gives the exit status for it. */
export function reportFailure(error: unknown): ExitStatus {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  // Known by its name, since importing the class would make `--help` load all of core.
  if (error instanceof Error && error.name === 'InputError') {
    console.error(`error: ${withFlags(error.message)}`);
    return EXIT.badInput;
  }
  if (process.env.FLEETWEAVE_DEBUG) console.error(error);
  else {
    const message = error instanceof Error ? error.message : String(error);
    console.error(
      `error: Fleetweave itself failed: ${message}\nRun it again with FLEETWEAVE_DEBUG=1, and please report what that prints.`,
    );
  }
  return EXIT.noResult;
}
