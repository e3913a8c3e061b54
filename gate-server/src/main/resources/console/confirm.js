// Asks before an event that changes something, and sends it.

import { me, send } from './api.js';
import { h, replace } from './dom.js';
import { reasons } from './findings.js';
import { t } from './language.js';
import { field } from './parts.js';
import { refreshNow } from './route.js';

/** A signed event records who sent it and why. */
export function confirmAndSend({ title, detail, event, danger = false, signed = true }) {
  const outcome = h('div.outcome', { role: 'alert' });
  const submit = h(`button.${danger ? 'danger' : 'primary'}`, { type: 'submit' }, title);
  const close = h('button', { type: 'button', onclick: () => dialog.close() }, t('Cancel', '取消'));
  const form = h('form.stack', { onsubmit },
    h('h2', title),
    h('p', detail),
    signed && field(t('Reason', '理由'), h('input', { name: 'reason', required: true, maxlength: 500, autocomplete: 'off' })),
    signed && !me().authenticated && field(t('Your name', '操作人'),
      h('input', { name: 'by', required: true, maxlength: 32, value: sessionStorage.getItem('person') ?? me().client })),
    outcome,
    h('div.buttons', close, submit));
  const dialog = h('dialog', { 'aria-label': title }, form);

  async function onsubmit(submission) {
    submission.preventDefault();
    const signature = Object.fromEntries(new FormData(form));
    if (signature.by) {
      sessionStorage.setItem('person', signature.by);
    }
    submit.disabled = true;
    try {
      const answer = await send({ ...event, ...signature });
      if (answer.result === 'reject') {
        // An approval checks the hard limits again, and they may have filled up since.
        replace(outcome, h('p.bad', t('The gate rejected it.', '网关已拒绝。')), reasons(answer));
        replace(close, t('Close', '关闭'));
        submit.remove();
      } else {
        dialog.close();
      }
    } catch (error) {
      replace(outcome, h('p.bad', error.message));
    }
    submit.disabled = false;
    refreshNow();
  }

  dialog.addEventListener('close', () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
}
