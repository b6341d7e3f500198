import type { Scenario } from '@fleetweave/core';
import { dashboardAssets } from '../packing/page-assets.js';
import { pageHtml } from '../packing/page-html.js';
import { packSite } from './site.js';

/** The site that a dashboard shows. Its tasks are not read: those come from the server. */
export interface DashboardSource {
  readonly scenario: Scenario;
  /** The heading of the page. */
  readonly title?: string;
}

/**
 * The operator's page for a live site. It needs no other file, but must be served beside the HTTP API of
 * `@fleetweave/vda5050`: it follows `api/events`, relative to its own address, and sends its commands there.
 */
export function dashboardHtml({ scenario, title = 'Live fleet' }: DashboardSource): string {
  return pageHtml({ title, data: packSite({ ...scenario, title }), isLive: true, ...dashboardAssets() });
}
