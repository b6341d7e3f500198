const NUMBER = new Intl.NumberFormat('en', { maximumFractionDigits: 2 });
const TENTHS = new Intl.NumberFormat('en', { minimumFractionDigits: 1, maximumFractionDigits: 1 });
const LIST = new Intl.ListFormat('en-GB');
const SIGNIFICANT = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });
const TIME = new Intl.DateTimeFormat('en-GB', { timeStyle: 'medium' });
const DAY_AND_TIME = new Intl.DateTimeFormat('en-GB', {
  day: 'numeric',
  month: 'short',
  hour: '2-digit',
  minute: '2-digit',
});

export function formatNumber(value: number): string {
  return NUMBER.format(value);
}

export function formatSeconds(seconds: number): string {
  return `${seconds < 1000 ? TENTHS.format(seconds) : NUMBER.format(Math.round(seconds))} s`;
}

export function formatLimit(limit: number, unit: string): string {
  return limit === Infinity ? 'Unlimited' : `${formatNumber(limit)} ${unit}`;
}

/** How much more a cost is than the cost alone: "+12.5%". */
export function formatExcess(cost: number, soloCost: number): string {
  const permille = Math.round(1000 * (cost / soloCost - 1));
  return `${permille < 0 ? '−' : '+'}${TENTHS.format(Math.abs(permille) / 10)}%`;
}

export function formatCount(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatList(items: readonly string[]): string {
  return LIST.format(items);
}

/** Three significant digits, or all that come before the point. */
export function formatFigure(value: number): string {
  return Math.abs(value) >= 1000 ? formatNumber(Math.round(value)) : SIGNIFICANT.format(value);
}

export function formatDuration(milliseconds: number): string {
  return milliseconds < 999.5 ? `${formatFigure(milliseconds)} ms` : `${formatFigure(milliseconds / 1000)} s`;
}

/** Only none is 0%, and only all is 100%. */
export function formatRate(rate: number): string {
  const percent = Math.round(100 * rate);
  if (percent === 0 && rate > 0) return '<1%';
  return percent === 100 && rate < 1 ? '>99%' : `${percent}%`;
}

/** How far a multiple is above 1: "+12.5%". */
export function formatOver(multiple: number): string {
  return multiple === Infinity ? '∞' : formatExcess(multiple, 1);
}

/** An ISO 8601 moment in the reader's time zone: the time if it is today's, and otherwise the day too. */
export function formatMoment(moment: string): string {
  const date = new Date(moment);
  return (date.toDateString() === new Date().toDateString() ? TIME : DAY_AND_TIME).format(date);
}
