import { MOST_BODY_BYTES } from './body.js';
import type { HttpRoute } from './route.js';
import { named, SCHEMAS } from './schemas.js';

const JSON_TYPE = 'application/json';

/** The OpenAPI description of some routes, made from the same table that serves them. */
export function describeApi(routes: readonly HttpRoute[]): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routes) (paths[route.path] ??= {})[route.method.toLowerCase()] = operationOf(route);
  return {
    openapi: '3.1.0',
    info: {
      title: 'Fleetweave',
      version: '1',
      description: 'Tasks and traffic at one site. Units are metres, seconds and radians.',
    },
    paths,
    // Only a site that has a token asks for it.
    security: [{ bearer: [] }, { basic: [] }, {}],
    components: {
      schemas: SCHEMAS,
      securitySchemes: {
        bearer: { type: 'http', scheme: 'bearer' },
        basic: { type: 'http', scheme: 'basic', description: 'Any user name, and the token as password.' },
      },
    },
  };
}

function operationOf(route: HttpRoute): object {
  const { name, summary, path, isOpen, query = {}, body } = route;
  const parameters = [
    ...(path.includes('{id}')
      ? [{ name: 'id', in: 'path', required: true, schema: { type: 'string' } }]
      : []),
    ...Object.entries(query).map(([key, schema]) => ({ name: key, in: 'query', explode: false, schema })),
  ];
  const statuses = {
    ...((body !== undefined || parameters.length > 0) && { 400: 'The request is malformed.' }),
    ...(!isOpen && { 401: 'The token is missing or wrong.' }),
    403: 'It comes from a page of another origin.',
    ...(body && { 413: `The body is over ${MOST_BODY_BYTES} bytes long.` }),
    ...route.statuses,
  };
  return {
    operationId: name,
    summary,
    ...(isOpen && { security: [] }),
    ...(parameters.length > 0 && { parameters }),
    ...(body && { requestBody: { required: true, content: { [JSON_TYPE]: { schema: body } } } }),
    responses: Object.fromEntries(
      Object.entries(statuses).map(([status, description]) => [
        status,
        { description, content: contentOf(route, Number(status)) },
      ]),
    ),
  };
}

function contentOf({ result, mediaType = JSON_TYPE }: HttpRoute, status: number): object | undefined {
  if (status >= 400) return { [JSON_TYPE]: { schema: named('Problem') } };
  return result && { [mediaType]: { schema: result } };
}
