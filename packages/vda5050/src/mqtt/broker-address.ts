import { X509Certificate } from 'node:crypto';
import { createSecureContext } from 'node:tls';
import { InputError } from '@fleetweave/core';
import type { IClientOptions } from 'mqtt';
import type { BrokerOptions } from './broker-options.js';

const PROTOCOLS = new Map<string, { protocol: IClientOptions['protocol']; port: number; isSecure: boolean }>([
  ['mqtt:', { protocol: 'mqtt', port: 1883, isSecure: false }],
  ['tcp:', { protocol: 'mqtt', port: 1883, isSecure: false }],
  ['mqtts:', { protocol: 'mqtts', port: 8883, isSecure: true }],
  ['ssl:', { protocol: 'mqtts', port: 8883, isSecure: true }],
  ['ws:', { protocol: 'ws', port: 80, isSecure: false }],
  ['wss:', { protocol: 'wss', port: 443, isSecure: true }],
]);

/** A broker's checked address. No message about it quotes what the user gave, which may hold a password. */
export class BrokerAddress {
  /** Without the credentials, so that it may be shown. */
  readonly url: string;
  readonly #settings: IClientOptions;

  constructor({ url: text, password, ca, cert, key }: BrokerOptions) {
    const url = URL.canParse(text) ? new URL(text) : undefined;
    const kind = url && PROTOCOLS.get(url.protocol);
    // An "@" after the host is what a password with a raw "/", "?" or "#" in it leaves behind.
    if (!url?.hostname || !kind || (url.pathname + url.search + url.hash).includes('@')) {
      throw new InputError(
        "The broker's URL must be like mqtt://host:1883 or mqtts://user@host:8883, with any password in it percent-encoded.",
      );
    }
    if ((password ?? url.password) !== '' && url.username === '')
      throw new InputError("The broker's password needs a user name. Put it in the URL: mqtts://user@host.");
    if ((ca ?? cert ?? key) !== undefined && !kind.isSecure)
      throw new InputError("Certificates are for TLS. Begin the broker's URL with mqtts:// or wss://.");
    checkCertificates({ ca, cert, key });

    const port = url.port === '' ? kind.port : Number(url.port);
    this.url = `${url.protocol}//${url.hostname}:${port}${url.pathname}`;
    this.#settings = {
      protocol: kind.protocol,
      hostname: url.protocol.startsWith('ws') ? url.hostname : url.hostname.replace(/^\[|\]$/g, ''),
      port,
      path: url.pathname + url.search,
      username: decoded(url.username),
      password: (password ?? decoded(url.password)) || undefined,
      ca,
      cert,
      key,
    };
  }

  /** What an MQTT client needs to get there, secrets included. */
  settings(): IClientOptions {
    return { ...this.#settings };
  }
}

function decoded(credential: string): string | undefined {
  try {
    return decodeURIComponent(credential) || undefined;
  } catch {
    throw new InputError('In the broker\'s URL, write a "%" in the user name or password as "%25".');
  }
}

function checkCertificates({ ca, cert, key }: Omit<BrokerOptions, 'url'>): void {
  if ((cert === undefined) !== (key === undefined))
    throw new InputError(
      'A client certificate and its key go together. Give both `broker.cert` and `broker.key`.',
    );
  try {
    // Node would pass over a bad authority in silence, and then distrust the broker.
    if (ca !== undefined) new X509Certificate(ca);
  } catch {
    throw new InputError("The broker's authority (`broker.ca`) is no certificate. Give it as PEM.");
  }
  try {
    if (cert !== undefined) createSecureContext({ cert, key });
  } catch {
    throw new InputError(
      'The client certificate and key cannot be used. Give a pair that belong together, as PEM with no passphrase.',
    );
  }
}
