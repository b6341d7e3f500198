export { Refusal, type Controller, type TaskFilter } from './controller.js';
export type { ControllerOptions } from './master/options.js';
export type { BrokerOptions } from './mqtt/broker-options.js';
export type { SiteOptions } from './site/options.js';
export { startSite, type Site } from './site/start-site.js';
