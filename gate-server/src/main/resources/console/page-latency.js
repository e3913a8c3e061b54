// How long answers take.

import { query } from './api.js';
import { h } from './dom.js';
import { brief, duration, figure, percent } from './format.js';
import { t } from './language.js';
import { card, empty, tile } from './parts.js';

function histogram(buckets) {
  const tallest = Math.max(0, ...buckets.map((bucket) => bucket.count));
  if (tallest === 0) {
    return empty(t('Nothing has been answered yet.', '暂无应答。'));
  }
  const column = ({ up_to_us, count }) => h('div.bucket', { title: figure(count) },
    h('div.plot', count > 0 && [h('span', brief(count)), h('i', { style: { height: percent((0.9 * count) / tallest) } })]),
    h('span.minor', `≤ ${duration(up_to_us)}`));
  return h('div.scroll', h('div.histogram', buckets.slice(buckets.findIndex((bucket) => bucket.count > 0)).map(column)));
}

async function draw() {
  const { latency_us, histogram: buckets } = await query('statistics');
  return [
    h('div.tiles', Object.entries(latency_us).map(([name, micros]) => tile(name === 'max' ? t('Longest', '最大') : name, duration(micros)))),
    card(t('Answers by latency', '应答延迟分布'),
      t("From a request's arrival until its answer is ready, since the gate started.", '自请求到达至应答就绪，网关启动以来累计。'),
      histogram(buckets)),
  ];
}

export default { name: 'latency', title: () => t('Latency', '延迟'), draw };
