// What scripts add to the scaffolds' pages, which work without them: numbers and times in the viewer's own way, a
// select that is searched as one types, and an early word on a file that is too large.
const locales = navigator.languages;
const zone = Intl.DateTimeFormat().resolvedOptions().timeZone.replaceAll('_', ' ');
const MINUTE = 60_000;

function showValues() {
  for (const time of document.querySelectorAll('time[datetime]')) {
    const date = new Date(time.dateTime);
    if (Number.isNaN(date.getTime())) continue;
    const style = time.dateTime.includes('T') ? { timeStyle: 'short' } : { timeZone: 'UTC' };
    time.textContent = date.toLocaleString(locales, { dateStyle: 'medium', ...style });
  }
  for (const data of document.querySelectorAll('data[value]')) {
    const [isPlain, decimals = ''] = /^-?\d+(?:\.(\d{1,20}))?$/.exec(data.value) ?? [];
    // The value goes in as text, which loses no digit. With min2, a year stays 2031.
    const style = { minimumFractionDigits: decimals.length, useGrouping: decimals ? 'auto' : 'min2' };
    if (isPlain) data.textContent = new Intl.NumberFormat(locales, style).format(data.value);
  }
}

/** Shows `text` in a field. If it is left so, the form sends what the server wrote; if not, what `toSend` gives. */
function present(input, text, toSend = () => input.value, isEdited = () => input.value !== text) {
  const written = input.defaultValue;
  // Not `value`: after Back, that holds what was typed.
  input.defaultValue = text;
  input.form.addEventListener('formdata', ({ formData }) => formData.set(input.name, isEdited() ? toSend() : written));
}

function presentNumber(input) {
  const hasComma = (0.5).toLocaleString(locales).includes(',');
  if (hasComma && /^-?\d+\.\d+$/.test(input.defaultValue)) present(input, input.defaultValue.replace('.', ','));
}

/** A moment as a picker holds it, by the viewer's clock. */
function localText(date) {
  const parts = [date.getMonth() + 1, date.getDate(), date.getHours(), date.getMinutes(), date.getSeconds()];
  const [month, day, ...time] = parts.map((part) => String(part).padStart(2, '0'));
  return `${String(date.getFullYear()).padStart(4, '0')}-${month}-${day}T${time.join(':')}`.replace(/:00$/, '');
}

function utcText(date) {
  return date.toISOString().replace(/(:00)?\.\d+Z$/, '');
}

/** The moments at which the viewer's clock shows `text`: none where it skips that time, and two where it goes back. */
function momentsOf(text) {
  const first = new Date(text).getTime();
  const later = [0, 30, 60, 120].map((minutes) => new Date(first + minutes * MINUTE));
  return later.filter((date) => localText(date) === text.replace(/(:\d\d):00$/, '$1'));
}

/** The server reads and writes UTC, and the viewer sees their own zone. */
function presentTime(input) {
  const written = input.defaultValue;
  const moment = new Date(`${written}Z`);
  const text = Number.isNaN(moment.getTime()) ? written : localText(moment);
  const which = Object.assign(document.createElement('select'), { required: true });
  which.ariaLabel = `${input.labels[0].firstChild.textContent.trim()}: which of the two times`;

  function check() {
    const isTime = !Number.isNaN(Date.parse(input.value));
    const moments = isTime ? momentsOf(input.value) : [];
    const isSkipped = isTime && moments.length === 0;
    input.setCustomValidity(isSkipped ? `The clocks skip this time in ${zone}. Choose another.` : '');
    const options = moments.map((date, index) => {
      const time = date.toLocaleTimeString(locales, { hour: 'numeric', minute: '2-digit', timeZoneName: 'short' });
      const label = `The ${index === 0 ? 'first' : 'second'} ${time}`;
      return new Option(label, utcText(date), false, moments.length === 1 || utcText(date) === written);
    });
    which.replaceChildren(new Option('This time comes twice. Which one?', ''), ...options);
    if (moments.length > 1) input.after(which);
    else which.remove();
  }

  const isEdited = () => input.value !== text || (which.value !== '' && which.value !== written);
  present(input, text, () => which.value || input.value, isEdited);
  if (text.length > 'YYYY-MM-DDTHH:MM'.length) input.step = 1;
  input.labels[0].querySelector('.zone').textContent = zone;
  input.addEventListener('input', check);
  addEventListener('pageshow', check);
  check();
}

/** Asks for the form as its Find button would, and takes only the options from the answer. */
function searchAsTyped(finder) {
  const [input, summary] = [finder.querySelector('input'), finder.querySelector('[role="status"]')];
  const { form, name } = input;
  const select = document.getElementById(input.getAttribute('aria-controls'));
  let request;

  input.removeAttribute('name');
  for (const button of finder.querySelectorAll('button')) button.remove();
  input.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    select.focus();
  });
  input.addEventListener('input', async () => {
    request?.abort();
    request = new AbortController();
    const { signal } = request;
    await new Promise((resolve) => setTimeout(resolve, 150));
    const body = new URLSearchParams({ _search: 1, [name]: input.value, [select.name]: select.value });
    if (form.elements._method) body.set('_method', form.elements._method.value);
    try {
      const headers = { accept: 'text/html' };
      const response = await fetch(form.getAttribute('action'), { method: 'POST', headers, body, signal });
      const page = new DOMParser().parseFromString(await response.text(), 'text/html');
      const options = [...page.getElementById(select.id).options];
      // The choice may have changed meanwhile.
      const [chosen] = select.selectedOptions;
      if (!options.some(({ value }) => value === chosen.value)) options.splice(1, 0, chosen);
      select.replaceChildren(...options);
      select.value = chosen.value;
      summary.textContent = page.getElementById(summary.id)?.textContent ?? '';
    } catch {
      if (!signal.aborted) summary.textContent = 'The search failed. Try again.';
    }
  });
}

function limitFile(input) {
  const { megabytes } = input.dataset;
  input.addEventListener('change', () => {
    const isTooLarge = input.files[0]?.size > megabytes * 1024 * 1024;
    input.setCustomValidity(isTooLarge ? `Choose a file of at most ${megabytes} MB.` : '');
    if (isTooLarge) input.reportValidity();
  });
}

showValues();
// A live page has been updated, with the server's text.
document.addEventListener('turbo:morph', showValues);
document.querySelectorAll('.field [inputmode="decimal"]:not([aria-invalid])').forEach(presentNumber);
document.querySelectorAll('.field:has(.zone) [type="datetime-local"]').forEach(presentTime);
document.querySelectorAll('.field .finder').forEach(searchAsTyped);
document.querySelectorAll('.field [data-megabytes]').forEach(limitFile);
