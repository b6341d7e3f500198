import type { IncomingMessage } from 'node:http';
import { InputError } from '@fleetweave/core';
import { HttpError } from './http-error.js';

export const MOST_BODY_BYTES = 1 << 16;

/** A request's body. One that grows too long is refused there and then, and the rest is let go by unkept. */
export function readBody(request: IncomingMessage): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let bytes = 0;
    request.on('data', (chunk: Buffer) => {
      if ((bytes += chunk.length) <= MOST_BODY_BYTES) chunks.push(chunk);
      else reject(new HttpError(413, `A body may be at most ${MOST_BODY_BYTES} bytes long.`));
    });
    request.on('end', () => {
      resolve(Buffer.concat(chunks));
    });
    request.on('error', () => {
      reject(new HttpError(400, 'The body was cut short.'));
    });
  });
}

/** The content type is not asked for, since `curl -d` gives a wrong one. */
export function parseBody(body: Buffer): unknown {
  if (body.length === 0) throw new InputError('The request has no body. Send a JSON object.');
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(body));
  } catch (error) {
    throw new InputError(`The body is not JSON in UTF-8: ${(error as Error).message}.`);
  }
}
