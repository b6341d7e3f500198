import type { Search } from '@fleetweave/core';
import { pointSegmentDistanceSquared } from '@fleetweave/core/internal';
import type { Spot } from './point-set.js';
import type { Sites } from './sites.js';

/** How far a robot goes straight on, past the one beside it, before it turns into the gap; in spacings. */
const STEPS_PAST = [0.5, 0.75, 1];
const SITES_BETWEEN_YIELDS = 500;

/**
 * Two robots side by side at the mouth of a lane can each be in the other's way, like grains that arch over
 * a funnel, and pushing from behind only holds them there. This gives one of them a way round the other.
 */
export function* breakArches(sites: Sites): Search<void> {
  const { floor, spacing, x, y } = sites;
  const grazes = (from: Spot, to: Spot, other: number): boolean =>
    pointSegmentDistanceSquared(x[other], y[other], from.x, from.y, to.x, to.y) < (0.999 * spacing) ** 2;

  const addWayRound = (from: number, beside: number, mouth: number): boolean => {
    const across = sites.bearing(beside, from);
    const onward = across + (Math.sign(Math.sin(sites.bearing(from, mouth) - across)) * Math.PI) / 2;
    const via = STEPS_PAST.map((step) => ({
      x: x[from] + step * spacing * Math.cos(onward),
      y: y[from] + step * spacing * Math.sin(onward),
    })).find(
      (spot) =>
        !grazes(spot, sites.at(mouth), beside) &&
        sites.canSlide(sites.at(from), spot) &&
        sites.canSlide(spot, sites.at(mouth)),
    );
    if (!via) return false;
    const site = sites.siteAt(via);
    sites.link(from, site);
    sites.link(site, mouth);
    return true;
  };

  for (let mouth = 0, count = sites.count; mouth < count; mouth++) {
    if (mouth % SITES_BETWEEN_YIELDS === 0) yield { stage: 'linking the roadmap' };
    if (floor.clearance(x[mouth], y[mouth], spacing) >= spacing) continue;
    const before = sites.links[mouth].filter(
      (site) => site < count && sites.distance(site, mouth) > 0.9 * spacing,
    );
    for (const [at, a] of before.entries()) {
      for (const b of before.slice(0, at)) {
        const isArch =
          sites.distance(a, b) > 0.999 * spacing &&
          grazes(sites.at(a), sites.at(mouth), b) &&
          grazes(sites.at(b), sites.at(mouth), a);
        if (isArch && !addWayRound(a, b, mouth)) addWayRound(b, a, mouth);
      }
    }
  }
}
