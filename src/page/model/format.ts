const exact = new Intl.NumberFormat('en', { minimumFractionDigits: 2, maximumFractionDigits: 6 });
const rounded = new Intl.NumberFormat('en', { maximumSignificantDigits: 5 });
const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 4 });

const withMinus = (text: string) => (text === '-0' ? '0' : text.replace('-', '−'));

export const formatExact = (value: number) => withMinus(exact.format(value).replace(/\.00$/, ''));
export const formatRounded = (value: number) => withMinus(rounded.format(value));
export const formatCompact = (value: number) => withMinus(compact.format(value));

/** Rounded up, so that an open gap never reads as none. */
export const formatGap = (gap: number) => `${gap === 0 ? 0 : (Math.ceil(gap * 1e4) / 100).toFixed(2)}%`;

export const formatTime = (ms: number) =>
  ms < 1000 ? `${ms.toFixed(ms < 10 ? 1 : 0)} ms` : `${(ms / 1000).toFixed(1)} s`;

export const formatSigned = (value: number) => `${value > 0 ? '+' : ''}${formatExact(value)}`;

export const formatRange = (least: number, most: number) =>
  least === most ? formatExact(least) : `${formatExact(least)} to ${formatExact(most)}`;

export const counted = (count: number, noun: string) =>
  `${formatExact(count)} ${noun}${count === 1 ? '' : 's'}`;

/** Rounded down, so that nearly all never reads as all. */
export const formatShare = (share: number) => withMinus(`${Math.trunc(share * 1e3 + 1e-9) / 10}%`);

export const listed = (items: readonly string[], most = 5) =>
  items.slice(0, most).join(', ') +
  (items.length > most ? ` and ${formatExact(items.length - most)} more` : '');

export const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);
