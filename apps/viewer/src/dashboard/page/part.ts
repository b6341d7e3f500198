import type { Commands } from '../commands.js';
import type { SiteState } from '../site-state.js';
import type { DashboardSite } from '../site.js';

/** What the parts of the page share. */
export interface Context {
  readonly site: DashboardSite;
  readonly state: SiteState;
  readonly commands: Commands;
  /** Shows a robot's details or, given nothing, the list again. */
  readonly select: (robot?: string) => void;
}

/** A piece of the page that follows the site's state. */
export interface Part {
  readonly element: HTMLElement;
  update(): void;
}
