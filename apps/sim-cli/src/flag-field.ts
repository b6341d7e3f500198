import { Field } from '@fleetweave/core/internal';

/** A value from the command line, so that it is checked and refused in the same words as one from a file. */
export function flagField(flag: string, value: unknown): Field {
  return new Field({ [flag]: value }).get(flag);
}
