export { Refusal, type Controller, type TaskFilter } from './controller.js';
