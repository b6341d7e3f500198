const NUMBER = new Intl.NumberFormat('en', { maximumFractionDigits: 2 });
const TENTHS = new Intl.NumberFormat('en', { minimumFractionDigits: 1, maximumFractionDigits: 1 });

export function formatNumber(value: number): string {
  return NUMBER.format(value);
}

export function formatSeconds(seconds: number): string {
  return `${seconds < 1000 ? TENTHS.format(seconds) : NUMBER.format(Math.round(seconds))} s`;
}

export function formatMilliseconds(milliseconds: number): string {
  return milliseconds < 999.5
    ? `${Math.max(1, Math.round(milliseconds))} ms`
    : formatSeconds(milliseconds / 1000);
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
