// Zooms a diagram by its buttons, and pans it by dragging.

const STEP = 1.4;
const NARROWEST = 200;
const WIDEST = 20000;

function fit(canvas) {
  canvas.classList.remove('zoomed');
  canvas.querySelector('svg').style.width = '';
}

/** Keeps the middle of the view where it is. */
function zoom(canvas, factor) {
  const svg = canvas.querySelector('svg');
  const x = (canvas.scrollLeft + canvas.clientWidth / 2) / canvas.scrollWidth;
  const y = (canvas.scrollTop + canvas.clientHeight / 2) / canvas.scrollHeight;
  svg.style.width = `${Math.min(WIDEST, Math.max(NARROWEST, svg.getBoundingClientRect().width * factor))}px`;
  canvas.classList.add('zoomed');
  canvas.scrollTo(x * canvas.scrollWidth - canvas.clientWidth / 2, y * canvas.scrollHeight - canvas.clientHeight / 2);
}

document.addEventListener('click', ({ target }) => {
  const action = target.dataset.zoom;
  if (!action) return;
  const canvas = target.closest('.diagram').querySelector('.canvas');
  if (action === 'fit') fit(canvas);
  else zoom(canvas, action === 'in' ? STEP : 1 / STEP);
});

document.addEventListener('mousemove', ({ target, buttons, movementX, movementY }) => {
  if (buttons === 1) target.closest('svg')?.closest('.zoomed')?.scrollBy(-movementX, -movementY);
});

addEventListener('beforeprint', () => {
  for (const canvas of document.querySelectorAll('.zoomed')) fit(canvas);
});
