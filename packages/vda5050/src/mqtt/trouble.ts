/** Why there is no connection to a broker. */
export interface Trouble {
  readonly message: string;
  /** The broker is there, and nothing will change until someone fixes the settings. */
  readonly isRefusal: boolean;
}

/** The return codes of MQTT 3.1.1, section 3.2.2.3. */
const [BAD_CREDENTIALS, NOT_AUTHORISED] = [4, 5];

const HUNG_UP = 'ECONNRESET';
/** The code of our own error for a subscription that the broker turned down. */
export const NO_SUBSCRIPTION = 'NO_SUBSCRIPTION';

/** Puts an error of the socket, of TLS or of the broker into words, with its fix. */
export function troubleOf(error: (Error & { code?: string | number }) | undefined, url: string): Trouble {
  const refusal = (what: string): Trouble => ({ message: `The broker at ${url} ${what}`, isRefusal: true });
  const code = error?.code;
  if (code === BAD_CREDENTIALS || code === NOT_AUTHORISED) {
    return refusal(
      'refused the user name or password. Put the name in the URL (user@host), and the password in `broker.password`.',
    );
  }
  const name = typeof code === 'string' ? code : (error?.message ?? HUNG_UP);
  if (name === NO_SUBSCRIPTION)
    return refusal("refused our subscription. Let this user read the vehicles' topics, or check `prefix`.");
  if (name === 'ERR_TLS_CERT_ALTNAME_INVALID')
    return refusal('shows a certificate for another host. Use the name that is on the certificate.');
  if (/^ERR_SSL_.*ALERT/.test(name))
    return refusal(`refused our side of TLS (${name}). Check \`broker.cert\` and \`broker.key\`.`);
  if (name === 'ERR_SSL_WRONG_VERSION_NUMBER' || name === 'EPROTO')
    return refusal('does not speak TLS there. Check the port, or use mqtt://.');
  if (name === 'CERT_HAS_EXPIRED' || name === 'CERT_NOT_YET_VALID')
    return refusal("shows a certificate that is not valid today. Renew it, or check this machine's clock.");
  if (/CERT|UNABLE_TO_VERIFY/.test(name))
    return refusal(
      `shows a certificate that we cannot trust (${name}). Give its authority with \`broker.ca\`.`,
    );
  // A broker that is spoken to with TLS when it wants none, or the other way round, just hangs up.
  const fix = name === HUNG_UP ? "If this lasts, check that the URL's scheme suits that port." : 'Trying on.';
  const cause = name === HUNG_UP ? 'it hung up' : name;
  return { message: `There is no connection to the broker at ${url} (${cause}). ${fix}`, isRefusal: false };
}
