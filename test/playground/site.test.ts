import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { describeWith, folderWith, ROOT } from '../support/tools';
import { eventually, flex, useSite } from './site';

const SPEC = '%%\n[a-z]+  return ID;\n.|\\n  ;\n';

/** Each example's findings, which are there on purpose, and the tokens of its sample. */
const EXAMPLES = {
  'A keyword that never matches': ['unreachable-rule', 'ID ID OPERATOR NUMBER ID OPERATOR ID OPERATOR NUMBER'],
  'The textbook DFA: (a|b)*a(a|b)': ['', 'WORD'],
  'Maximal munch and backing up': ['', 'INTEGER RANGE INTEGER OTHER REAL'],
  'Nested comments': ['', 'WORD WORD'],
  'Mistakes that flex accepts': [
    'accept-conflict default-rule nullable-pattern runaway-delimiter suspicious-class suspicious-escape unreachable-rule',
    'ID no rule NUMBER OPERATOR NUMBER no rule STRING ↵ no rule',
  ],
  'New flex spec': ['', ''],
  'A keyword that never matches, in JFlex': ['unreachable-rule', 'ID ID OTHER NUMBER'],
  'Comments with the ~ operator': ['', 'WORD COMMENT WORD COMMENT'],
  'A calculator with Unicode names': ['', 'LET NAME ASSIGN NUMBER LET NAME ASSIGN NUMBER TIMES NAME'],
  'New JFlex spec': ['', ''],
};

