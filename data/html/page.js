// The theme switch, copy buttons, links into folds, the current section, and printing.

const themeButton = document.getElementById('theme');
let dark = matchMedia('(prefers-color-scheme: dark)').matches;

function labelThemeButton() {
  themeButton.textContent = dark ? 'Light' : 'Dark';
  themeButton.ariaLabel = `Switch to the ${dark ? 'light' : 'dark'} theme`;
}

themeButton.addEventListener('click', () => {
  dark = !dark;
  document.documentElement.dataset.theme = dark ? 'dark' : 'light';
  labelThemeButton();
});
labelThemeButton();

const COPIED_MS = 1500;

async function copy(button) {
  const code = button.previousElementSibling;
  try {
    await navigator.clipboard.writeText(code.textContent);
    button.textContent = 'Copied';
  } catch {
    // A page served over plain HTTP has no clipboard, so the reader copies the selection.
    getSelection().selectAllChildren(code);
    button.textContent = 'Selected';
  }
  setTimeout(() => {
    button.textContent = 'Copy';
  }, COPIED_MS);
}

/** Opens every fold around an element and moves there. The filters hear the same event first, and clear if need be. */
document.addEventListener('reveal', ({ target }) => {
  for (let fold = target.closest('details'); fold; fold = fold.parentElement.closest('details')) fold.open = true;
  const focused = target.matches('details') ? target.querySelector('summary') : target;
  if (!focused.matches('summary')) focused.tabIndex = -1;
  document.querySelector('.found')?.classList.remove('found');
  focused.classList.add('found');
  focused.focus({ preventScroll: true });
  target.scrollIntoView();
});

function revealFold(hash) {
  const target = document.getElementById(hash.slice(1));
  if (target?.matches('details')) target.dispatchEvent(new Event('reveal', { bubbles: true }));
}

document.addEventListener('click', ({ target }) => {
  if (target.matches('[data-copy]')) copy(target);
  // A link to where the address already points changes no hash.
  if (target.closest('a')?.getAttribute('href') === location.hash) revealFold(location.hash);
});
addEventListener('hashchange', () => revealFold(location.hash));
revealFold(location.hash);

const sections = [...document.querySelectorAll('main > section')];

function markCurrentSection() {
  const current = sections.findLast((section) => section.getBoundingClientRect().top < innerHeight / 3) ?? sections[0];
  for (const link of document.querySelectorAll('nav a'))
    link.ariaCurrent = link.hash === `#${current.id}` ? 'true' : null;
}

addEventListener('scroll', markCurrentSection, { passive: true });
markCurrentSection();

let openedForPrint = [];
addEventListener('beforeprint', () => {
  openedForPrint = [...document.querySelectorAll('details:not([open])')];
  for (const fold of openedForPrint) fold.open = true;
});
addEventListener('afterprint', () => {
  for (const fold of openedForPrint) fold.open = false;
});
