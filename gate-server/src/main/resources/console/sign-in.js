// The form for a gate that has credentials.

import { signIn } from './api.js';
import { h, replace } from './dom.js';
import { t } from './language.js';
import { field } from './parts.js';

export function signInForm(onSignedIn) {
  const outcome = h('p.bad.outcome', { role: 'alert' });
  const name = h('input', { name: 'client', required: true, autocomplete: 'username' });
  const secret = h('input', { name: 'secret', type: 'password', required: true, autocomplete: 'current-password' });

  async function onsubmit(submission) {
    submission.preventDefault();
    try {
      await signIn(name.value.trim(), secret.value.trim());
      onSignedIn();
    } catch (error) {
      replace(outcome, error.status === 401 ? t('The name or the secret is wrong.', '名称或密钥有误。') : error.message);
    }
  }

  return h('form.card.stack.sign-in', { onsubmit },
    h('h2', t('Sign in to the gate', '登录网关')),
    field(t('Client name', '客户端名称'), name),
    field(t('Secret', '密钥'), secret),
    outcome,
    h('button.primary', t('Sign in', '登录')));
}
