/** Where a value sits in its input, such as `['robots', 3, 'start']`. */
export type FieldPath = readonly (string | number)[];

/**
 * Bad input. The message names the value and the fix; "no path" is a result, never an error. Where the fix is
 * another option, that is in backticks, so that a program can put its own name for the option there.
 */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    message: string,
    readonly field: FieldPath = [],
  ) {
    super(message);
  }
}
