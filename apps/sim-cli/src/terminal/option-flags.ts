/** How the command line sets each option that a library's message may name. */
export const OPTION_FLAGS: ReadonlyMap<string, string> = new Map([
  // Of `loadScenario`.
  ['map', '--map'],
  ['robots', '--robots'],
  // Of `startSite`.
  ['broker', '--broker'],
  ['broker.ca', '--broker-ca'],
  ['broker.cert', '--broker-cert'],
  ['broker.key', '--broker-key'],
  ['broker.password', 'FLEETWEAVE_BROKER_PASSWORD'],
  ['brokerHost', '--broker-host'],
  ['brokerPort', '--broker-port'],
  ['demo', '--demo'],
  ['host', '--host'],
  ['port', '--port'],
  ['prefix', '--prefix'],
  ['state', '--state'],
  ['token', 'FLEETWEAVE_TOKEN or --token-file'],
]);

/**
 * Puts flags in place of the options that a library names in backticks. The mark is in the text, not on the
 * error, so that it survives in a notice and in an error that is wrapped in another.
 */
export function withFlags(message: string): string {
  return message.replace(/`([\w.]+)`/g, (marked, option: string) => OPTION_FLAGS.get(option) ?? marked);
}
