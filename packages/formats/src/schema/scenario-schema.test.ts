import { expect, it } from 'vitest';
import { scenarioSchema } from './scenario-schema.js';

it('the schema that is shipped is the one written here', async () => {
  const text = `${JSON.stringify(scenarioSchema(), undefined, 2)}\n`;
  await expect(text).toMatchFileSnapshot('../../scenario.schema.json');
});
