// The search form as plain values, named after its controls.

import { byId, html } from './dom.js';

const form = byId('search');
const controls = form.elements;
let fields;
let defaults;

export function setUpForm(schema) {
  fields = schema.fields;
  controls.f.append(...fields.map(({ name }) => html('option', { value: name }, name)));
  byId('field-choice').hidden = fields.length < 2;
  controls.costs.append(
    html('option', { value: '' }, 'default'),
    ...schema.costs.map((name) => html('option', { value: name }, name)),
  );
  defaults = { induced: '', stereo: '', whole: '', ...Object.fromEntries(new FormData(form)) };
  form.addEventListener('change', showRelevantControls);
  // A browser cannot point at a bad value inside a closed section.
  byId('more').addEventListener('invalid', () => (byId('more').open = true), true);
}

/** The values that apply to the chosen kind of search, and differ from the defaults. */
export const readForm = () =>
  Object.fromEntries([...new FormData(form)].filter(([name, value]) => value !== defaults[name]));

export const withDefaults = (values) => ({ ...defaults, ...values });

export function writeForm(values) {
  const all = withDefaults(values);
  for (const name of Object.keys(defaults)) {
    const control = controls[name];
    if (control.type === 'checkbox') control.checked = all[name] === control.value;
    // Controls that this search does not use keep what was typed in them.
    else if (name in values || appliesTo(control, all.search)) setValue(control, all[name]);
  }
  showRelevantControls();
}

/** The schema's description of a field. A dynamic field of another shard is not listed there. */
export const fieldNamed = (name) =>
  fields.find((field) => field.name === name) ?? { name, stored: name };

function setValue(control, value) {
  if (control.options && ![...control.options].some((option) => option.value === value)) {
    control.append(html('option', { value }, value));
  }
  control.value = value;
}

const appliesTo = (control, search) =>
  control.closest?.('[data-for]')?.dataset.for.includes(search) ?? true;

function showRelevantControls() {
  for (const group of form.querySelectorAll('[data-for]')) {
    group.hidden = !appliesTo(group, controls.search.value);
    for (const control of group.querySelectorAll('input, select')) control.disabled = group.hidden;
  }
  const { costs } = fieldNamed(controls.f.value);
  controls.costs.options[0].textContent = costs ? `default (${costs})` : 'default';
}
