// Orders and the reasons for their decisions, in words.

import { h } from './dom.js';
import { figure } from './format.js';
import { local, t } from './language.js';
import { tone, word } from './words.js';

export const terms = ({ side, quantity, security, price }) =>
  [side && word('side', side), quantity && figure(quantity), security, price && `@ ${figure(price)}`]
    .filter(Boolean)
    .join(' ');

export function reasons(answer) {
  const line = (finding) =>
    h(`li.${tone('action', finding.action)}`,
      finding.action !== answer.result && h('b', `${word('action', finding.action)} `),
      local(finding, 'reason'));
  const findings = [...(answer.rules ?? []), ...(answer.warnings ?? [])];
  return findings.length > 0 && h('ul.reasons',
    findings.map(line),
    answer.fits > 0 && h('li.good', t(`${figure(answer.fits)} would fit.`, `最多可下单 ${figure(answer.fits)}。`)));
}