describeWith(['chromium'], "the playground's site", () => {
  const site = useSite();

  it('needs at most 600 KB for its first view, and loads the rest on demand', async () => {
    const { page, settled } = await site.open();
    await page.getByRole('row', { name: 'while' }).waitFor();
    const first = new Set(site.served);
    assert.deepEqual([...first].sort(), ['icon.png', 'index.html', 'page.css', 'page.js', 'worker.js']);
    const size = [...first].reduce((sum, name) => sum + gzipSync(readFileSync(join(site.folder, name))).length, 0);
    assert.ok(size <= 600_000, `${size} bytes`);
    await page.selectOption('#menu', { label: 'A calculator with Unicode names' });
    await settled();
    assert.ok(site.served.includes('unicode.json') && !site.served.includes('web-layout.js'));
  });

  it('has examples that are clean, or show a finding on purpose', async () => {
    const { page, codes, labels } = await site.open();
    const seen = {};
    for (const label of await page.locator('#menu option').allTextContents()) {
      await page.selectOption('#menu', { label });
      seen[label] = [[...new Set(await codes())].sort().join(' '), (await labels()).join(' ')];
    }
    assert.deepEqual(seen, EXAMPLES);
  });

  it("doubles the textbook example's states with one more letter", async () => {
    const { page, spec } = await site.open();
    await page.selectOption('#menu', { label: 'The textbook DFA: (a|b)*a(a|b)' });
    await page.getByRole('button', { name: 'Minimal DFA' }).click();
    await eventually(() => page.locator('.node[data-state]').count(), 4);
    await spec.getByText('return WORD').click();
    await page.keyboard.press('Home');
    for (let count = 0; count < '(a|b)*a'.length; count++) await page.keyboard.press('ArrowRight');
    await page.keyboard.type('(a|b)');
    await eventually(() => page.locator('.node[data-state]').count(), 8);
  });

  it('has a policy that allows nothing inline, and the licences of its libraries', () => {
    const read = (name) => readFileSync(join(site.folder, name), 'utf8');
    assert.match(read('index.html'), /content="default-src 'none'(; [a-z-]+ '(self|none)')+"/);
    for (const name of ['@codemirror/view', 'marked', '@viz-js/viz', 'vscode-languageserver'])
      assert.match(read('licences.txt'), new RegExp(`^${name} \\d`, 'm'));
  });

  it('keeps nothing but text and layout of rendered Markdown', async () => {
    const { page } = await site.open();
    const entryPoints = [join(ROOT, 'client/playground/markdown.ts')];
    const [script] = buildSync({ entryPoints, bundle: true, write: false, globalName: 'markdown' }).outputFiles;
    const html = '<p id="x"><a href="y">a</a><img src="z"><code title="f">&lt;b&gt;</code></p>';
    const kept = await page.evaluate(`${script.text}; markdown.withTextOnly(${JSON.stringify(html)})`);
    assert.equal(kept.replaceAll(' class=""', ''), '<p>a<code>&lt;b&gt;</code></p>');
  });

  it('takes keys while a spec explodes', async () => {
    const { page, sample, spec, typeAtEnd, labels, codes } = await site.open();
    await page.goto(site.url + flex('%%\n(a|b)*a(a|b){40}  return FAR;\nc  return C;\n'));
    await spec.getByText('FAR').waitFor();
    await typeAtEnd(sample, 'c');
    await eventually(labels, ['C']);
    assert.ok((await codes()).includes('automaton-too-large'));
  });

  it('labels the part in view of one very long line', async () => {
    const { sample, typeAtEnd, labels } = await site.open(
      flex(`%%\n[0-9]+  return N;\n${SPEC.slice(3)}`, 'word '.repeat(40_000)),
    );
    await typeAtEnd(sample, '7');
    await eventually(async () => (await labels()).at(-1), 'N');
  });

  it('starts another worker after one has failed', async () => {
    const { page, spec, typeAtEnd, labels } = await site.open(flex(SPEC, 'a'));
    const next = page.waitForEvent('worker');
    await page.workers()[0].evaluate('setTimeout(() => { throw new Error("on purpose"); })');
    await next;
    await spec.press('ControlOrMeta+a');
    await page.keyboard.press('Delete');
    await typeAtEnd(spec, '%%\na  return AGAIN;\n');
    await eventually(labels, ['AGAIN']);
  });

  it('starts another worker after one has gone silent', async () => {
    const { page, sample, typeAtEnd, labels } = await site.open(flex(SPEC), (page) => page.clock.install());
    const [worker] = page.workers();
    await Promise.all([worker.waitForEvent('close'), worker.evaluate('void setTimeout(() => close())')]);
    await typeAtEnd(sample, 'a');
    await page.clock.runFor(24_000);
    await eventually(labels, ['ID']);
  });

  it('says so if the worker cannot be loaded, and tries again on request', async () => {
    site.missing = ['worker.js'];
    // The LSP client leaves a rejection unhandled for each notification that waited for the server to start.
    const { page, notice, labels } = await site.open(flex(SPEC, 'a'), (page) => page.removeAllListeners('pageerror'));
    await eventually(notice, /could not be loaded/);
    site.missing = [];
    await page.getByRole('button', { name: 'Start it again' }).click();
    await eventually(labels, ['ID']);
  });
});

describe('npm run playground', () => {
  it('serves the folder on 127.0.0.1', async () => {
    const child = spawn(process.execPath, ['scripts/playground.mjs', '--out', folderWith(), '--port', '0'], {
      cwd: ROOT,
    });
    try {
      const [said] = await once(child.stdout, 'data');
      const response = await fetch(/http:\/\/127\.0\.0\.1:\d+\//.exec(String(said))[0]);
      assert.match(await response.text(), /<title>Lexlens playground/);
    } finally {
      child.kill();
    }
  });
});

describeWith(['flex', 'jflex', 'cc', 'javac'], "the playground's examples", () => {
  const folder = join(ROOT, 'client/playground/examples');
  for (const name of readdirSync(folder).filter((each) => !each.endsWith('.ts')))
    it(`has ${name} generate a scanner that compiles`, () => {
      const cwd = folderWith({ [name]: readFileSync(join(folder, name)) });
      const steps = name.endsWith('.l') ? `flex ${name} && cc -c lex.yy.c` : `jflex -q ${name} && javac *.java`;
      const { status, stdout, stderr } = spawnSync('sh', ['-c', steps], { cwd, encoding: 'utf8', timeout: 100_000 });
      assert.equal(status, 0, stdout + stderr);
    });
});
