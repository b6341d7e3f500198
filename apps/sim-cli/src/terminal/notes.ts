/** Takes a notice for the user, as `note` does. */
export type Notify = (notice: string) => void;

/** Something that the user should know, and that does not stop the command. */
export function note(notice: string): void {
  tell(`note: ${notice}`);
}

/** A line on standard error, which leaves standard output to the result. */
export function tell(line: string): void {
  process.stderr.write(`${oneLine(line)}\n`);
}

/** A user's text with no line breaks and no codes that a terminal would obey. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');
}
