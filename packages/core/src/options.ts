import { InputError } from './input-error.js';

// Each check lets an option that was left out pass.

export function checkPositive(name: string, value: number | undefined): void {
  if (value !== undefined && !(value > 0 && isFinite(value))) refuse(name, value, 'a positive number');
}

/** `Infinity` passes. */
export function checkAtLeast(name: string, value: number | undefined, least: number): void {
  if (value !== undefined && !(value >= least)) refuse(name, value, `a number from ${least} up`);
}

export function checkCount(name: string, value: number | undefined, least = 1): void {
  if (value !== undefined && !(Number.isSafeInteger(value) && value >= least)) {
    refuse(name, value, `a whole number from ${least} up`);
  }
}

/** The range is half open: a share either cannot be all, or cannot be nothing. */
export function checkShare(name: string, value: number | undefined, allowedEnd: 0 | 1 = 0): void {
  if (value === undefined || value === allowedEnd || (value > 0 && value < 1)) return;
  refuse(name, value, allowedEnd === 0 ? 'a share from 0 to under 1' : 'a share above 0 and up to 1');
}

export function checkChoice(name: string, value: string | undefined, choices: readonly string[]): void {
  if (value !== undefined && !choices.includes(value)) refuse(name, value, `one of ${choices.join(', ')}`);
}

function refuse(name: string, value: number | string, wanted: string): never {
  throw new InputError(`The option ${name} is ${value}. Give ${wanted}, or leave it out.`, [name]);
}
