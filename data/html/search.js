// Searches the page, folded parts included. `/` goes to the box, and the arrow keys through the results.

const input = document.getElementById('search');
const results = document.getElementById('results');
const MOST_RESULTS = 30;
const LABEL_LENGTH = 140;

/** Letters and digits alone, so that `unit price` finds both UnitPrice and unit_price. */
function squeeze(text) {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

function titleOf(element) {
  return element.closest('.table, .finding').querySelector('.title').textContent;
}

function textOf(element) {
  return element.cells ? [...element.cells].map((cell) => cell.textContent).join(' · ') : element.textContent;
}

function sectionOf(element) {
  return element.closest('section').querySelector('h2').textContent;
}

/** The likeliest targets come first. */
function buildIndex() {
  const entries = (selector, describe) =>
    [...document.querySelectorAll(selector)].map((element) => {
      const [label, where, text = label] = describe(element);
      return { element, label, where, text: squeeze(text) };
    });
  return [
    ...entries('.table', (table) => [titleOf(table), 'Table']),
    ...entries('.table tbody tr', (row) => [`${titleOf(row)}.${row.querySelector('code').textContent}`, 'Column']),
    ...entries('.finding', (finding) => [
      titleOf(finding),
      `Finding: ${finding.closest('.group').firstChild.firstChild.data}`,
    ]),
    ...entries('section:not(#tables, #findings) :is(tbody tr, li, p, summary)', (part) => [
      textOf(part),
      sectionOf(part),
    ]),
    ...entries('.table :is(tbody tr, p)', (part) => [textOf(part), `In ${titleOf(part)}`]),
  ];
}

function create(tag, text, className = '') {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

function resultButton({ element, label, where }) {
  const button = create('button', label.length > LABEL_LENGTH ? `${label.slice(0, LABEL_LENGTH)}…` : label);
  button.append(create('span', where, 'aside'));
  button.addEventListener('click', () => {
    results.hidden = true;
    element.dispatchEvent(new Event('reveal', { bubbles: true }));
  });
  return button;
}

let index;

function search() {
  const words = input.value.split(/\s+/).map(squeeze).filter(Boolean);
  results.hidden = words.length === 0;
  if (results.hidden) return;
  index ??= buildIndex();
  const found = new Map();
  for (const entry of index) {
    if (!found.has(entry.element) && words.every((word) => entry.text.includes(word))) found.set(entry.element, entry);
  }
  const shown = [...found.values()].slice(0, MOST_RESULTS);
  results.replaceChildren(...shown.map(resultButton));
  if (found.size === 0) results.append(create('p', 'Nothing matches.'));
  if (found.size > shown.length) results.append(create('p', `${found.size - shown.length} more: add a word.`, 'aside'));
}

input.addEventListener('input', search);
input.addEventListener('click', search);

input.parentElement.addEventListener('keydown', (event) => {
  const stops = [input, ...(results.hidden ? [] : results.querySelectorAll('button'))];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (step) stops.at((stops.indexOf(event.target) + step) % stops.length).focus();
  else if (event.key === 'Enter' && event.target === input) stops[1]?.click();
  else if (event.key === 'Escape' && !results.hidden) {
    input.focus();
    results.hidden = true;
  } else return;
  event.preventDefault();
});

document.addEventListener('keydown', (event) => {
  if (event.key !== '/' || event.target.matches('input, select')) return;
  event.preventDefault();
  input.focus();
});

for (const type of ['click', 'focusin']) {
  document.addEventListener(type, ({ target }) => {
    if (!target.closest('.search')) results.hidden = true;
  });
}
