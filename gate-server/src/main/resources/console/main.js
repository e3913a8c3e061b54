// Opens the page that the address names, and keeps it fresh.

import { identify, me, signOut } from './api.js';
import { h, replace, update } from './dom.js';
import { drawFrame, readState, stopNotices } from './frame.js';
import { switchLanguage, t } from './language.js';
import { pageNamed } from './pages.js';
import { current } from './route.js';
import { signInForm } from './sign-in.js';

const PAUSE_MILLIS = 1_500;

const [alerts, fixed, live] = ['alerts', 'fixed', 'live'].map((id) => document.getElementById(id));
const actions = {
  switchLanguage() {
    switchLanguage();
    open();
  },
  signOut: askToSignIn,
};

let state = null;
let timer = 0;
// Counts refreshes, so that a slow one cannot draw over a later one.
let turn = 0;

function clear() {
  turn++;
  clearTimeout(timer);
  [alerts, fixed, live].forEach((part) => replace(part));
  delete live.dataset.page;
}

function askToSignIn() {
  clear();
  signOut();
  state = null;
  document.querySelector('dialog')?.close();
  document.body.classList.remove('stale');
  drawFrame(null, null, actions);
  replace(fixed, signInForm(open));
}

function open() {
  clear();
  drawFrame(pageNamed(current().page), state, actions);
  refresh();
}

async function refresh() {
  const mine = ++turn;
  const started = performance.now();
  const { page: name, fields } = current();
  const page = pageNamed(name);
  clearTimeout(timer);
  let failure = null;
  let content = null;
  try {
    if (!me()) {
      await identify();
    }
    state = await readState();
    content = await page.draw(fields, state);
  } catch (error) {
    failure = error;
  }
  if (mine !== turn) {
    return;
  }
  if (failure?.status === 401) {
    askToSignIn();
    return;
  }
  if (!failure) {
    if (!live.dataset.page) {
      replace(fixed, page.form?.(fields, state));
    }
    update(live, content);
    live.dataset.page = page.name;
  }
  document.body.classList.toggle('stale', Boolean(failure));
  drawFrame(page, state, actions, failure);
  update(alerts, failure && h('p.notice.bad', failure.message || t('Something failed.', '出错了。')), state && stopNotices(state));
  // A book that is slow to report on is asked less often.
  const pause = Math.max(PAUSE_MILLIS, Math.min(15_000, 4 * (performance.now() - started)));
  timer = setTimeout(() => document.hidden || refresh(), pause);
}

addEventListener('hashchange', open);
addEventListener('gatechange', () => me() && refresh());
document.addEventListener('visibilitychange', () => document.hidden || fixed.querySelector('.sign-in') || refresh());
open();
