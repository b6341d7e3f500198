import { checkAtLeast } from '@fleetweave/core/internal';

/**
 * Decides whether two neighbours are worth a call of the local planner. `isJoined(stretch)` says whether
 * the roadmap already holds a way between them that is shorter than so many times their distance.
 */
export type Connection = (isJoined: (stretch: number) => boolean) => boolean;

/** Tries every neighbour: the most checks, and the shortest paths. */
export function kNearest(): Connection {
  return () => true;
}

/** Tries only neighbours that cannot be reached yet, so no cycle forms: the fewest checks, and long detours. */
export function forest(): Connection {
  return (isJoined) => !isJoined(Infinity);
}

/** A forest, and each edge that cuts a detour of `stretch` times its length or more (Nieuwenhuisen and Overmars, 2004). */
export function usefulCycles({ stretch = 2 }: { readonly stretch?: number } = {}): Connection {
  checkAtLeast('stretch', stretch, 1);
  return (isJoined) => !isJoined(stretch);
}
