/** Selection and filtering. Without it the page still works, through `:target`. */
export const pageScript = `
const all = (selector) => [...document.querySelectorAll(selector)];

function select(id) {
  const article = document.getElementById(id);
  if (article?.tagName !== 'ARTICLE') return;
  for (const element of all('.selected')) element.classList.remove('selected');
  const parts = all('svg a[href="#' + id + '"], path[data-ends~="' + id + '"]');
  for (const element of [article, ...parts]) element.classList.add('selected');
  article.parentElement.scrollTop = 0;
}

function filter() {
  const text = document.querySelector('nav input').value.trim().toLowerCase();
  const statuses = all('nav [aria-pressed="true"]').map((button) => button.value);
  for (const drawing of all('svg')) {
    let hasMatch = false;
    for (const node of drawing.querySelectorAll('a')) {
      const matches =
        node.textContent.toLowerCase().includes(text) &&
        (statuses.length === 0 || statuses.some((status) => node.classList.contains(status)));
      node.classList.toggle('dimmed', !matches);
      hasMatch ||= matches;
    }
    drawing.toggleAttribute('hidden', !hasMatch);
  }
}

function offerZoom() {
  const graph = document.querySelector('.graph');
  const isShrunk = all('.graph svg').some((svg) => svg.viewBox.baseVal.width > graph.clientWidth);
  document.querySelector('.zoom').hidden = !isShrunk;
}

addEventListener('click', (event) => {
  const link = event.target.closest('a[href^="#c"]');
  const button = event.target.closest('nav button');
  if (link) {
    event.preventDefault();
    select(link.getAttribute('href').slice(1));
  } else if (button) {
    button.ariaPressed = button.ariaPressed === 'true' ? 'false' : 'true';
    filter();
  }
});
addEventListener('input', filter);
addEventListener('resize', offerZoom);
offerZoom();
select(location.hash.slice(1) || document.querySelector('article.selected')?.id);
`;
