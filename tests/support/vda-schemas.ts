import { existsSync, readFileSync } from 'node:fs';
import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import { MasterControlClient } from 'vda-5050-lib';
import { sharedPath } from './shared.js';

const FOLDER = sharedPath('data', 'vda5050', '2.1');

/** What is wrong with a message, if anything, given the last level of its topic. */
export type Judge = (subject: string, message: object) => string | undefined;

let judge: Judge | undefined;

/** The official schemas of 2.1 are not ours to hand on, so they lie beside the repository. */
export function schemaJudge(): Judge {
  return (judge ??= existsSync(FOLDER) ? officialJudge() : libraryJudge());
}

function officialJudge(): Judge {
  const ajv = new Ajv2020({ strict: false });
  formats.default(ajv);
  for (const subject of ['order', 'instantActions', 'state', 'connection', 'factsheet']) {
    ajv.addSchema(JSON.parse(readFileSync(`${FOLDER}/${subject}.schema`, 'utf8')) as object, subject);
  }
  return (subject, message) => (ajv.validate(subject, message) ? undefined : ajv.errorsText());
}

function libraryJudge(): Judge {
  console.warn(
    `NOT the official schemas: there is no ${FOLDER}, so vda-5050-lib's, of 2.0, stand in for them.`,
  );
  class Checker extends MasterControlClient {
    readonly judge: Judge = (subject, message) => {
      // The library takes no other version, and has its own name for the list of instant actions.
      const { actions } = message as { actions?: unknown };
      const inItsWords = { instantActions: actions, ...message, version: '2.0.0' };
      try {
        this.validateTopicObject(subject, inItsWords as never, '2.0.0');
        return undefined;
      } catch (error) {
        return String(error);
      }
    };
  }
  // It is never started, so it connects to nothing.
  return new Checker({ interfaceName: 'uagv', vdaVersion: '2.0.0', transport: { brokerUrl: 'unused' } })
    .judge;
}
