// What surrounds every page: the menu, the header and the notice of a kill switch.

import { me, query } from './api.js';
import { h, update } from './dom.js';
import { t } from './language.js';
import { MENU } from './pages.js';
import { address } from './route.js';
import { tone, word } from './words.js';

const MOST_HELD = 200;

/** What the frame shows, which pages share. */
export async function readState() {
  const [controls, held, register] = await Promise.all([
    query('controls'),
    query('orders', { held: true, rows: MOST_HELD }),
    query('breaches'),
  ]);
  return { date: controls.date, controls, held, breaches: register.breaches };
}

function menuItem(item, page, state) {
  const count = state && item.count?.(state);
  const chosen = (page.parent ?? page.name) === item.name;
  return h('a', { href: address(item.name), 'aria-current': chosen && 'page' }, item.title(), count > 0 && h('span.count', count));
}

/** There is no page while someone signs in. */
export function drawFrame(page, state, actions, failure) {
  const title = page ? page.title() : t('Sign in', '登录');
  const silent = failure && (failure.status === 0 || failure.status >= 500);
  document.documentElement.lang = t('en', 'zh-CN');
  document.title = `${title} · Limit Gate`;
  update(document.getElementById('menu'), page && MENU.map((item) => menuItem(item, page, state)));
  update(document.getElementById('header'),
    h('h1', title),
    h('div.status',
      state && [
        h(`span.pulse.${silent ? 'bad' : 'good'}`, silent ? t('Offline', '已断开') : t('Live', '实时')),
        h('span', h('span.minor', t('Trading day ', '交易日 ')), state.date),
      ],
      me()?.authenticated && [h('b', me().client), h('button.sign-out', { onclick: actions.signOut }, t('Sign out', '退出'))]),
    h('button.language', { onclick: actions.switchLanguage, lang: t('zh-CN', 'en') }, t('中文', 'English')));
}

export function stopNotices({ controls }) {
  const notice = (position, text) => h(`a.notice.${tone('mode', position.mode)}`, { href: address('controls') }, text);
  const { gate, funds } = controls;
  return [
    gate.mode !== 'open' && notice(gate, `${t('All funds', '全部基金')} · ${word('mode', gate.mode)} · ${gate.reason} (${gate.by})`),
    funds.length > 0 && notice(funds[0], funds.map((fund) => `${fund.fund} ${word('mode', fund.mode)}`).join(' · ')),
  ];
}
