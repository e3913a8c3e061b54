// Figures for people.

import { t } from './language.js';

/** Adds thousands separators to the digits as they came, so that nothing is rounded. */
export const figure = (value) =>
  String(value ?? '—').replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));

/** A large amount in a few digits: 1.82B, or 18.2亿. */
export const brief = (value) =>
  new Intl.NumberFormat(t('en', 'zh-CN'), { notation: 'compact', maximumSignificantDigits: 4 }).format(value);

export const percent = (share) => `${(share * 100).toFixed(1)}%`;

export function duration(micros) {
  const [size, unit] = micros < 1e3 ? [1, 'µs'] : micros < 1e6 ? [1e3, 'ms'] : [1e6, 's'];
  return `${Number((micros / size).toPrecision(3))} ${unit}`;
}

/** The time of day on the gate's clock, whatever the browser's zone. */
export const clock = (time) => time.slice(11, 19);
