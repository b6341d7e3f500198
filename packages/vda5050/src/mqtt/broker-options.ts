// Apart from the address, since the types of `mqtt` would make a user's compiler ask for the DOM.

/** How to reach a site's own MQTT broker. */
export interface BrokerOptions {
  /** `mqtt://`, `mqtts://`, `ws://` or `wss://`, with `user@` or `user:password@` before the host if it asks for them. */
  readonly url: string;
  /** Wins over a password in the URL. */
  readonly password?: string;
  /** The authorities that may vouch for the broker, as PEM. Default: those that Node trusts. */
  readonly ca?: string;
  /** A certificate to show to the broker, as PEM. */
  readonly cert?: string;
  /** That certificate's key, as PEM with no passphrase. */
  readonly key?: string;
}
