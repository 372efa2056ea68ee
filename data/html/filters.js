// Filters the findings by severity, agent and table.

const selects = [...document.querySelectorAll('[data-filter]')];
const findings = [...document.querySelectorAll('.finding')];

function applyFilters() {
  const chosen = selects.filter((select) => select.value !== '');
  for (const finding of findings) {
    finding.hidden = chosen.some((select) => finding.dataset[select.dataset.filter] !== select.value);
  }
  for (const group of document.querySelectorAll('.group'))
    group.hidden = !group.querySelector('.finding:not([hidden])');
  for (const more of document.querySelectorAll('.more')) more.open = chosen.length > 0;
  const shown = findings.filter((finding) => !finding.hidden).length;
  document.getElementById('shown').value = chosen.length > 0 ? `Showing ${shown} of ${findings.length}` : '';
}

for (const select of selects) select.addEventListener('change', applyFilters);

document.getElementById('findings').addEventListener('reveal', ({ target }) => {
  if (!target.closest('[hidden]')) return;
  for (const select of selects) select.value = '';
  applyFilters();
});
