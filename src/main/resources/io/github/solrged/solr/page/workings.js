// How a search went: its progress, what each stage decided, and the request to copy.

import { byId, html, plural } from './dom.js';

const STAGE_NAMES = new Map([
  ['size', 'Sizes and counts'],
  ['ls', 'Label bound (LS)'],
  ['bm', 'Branch bound (BM)'],
  ['upperBound', 'Greedy mapping'],
  ['foriLp', 'LP bound (FORI-LP)'],
  ['foriThr', 'Search (FORI-THR)'],
  ['features', 'Indexed features'],
  ['firstTry', 'Quick search'],
  ['lad', 'Full search (LAD)'],
]);

let ticker;

export function showProgress(isBusy) {
  clearInterval(ticker);
  byId('progress').hidden = !isBusy;
  byId('results').setAttribute('aria-busy', isBusy);
  if (!isBusy) return;
  const start = performance.now();
  const tick = () =>
    (byId('elapsed').textContent =
      `Searching… ${((performance.now() - start) / 1000).toFixed(1)} s`);
  tick();
  ticker = setInterval(tick, 100);
}

export function showError(message) {
  byId('error').textContent = message ?? '';
  byId('error').hidden = !message;
}

/** Takes `debug.ged` or `debug.subgraph` from Solr's response. */
export function showStages(counts) {
  const { stages = {}, documents = 0, undecided = 0, reused = 0 } = counts ?? {};
  const rows = Object.entries(stages).map(([name, stage]) => {
    const bar = html('span', { class: 'bar' });
    bar.style.width = `${(100 * (stage.rejected + stage.accepted)) / (documents || 1)}%`;
    const figures = [stage.rejected, stage.accepted, stage.time];
    return html(
      'tr',
      {},
      html('th', { scope: 'row' }, STAGE_NAMES.get(name) ?? name),
      html('td', {}, bar),
      figures.map((figure) =>
        html('td', {}, figure?.toLocaleString('en', { maximumFractionDigits: 1 })),
      ),
    );
  });
  byId('stages')
    .querySelector('tbody')
    .replaceChildren(...rows);
  const totals = [
    plural(documents, 'document'),
    undecided > 0 && `${undecided.toLocaleString('en')} filtered out or not reached`,
    reused > 0 && `${reused.toLocaleString('en')} decided by another clause`,
  ];
  byId('stages').querySelector('.note').textContent = totals.filter(Boolean).join('; ');
  byId('stages').hidden = rows.length === 0;
}

export function showCommand(command) {
  byId('request').hidden = !command;
  byId('command').textContent = command ?? '';
  byId('copy').textContent = 'Copy';
  byId('copy').onclick = async () => {
    try {
      await navigator.clipboard.writeText(command);
      byId('copy').textContent = 'Copied';
    } catch {
      // A page served over plain HTTP has no clipboard, except on localhost.
      getSelection().selectAllChildren(byId('command'));
      byId('copy').textContent = document.execCommand('copy') ? 'Copied' : 'Selected';
    }
  };
}
