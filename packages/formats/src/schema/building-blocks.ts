import { LIMITS, type Limit } from '@fleetweave/core/internal';

/** A JSON Schema, or a part of one. */
export type Schema = Readonly<Record<string, unknown>>;

export function positive(description: string, more: Schema = {}): Schema {
  return { description, type: 'number', exclusiveMinimum: 0, ...more };
}

export function nonNegative(description: string, more: Schema = {}): Schema {
  return { description, type: 'number', minimum: 0, ...more };
}

/** An id, which YAML may have made a number of. */
export function name(description: string): Schema {
  return { description, anyOf: [{ type: 'string', pattern: '\\S' }, { type: 'number' }] };
}

export function path(description: string): Schema {
  return { description: `${description} The path is relative to this file.`, type: 'string', pattern: '\\S' };
}

export function numbers(description: string, fewest: number, most = fewest): Schema {
  return { description, type: 'array', items: { type: 'number' }, minItems: fewest, maxItems: most };
}

export function list(description: string, items: Schema, limit?: Limit, minItems?: number): Schema {
  return { description, type: 'array', items, minItems, maxItems: limit && LIMITS[limit].most };
}

/** Keys of the user's choice. */
export function named(description: string, values: Schema, limit: Limit): Schema {
  return { description, type: 'object', additionalProperties: values, maxProperties: LIMITS[limit].most };
}

/** These keys, and no others. */
export function record(description: string, properties: Record<string, Schema>, more: Schema = {}): Schema {
  return { description, type: 'object', properties, additionalProperties: false, ...more };
}

export function either(description: string, ...anyOf: Schema[]): Schema {
  return { description, anyOf };
}

/** One of the schema's definitions. Draft 7 ignores whatever stands beside a `$ref`, hence the `allOf`. */
export function a(definition: string, description?: string): Schema {
  const reference = { $ref: `#/definitions/${definition}` };
  return description === undefined ? reference : { description, allOf: [reference] };
}

export function oneKeyOf(...keys: string[]): Schema {
  return { oneOf: keys.map((key) => ({ required: [key] })) };
}

export function notBoth(...required: string[]): Schema {
  return { not: { required } };
}
