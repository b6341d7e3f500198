import type { IncomingHttpHeaders } from 'node:http';
import { isLoopback } from '../net/endpoint.js';
import { isToken } from '../net/token.js';
import { HttpError } from './http-error.js';

/**
 * Turns away what a page from elsewhere makes a browser send. Such a page cannot set or drop these headers,
 * and other clients send none of them. A link from elsewhere may still be followed.
 */
export function checkOrigin(headers: IncomingHttpHeaders): void {
  const { origin, host, 'sec-fetch-site': site = 'none', 'sec-fetch-dest': destination } = headers;
  const isOurs =
    origin === undefined
      ? site === 'none' || site === 'same-origin' || destination === 'document'
      : site === 'same-origin' || (site === 'none' && URL.canParse(origin) && new URL(origin).host === host);
  if (!isOurs) throw new HttpError(403, 'Pages from other origins may not use this site.');
}

/**
 * Without a token, being on this machine is the only proof there is. A page whose own name has been pointed at
 * loopback (DNS rebinding) passes for ours in every way but that name.
 */
export function checkHost({ host = '' }: IncomingHttpHeaders): void {
  const name = host.replace(/:\d+$/, '').replace(/^\[(.*)\]$/, '$1');
  if (isLoopback(name.toLowerCase())) return;
  throw new HttpError(403, 'Without a token, this site answers only to localhost or a loopback address.');
}

/** Programs send the token as a bearer. A browser asks for it once, as a password, and then sends it by itself. */
export function checkAuthorization({ authorization = '' }: IncomingHttpHeaders, token: string): void {
  const [scheme, credentials = ''] = authorization.split(/ +/);
  const offer = scheme.toLowerCase() === 'basic' ? passwordIn(credentials) : credentials;
  if (isToken(offer, token)) return;
  throw new HttpError(
    401,
    'Send the token as "Authorization: Bearer TOKEN", or as the password of any user.',
    {
      'www-authenticate': 'Basic realm="Fleetweave: any name, and the token as password"',
    },
  );
}

function passwordIn(credentials: string): string {
  const pair = Buffer.from(credentials, 'base64').toString();
  return pair.slice(pair.indexOf(':') + 1);
}
