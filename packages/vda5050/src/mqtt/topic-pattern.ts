/** What some topic filters match (MQTT 3.1.1, section 4.7), as one expression. */
export function patternOf(filters: readonly string[]): RegExp {
  const choices = filters.map((filter) =>
    filter
      .replace(/[$()*.?[\\\]^{|}]/g, '\\$&')
      .replaceAll('+', '[^/]*')
      .replace(/^#$/, '.*')
      .replace(/\/#$/, '(/.*)?'),
  );
  return new RegExp(`^(${choices.join('|')})$`, 's');
}
