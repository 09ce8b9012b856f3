import { expect } from 'vitest';
import { edit, expectText } from '../plugins/fast-refresh.js';

const typed = { note: 'for Ada', maker: 'any in red?', review: 'boils fast' };

/** Types into each migrated component of the shop, edits their JSX and selections, and finds the text still there. */
export async function expectEditsKeepTyping(app, page, afterEdit = async () => {}) {
  await expectText(page, 'b', 'Made by Brandt');
  // A page that the server rendered takes input only once it is hydrated.
  await page.waitForFunction(() =>
    Object.keys(document.querySelector('input')).some((key) => key.startsWith('__react')),
  );
  for (const [name, text] of Object.entries(typed)) await page.fill(`[name=${name}]`, text);

  const steps = [
    ['MakerLine.tsx', 'Made by', 'Built by', 'b', 'Built by Brandt'],
    ['Reviews.tsx', 'Reviews: ', 'Opinions: ', 'i', 'Opinions: Quiet'],
    ['ProductCard.tsx', 'Buy ', 'Order ', 'h1', 'Order Kettle in EUR'],
    ['MakerLine.iso.tsx', '    name\n', '    name: country\n', 'b', 'Built by Austria'],
    ['Reviews.iso.tsx', '    body\n', '    body: stars\n', 'i', 'Opinions: 4'],
    ['ProductCard.iso.tsx', '    name\n', '    name: id\n', 'h1', 'Order p1 in EUR'],
  ];
  for (const [file, from, to, selector, shown] of steps) {
    edit(app, `src/${file}`, from, to);
    await afterEdit();
    await expectText(page, selector, shown);
    const values = await page.$$eval('input', (inputs) =>
      inputs.map(({ name, value }) => [name, value]),
    );
    expect(Object.fromEntries(values), `after the edit of ${file}`).toEqual(typed);
  }
}
