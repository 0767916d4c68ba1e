// The built playground under a sub-path of a plain static server, in Chromium.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { chromium } from 'playwright-core';
import { folderWith, ROOT, which } from '../support/tools';

const PATH = '/some/where/';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.png': 'image/png' };
export const PATIENCE = Number(process.env.LEXLENS_UI_TIMEOUT ?? 45_000);

/** A link's fragment, made as docs/playground.md says. */
export const fragment = (work) => `#v1.${deflateSync(JSON.stringify(work)).toString('base64url')}`;
export const flex = (spec, sample = '') => fragment({ dialect: 'flex', spec, sample });

/** Waits until `read` gives what is expected, or matches it. */
export async function eventually(read, expected) {
  for (const end = Date.now() + PATIENCE; ; await new Promise((resume) => setTimeout(resume, 25))) {
    try {
      return (expected instanceof RegExp ? assert.match : assert.deepEqual)(await read(), expected);
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

function partsOf(page) {
  const textOf = (editor) => () =>
    editor.evaluate((content) =>
      [...content.querySelectorAll('.cm-line')]
        .map((line) => {
          const copy = line.cloneNode(true);
          for (const each of copy.querySelectorAll('.label, .doubt, .cm-placeholder')) each.remove();
          return copy.textContent;
        })
        .join('\n'),
    );
  const [spec, sample] = ['#spec', '#sample'].map((id) => page.locator(`${id} .cm-content`));
  const settled = async () => {
    for (const id of ['#findings', '#sample']) await page.locator(`${id}[aria-busy=false]`).waitFor();
  };
  return {
    page,
    spec,
    sample,
    settled,
    specText: textOf(spec),
    sampleText: textOf(sample),
    labels: () => sample.locator('.label').allTextContents(),
    codes: async () => (await settled(), page.locator('.finding .code').allTextContents()),
    notice: () => page.locator('#notice').textContent(),
    async typeAtEnd(editor, text) {
      await editor.focus();
      await page.keyboard.press('ControlOrMeta+End');
      await page.keyboard.type(text);
    },
  };
}

/** Adds hooks to the suite. After each test, nothing may have left the site, broken the policy or thrown. */
export function useSite() {
  let browser, server, context, faults;
  const site = {
    url: '',
    folder: '',
    /** The names of the files that were asked for. */
    served: [],
    /** Those that the server pretends not to have. */
    missing: [],
    /** Pages of one test share their storage, as tabs do. */
    async open(hash = '', prepare = undefined) {
      const page = await context.newPage();
      page.on('pageerror', (error) => faults.push(error.stack ?? error.message));
      await prepare?.(page);
      await page.goto(site.url + hash);
      const parts = partsOf(page);
      await parts.settled();
      return parts;
    },
  };

  before(async () => {
    site.folder = folderWith();
    execFileSync(process.execPath, ['scripts/playground.mjs', '--no-serve', '--out', site.folder], { cwd: ROOT });
    server = createServer(({ url }, response) => {
      const name = url === PATH ? 'index.html' : readdirSync(site.folder).find((each) => url === PATH + each);
      if (!name) faults.push(`asked for ${url}`);
      if (!name || site.missing.includes(name)) return response.writeHead(404).end();
      site.served.push(name);
      response.writeHead(200, { 'content-type': TYPES[extname(name)] ?? 'text/plain' });
      response.end(readFileSync(join(site.folder, name)));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    site.url = `http://127.0.0.1:${server.address().port}${PATH}`;
    browser = await chromium.launch({ executablePath: which('chromium'), args: ['--disable-gpu'] });
  });
  beforeEach(async () => {
    [faults, site.served, site.missing] = [[], [], []];
    context = await browser.newContext({ viewport: { width: 1280, height: 800 } });
    context.setDefaultTimeout(PATIENCE);
    await context.route(
      ({ href }) => !href.startsWith(site.url),
      (route) => (faults.push(`left for ${route.request().url()}`), route.abort()),
    );
    await context.exposeFunction('complain', (what) => faults.push(what));
    await context.addInitScript(
      `addEventListener('securitypolicyviolation', (event) => complain(event.violatedDirective + ' ' + event.blockedURI), true)`,
    );
  });
  afterEach(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  after(async () => {
    await browser?.close();
    server?.close();
  });
  return site;
}
