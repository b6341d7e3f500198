import { createHash, timingSafeEqual } from 'node:crypto';
import { InputError } from '@fleetweave/core';

/** Nothing limits how often a token may be tried, so it must be too long to guess. */
const FEWEST_CHARACTERS = 16;

/** Refuses a token that could be guessed, or that would not pass through an HTTP header unchanged. */
export function checkToken(token: string): void {
  if (token.length >= FEWEST_CHARACTERS && /^[!-~]+$/.test(token)) return;
  throw new InputError(
    `The token must be ${FEWEST_CHARACTERS} or more ASCII characters, with no spaces. "openssl rand -hex 16" makes one.`,
  );
}

/** Takes the same time however much of the offer is right. */
export function isToken(offer: string | Buffer, token: string): boolean {
  return timingSafeEqual(digestOf(offer), digestOf(token));
}

function digestOf(secret: string | Buffer): Buffer {
  return createHash('sha256').update(secret).digest();
}
