import type { Command } from 'commander';
import type { ServeFlags } from '../commands/serve.js';
import { flags, parseNumber, parsePositive } from '../flags.js';
import { examples } from './help.js';

const SECRETS = `
Environment:
  FLEETWEAVE_TOKEN            the token, unless --token-file is given
  FLEETWEAVE_BROKER_PASSWORD  the password for --broker, unless --broker-password-file is given`;

export function addServe(program: Command): void {
  program
    .command('serve')
    .summary('direct real vehicles over VDA 5050')
    .description(
      'Direct real vehicles over VDA 5050, with an HTTP API and a live dashboard, until Ctrl-C. ' +
        "This is traffic control, and no replacement for a vehicle's own safety system.",
    )
    .argument('<scenario>', "a scenario with stations (YAML or JSON); a robot's id is its serial number")
    .optionsGroup('Site:')
    .addOption(flags.robots())
    .addOption(flags.map())
    .option(
      '--state <dir>',
      'keep tasks and bases here (default: NAME.state beside NAME.yaml; none for a demo)',
    )
    .option('--demo', 'play the robots with simulated vehicles')
    .option(
      '--speed <x>',
      'how many times faster than life simulated vehicles are (default: 1)',
      parsePositive,
    )
    .optionsGroup('HTTP:')
    .option('--port <n>', '0 takes any free port (default: 8080)', parsePort)
    .option('--host <address>', 'any but a loopback address needs a token (default: 127.0.0.1)')
    .option('--token-file <file>', "holds the token, which is the embedded broker's password too")
    .optionsGroup('The embedded broker:')
    .option('--broker-port <n>', '0 takes any free port (default: 1883)', parsePort)
    .option('--broker-host <address>', 'any but a loopback address needs a token (default: 127.0.0.1)')
    .optionsGroup("The site's own broker:")
    .option('--broker <url>', 'such as mqtt://host:1883 or mqtts://user@host:8883')
    .option('--broker-password-file <file>', "holds that user's password")
    .option('--broker-ca <file>', 'the authority that vouches for the broker (PEM)')
    .option('--broker-cert <file>', 'a certificate to show to the broker (PEM)')
    .option('--broker-key <file>', "that certificate's key (PEM)")
    .optionsGroup('Vehicles:')
    .option('--prefix <topic>', 'what their topics begin with (default: uagv/v2)')
    .option('--station-type <name>', 'the stationType of pick and drop actions (default: floor)')
    .option('--load-type <name>', 'the loadType of pick and drop actions (default: EPAL)')
    .optionsGroup('Method:')
    .addOption(flags.strategy())
    .addOption(flags.timeLimit('one planning call'))
    .addOption(flags.lanePart('6'))
    .addOption(flags.threads().hideHelp())
    .addOption(flags.seed())
    .optionsGroup('Output:')
    .addOption(flags.json('the addresses'))
    .addHelpText('after', SECRETS)
    .addHelpText(
      'after',
      examples(
        'serve site.yaml --demo --speed 3',
        'serve site.yaml --broker mqtts://fleet@broker.example:8883 --broker-ca ca.pem',
        'serve site.yaml --broker-host 0.0.0.0 --token-file token.txt',
      ),
    )
    .action(async (scenario: string, given: ServeFlags) => {
      process.exitCode = await (await import('../commands/serve.js')).serve(scenario, given);
    });
}

function parsePort(text: string): number {
  return parseNumber(
    text,
    'a port from 0 to 65535',
    (port) => Number.isInteger(port) && port >= 0 && port <= 0xffff,
  );
}
