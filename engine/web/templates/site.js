// Every page works without this. It keeps a live page up to date, and runs SQL on Ctrl+Enter.
'use strict';

let shown = document.querySelector('main').innerHTML;

// What the reader has opened, scrolled to or focused stays so.
function replaceContent(main, fresh) {
  const all = (root, selector) => [...root.querySelectorAll(selector)];
  const focusable = 'a, button, summary, [tabindex]';
  const focused = all(main, focusable).indexOf(document.activeElement);
  const open = all(main, 'details').map((details) => details.open);
  const scrolled = all(main, '.scrolls').map((table) => table.scrollLeft);
  main.replaceWith(fresh);
  all(fresh, 'details').forEach((details, index) => { details.open = Boolean(open[index]); });
  all(fresh, '.scrolls').forEach((table, index) => { table.scrollLeft = scrolled[index] ?? 0; });
  all(fresh, focusable)[focused]?.focus({ preventScroll: true });
}

let isEdited = false;
document.addEventListener('input', () => { isEdited = true; });

async function follow() {
  const main = document.querySelector('main');
  if (!main.hasAttribute('data-live') || isEdited) return;
  try {
    if (!document.hidden) {
      const page = new DOMParser().parseFromString(await (await fetch(location.href)).text(), 'text/html');
      const fresh = page.querySelector('main');
      if (fresh.innerHTML !== shown && !isEdited && !document.activeElement.matches('input, select')) {
        shown = fresh.innerHTML;
        document.title = page.title;
        replaceContent(main, fresh);
      }
    }
  } catch {
    // The server has ended, or will be back.
  }
  setTimeout(follow, 1500);
}
setTimeout(follow, 1500);

document.querySelector('textarea')?.addEventListener('keydown', (event) => {
  if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) event.target.form.requestSubmit();
});
