// The automaton view in a plain page under a strict content security policy, with the built server behind its port.
import { buildSync } from 'esbuild';
import { chromium } from 'playwright-core';
import { startServer } from './lsp';
import { ROOT, which } from './tools';

const SCRIPT = `
  import { mount } from './client/webview/automaton/mount';
  import './client/webview/automaton/view.css';
  const root = document.querySelector('main');
  root.style.height = 'calc(100vh - 16px)';
  window.view = mount(root, { diagram: (request) => ask(request), reveal, save });
  document.addEventListener('securitypolicyviolation', (event) => complain(event.violatedDirective));
`;
const HTML = `<!DOCTYPE html><meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'self'; style-src 'self'">
  <link rel="stylesheet" href="page.css"><main></main><script src="page.js"></script>`;

export async function startPages() {
  const { outputFiles } = buildSync({
    stdin: { contents: SCRIPT, resolveDir: ROOT },
    bundle: true,
    write: false,
    outfile: 'page.js',
  });
  const server = await startServer();
  const browser = await chromium.launch({ executablePath: which('chromium'), args: ['--disable-gpu'] });
  return {
    /** `heard` collects what the view tells its port, and the page's errors. */
    async open(text, request = {}, { width = 700, height = 680, uri = undefined, language = 'lex' } = {}) {
      const spec = server.open(text, uri, language);
      const heard = { revealed: [], saved: [], errors: [] };
      const page = await browser.newPage({ viewport: { width, height } });
      page.setDefaultTimeout(Number(process.env.LEXLENS_UI_TIMEOUT ?? 45_000));
      page.on('pageerror', (error) => heard.errors.push(error.message));
      await page.exposeFunction('ask', (asked) => spec.ask('lexlens/private/diagram', asked));
      await page.exposeFunction('reveal', (place) => heard.revealed.push(place.start.line + 1));
      await page.exposeFunction('save', (name, svg) => heard.saved.push({ name, svg }));
      await page.exposeFunction('complain', (directive) => heard.errors.push(directive));
      // Every request is answered here, so none leaves the browser.
      await page.route('**', (route) => {
        const name = route.request().url().split('/').pop();
        const file = name && outputFiles.find(({ path }) => path.endsWith(name));
        const contentType = file ? `text/${name.endsWith('css') ? 'css' : 'javascript'}` : 'text/html';
        return route.fulfill({ body: file ? file.text : HTML, contentType });
      });
      await page.goto('http://page.invalid/');
      await page.evaluate((first) => globalThis.view.show(first), request);
      const settled = () => page.locator('[aria-busy=false]').waitFor();
      await settled();
      return { page, spec, heard, settled };
    },
    async stop() {
      await browser.close();
      server.stop();
    },
  };
}
