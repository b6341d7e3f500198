/** Runs some work until it ends, or until the world has changed under it. Then it gives undefined. */
export function* asLongAs<Step, Result>(
  holds: () => boolean,
  work: Generator<Step, Result, void>,
): Generator<Step, Result | undefined, void> {
  while (holds()) {
    const step = work.next();
    if (step.done) return step.value;
    yield step.value;
  }
  return undefined;
}
