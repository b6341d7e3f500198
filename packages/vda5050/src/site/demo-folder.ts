import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@fleetweave/core';

/**
 * Makes sure that a state folder serves one kind of site only, and gives the place in it for a demo's vehicles.
 * Else simulated vehicles would finish real tasks, or real ones drive a demo's.
 */
export function claimFolder(state: string, isDemo: boolean): string {
  const vehicles = join(state, 'demo-vehicles');
  const wasDemo = existsSync(vehicles);
  if (wasDemo && !isDemo)
    throw new InputError(`${state} holds the state of a demo. Add \`demo\`, or give another \`state\`.`);
  if (wasDemo || !isDemo) return vehicles;
  if (holdsStore(state))
    throw new InputError(
      `${state} holds the state of a real site. Give the demo another \`state\`, or none.`,
    );
  try {
    mkdirSync(vehicles, { recursive: true });
  } catch (error) {
    const { code = 'no reason given' } = error as NodeJS.ErrnoException;
    throw new InputError(
      `Cannot keep state in ${state} (${code}). Give \`state\` a folder that can be written.`,
    );
  }
  return vehicles;
}

function holdsStore(state: string): boolean {
  try {
    return readdirSync(state).some((name) => name.endsWith('.db'));
  } catch {
    return false;
  }
}
