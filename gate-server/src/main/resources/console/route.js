// Addresses within the console, such as #limit?holder=F001&rule=leverage.

import { given } from './api.js';

export function address(page, fields = {}) {
  const search = String(new URLSearchParams(given(fields)));
  return search ? `#${page}?${search}` : `#${page}`;
}

export const limitAddress = ({ holder, rule, group }) => address('limit', { holder, rule, group });

export function current() {
  const [page, search] = location.hash.slice(1).split('?');
  return { page, fields: Object.fromEntries(new URLSearchParams(search)) };
}

/** Asks for fresh figures at once, after something was changed. */
export const refreshNow = () => dispatchEvent(new Event('gatechange'));
