// Talks to the gate. The secret stays in this module's memory, where no other site can borrow it.

import { t } from './language.js';

const TIMEOUT_MILLIS = 15_000;

let authorization = null;
let client = null;

/** The status is 0 when no answer came. */
export class GateError extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

async function call(path, silence, options = {}) {
  const headers = { ...options.headers, ...(authorization && { Authorization: authorization }) };
  const signal = AbortSignal.timeout(TIMEOUT_MILLIS);
  let response, body;
  try {
    response = await fetch(`v1/${path}`, { ...options, headers, signal, credentials: 'omit', cache: 'no-store' });
    body = await response.json();
  } catch {
    throw new GateError(0, silence);
  }
  if (!response.ok || body.result === 'error') {
    throw new GateError(response.status, body.message);
  }
  return body;
}

export const given = (fields) => Object.fromEntries(Object.entries(fields).filter(([, value]) => value));

export function query(name, fields = {}) {
  const search = String(new URLSearchParams(given(fields)));
  return call(search ? `${name}?${search}` : name,
    t('The gate does not answer. What is shown may be out of date.', '网关无响应，所示数据可能已过时。'));
}

export function send(event) {
  return call('events',
    t('No answer came. Check whether it took effect before trying again.', '未收到应答，请先确认是否已生效，再重试。'),
    { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(given(event)) });
}

/** Who the gate takes this page for, or null before it has said. */
export const me = () => client;

export const may = (role) => Boolean(client?.roles.includes(role));

export async function identify() {
  client = await query('client');
}

export async function signIn(name, secret) {
  authorization = `Basic ${btoa(String.fromCharCode(...new TextEncoder().encode(`${name}:${secret}`)))}`;
  try {
    await identify();
  } catch (error) {
    signOut();
    throw error;
  }
}

export function signOut() {
  authorization = null;
  client = null;
}
