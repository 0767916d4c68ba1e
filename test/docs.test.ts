import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from './support/tools';

const PAGES = readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []));

const proseOf = (page) => readFileSync(join(ROOT, page), 'utf8').replace(/^```[^]*?^```/gm, '');
const linksOf = (page) =>
  Array.from(
    proseOf(page)
      .replace(/`[^`\n]*`/g, '')
      .matchAll(/\]\((?!https:)([^)]+)\)/g),
    ([, link]) => link,
  );
const anchorsOf = (page) =>
  Array.from(proseOf(page).matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

describe('the manual', () => {
  it('has every page linked from the README', () => {
    const links = linksOf('README.md');
    assert.deepEqual(
      PAGES.filter((page) => !links.includes(page)),
      [],
    );
  });

  it('links only to files and headings that exist', () => {
    for (const page of ['README.md', ...PAGES])
      for (const link of linksOf(page)) {
        const [path, anchor] = link.split('#');
        const target = path ? join(dirname(page), path) : page;
        assert.ok(existsSync(join(ROOT, target)), `${page}: ${link}`);
        assert.ok(!anchor || anchorsOf(target).includes(anchor), `${page}: ${link}`);
      }
  });
});
