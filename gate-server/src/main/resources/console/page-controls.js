// The kill switches, for the whole gate and for each fund.

import { may, query } from './api.js';
import { confirmAndSend } from './confirm.js';
import { h } from './dom.js';
import { t } from './language.js';
import { card, table, twoLines } from './parts.js';
import { badge, tone, valuesOf, word } from './words.js';

const verb = (mode) =>
  ({ open: t('Resume', '恢复交易'), reduce_only: t('Reduce only', '仅允许减仓'), halted: t('Halt', '暂停交易') })[mode];

const effect = (mode) => ({
  open: t('this switch will stop no order.', '此开关不再拦截指令。'),
  reduce_only: t('only orders that reduce a position will pass.', '只有减仓指令可以通过。'),
  halted: t('every new order will be rejected. Working orders are not cancelled.', '所有新指令都将被拒绝，在途指令不会被撤销。'),
})[mode];

function switches(position, fund) {
  const button = (mode) => h(`button.${mode === 'halted' ? 'danger' : ''}`, {
    'data-mode': mode,
    disabled: mode === position.mode,
    onclick: () => confirmAndSend({
      title: verb(mode),
      detail: `${fund ?? t('All funds', '全部基金')}${t(': ', '：')}${effect(mode)}`,
      event: { type: 'kill_switch', fund, mode },
      danger: mode !== 'open',
    }),
  }, verb(mode));
  return may('operator') && h('div.buttons', valuesOf('mode').map(button));
}

const why = (position) => position.reason && `${position.reason} (${position.by})`;

async function draw(fields, { controls }) {
  const { funds } = await query('funds');
  const { gate } = controls;
  const position = ({ fund }) => controls.funds.find((each) => each.fund === fund) ?? { mode: 'open' };
  return [
    card(t('The whole gate', '全局开关'), !may('operator') && t('Switching needs the operator role.', '操作需要 operator 角色。'),
      h('div.master', twoLines(h(`strong.verdict.${tone('mode', gate.mode)}`, word('mode', gate.mode)), why(gate)), switches(gate))),
    card(t('Each fund', '单只基金'), t("The stricter of its own switch and the gate's applies.", '基金开关与全局开关从严适用。'),
      table([
        [t('Fund', '基金'), (fund) => twoLines(fund.name, fund.fund)],
        [t('Its own switch', '基金开关'), (fund) => badge('mode', position(fund).mode)],
        [t('Reason', '理由'), (fund) => why(position(fund))],
        ['', (fund) => switches(position(fund), fund.fund)],
      ], funds, { key: (fund) => fund.fund })),
  ];
}

export default { name: 'controls', title: () => t('Kill switch', '紧急开关'), draw };
