import type { Field, Limit } from '@fleetweave/core/internal';

/** The traffic editor writes an empty list as `{}` in some places, and leaves it out in others. */
export function itemsOf(field: Field, limit?: Limit): Field[] {
  return !field.value || (field.isMapping && field.keys().length === 0) ? [] : field.items('a list', limit);
}

export function rowOf(field: Field, fewest: number, form: string): Field[] {
  const row = field.items(form);
  return row.length >= fewest ? row : field.mustBe(form);
}

export function vertexIndex(field: Field, count: number): number {
  const isVertex = (value: number): boolean => Number.isInteger(value) && value >= 0 && value < count;
  return field.number(`the number of a vertex, from 0 to ${count - 1}`, isVertex);
}

/** A building gives each parameter as `[type, value]`, and a nav graph gives the value alone. */
export function parameterOf(parameters: Field, key: string): Field {
  const field = parameters.get(key);
  return Array.isArray(field.value) ? rowOf(field, 2, '[type, value]')[1] : field;
}

/** The parameters of a vertex or a lane, which may have none. */
export class Parameters {
  constructor(private readonly field: Field | undefined) {}

  get(key: string): Field | undefined {
    const parameter = this.field?.isGiven ? parameterOf(this.field, key) : undefined;
    return parameter?.value === '' ? undefined : parameter?.optional;
  }

  has(...keys: string[]): boolean {
    return keys.some((key) => this.get(key));
  }

  isSet(key: string): boolean {
    return this.get(key)?.boolean() ?? false;
  }
}
