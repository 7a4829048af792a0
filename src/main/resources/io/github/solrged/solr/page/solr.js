// Every request to Solr. All go by POST, since a graph may be too long for an address.

// fetch refuses an address that holds a password, and the command to copy must not show one.
const handlerUrl = Object.assign(new URL('.', import.meta.url), { username: '', password: '' });
const collectionUrl = new URL('..', handlerUrl);

export const selectUrl = new URL('select', collectionUrl);
export const collectionName = decodeURIComponent(collectionUrl.pathname.split('/').at(-2));

export const fetchSchema = () => post(new URL('schema', handlerUrl), {});
export const select = (params, signal) => post(selectUrl, params, signal);

export async function fetchDrawing(params, signal) {
  const answer = await post(new URL('drawing', handlerUrl), params, signal);
  if (answer.fault) throw new Error(answer.fault);
  return answer;
}

/** The parameters that have a value. Without expandMacros, Solr would rewrite a "${" in a label. */
export function parameters(params) {
  const entries = Object.entries(params).filter(([, value]) => value !== undefined && value !== '');
  if (entries.some(([, value]) => String(value).includes('${')))
    entries.push(['expandMacros', 'false']);
  return entries;
}

async function post(url, params, signal) {
  const body = new URLSearchParams(
    parameters({ ...params, wt: 'json', 'json.nl': 'map', echoParams: 'none' }),
  );
  let response;
  let text;
  try {
    response = await fetch(url, { method: 'POST', body, signal });
    text = await response.text();
  } catch (error) {
    signal?.throwIfAborted();
    throw new Error('Solr cannot be reached. Is it still running?', { cause: error });
  }
  const answer = parse(text);
  if (response.ok && answer) return answer;
  if (response.status === 401) throw new Error('Solr asks you to sign in. Reload the page.');
  throw new Error(
    answer?.error?.msg ??
      `Solr answered ${response.status} ${response.statusText} at ${url.pathname}`,
  );
}

function parse(text) {
  try {
    return JSON.parse(text, keepLongs);
  } catch {
    return undefined;
  }
}

/** A long key or field would lose its last digits as a JavaScript number. */
const keepLongs = (key, value, context) =>
  Number.isInteger(value) && !Number.isSafeInteger(value) && context ? context.source : value;
