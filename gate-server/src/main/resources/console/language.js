// The reader's language. Each text is written in both where it is used, so neither can be forgotten.

let chinese = (localStorage.getItem('language') ?? navigator.language).startsWith('zh');

export const t = (english, inChinese) => (chinese ? inChinese : english);

/** A field that the gate gives in both languages, such as title and title_zh. */
export const local = (row, field) => (chinese && row[`${field}_zh`]) || row[field];

export function switchLanguage() {
  chinese = !chinese;
  localStorage.setItem('language', t('en', 'zh'));
}
