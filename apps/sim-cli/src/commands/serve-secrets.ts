import { readFile } from 'node:fs/promises';
import { InputError } from '@fleetweave/core';
import type { SiteOptions } from '@fleetweave/vda5050';

/** No flag takes a secret by itself, since every user of a machine can read a command line. */
export interface SecretFlags {
  readonly tokenFile?: string;
  readonly broker?: string;
  readonly brokerPasswordFile?: string;
  readonly brokerCa?: string;
  readonly brokerCert?: string;
  readonly brokerKey?: string;
}

interface Secrets {
  readonly token: SiteOptions['token'];
  readonly broker: SiteOptions['broker'];
}

/** The options that come from files and from the environment. */
export async function readSecrets(flags: SecretFlags): Promise<Secrets> {
  const token = (await read('--token-file', flags.tokenFile))?.trim() ?? variable('FLEETWEAVE_TOKEN');
  const readForBroker = (flag: string, path?: string): Promise<string | undefined> => {
    if (path === undefined || flags.broker !== undefined) return read(flag, path);
    throw new InputError(`${flag} is for the site's own broker. Name that with --broker.`);
  };
  const password = await readForBroker('--broker-password-file', flags.brokerPasswordFile);
  const credentials = {
    password: password?.split(/[\r\n]/)[0] ?? variable('FLEETWEAVE_BROKER_PASSWORD'),
    ca: await readForBroker('--broker-ca', flags.brokerCa),
    cert: await readForBroker('--broker-cert', flags.brokerCert),
    key: await readForBroker('--broker-key', flags.brokerKey),
  };
  return { token, broker: flags.broker === undefined ? undefined : { url: flags.broker, ...credentials } };
}

/** The path is never quoted, since a user may have put the secret in its place. */
async function read(flag: string, path?: string): Promise<string | undefined> {
  if (path === undefined) return undefined;
  try {
    const bytes = await readFile(path);
    // Windows PowerShell writes UTF-16. Either decoder drops a byte order mark.
    return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
  } catch (error) {
    const { code = 'no reason given' } = error as NodeJS.ErrnoException;
    throw new InputError(
      `Cannot read the file of ${flag} (${code}). Give the path of a file that this user may read.`,
    );
  }
}

function variable(name: string): string | undefined {
  return process.env[name] || undefined;
}
