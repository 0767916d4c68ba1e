// A spec or a sample may come from anyone. Whatever it holds must stay text wherever it is shown.
import assert from 'node:assert/strict';
import markdownIt from 'markdown-it';
import { at, startServer } from '../support/lsp';
import { folderWith, lexlens } from '../support/tools';

const PAYLOADS = [
  '[x](command:workbench.action.quit)',
  '`![x](https://host.invalid/x)`',
  '``` <img src=x onerror=y> `` <https://host.invalid>',
  '</text><script>y()</script>&lt;',
  '\x1b[2J\x1b]8;;x\x07\x9b1m\u202e',
];

/** The payload in each place from which text reaches a message, a name or a label. */
const specWith = (payload) => `D "${payload}"
%%
  /* @test "${payload}" => "${payload}" */
  /* @test file "${payload}" */
{D}+  { if (f("${payload}")) return A; }
"${payload}"  ECHO; /* ${payload} */
x"${payload}"  puts("${payload}");
`;

describe('text from a spec or a sample', () => {
  it('is no link, image or HTML in a hover', async () => {
    const markdown = markdownIt({ html: true });
    markdown.validateLink = () => true;
    const server = await startServer();
    try {
      for (const payload of PAYLOADS) {
        const text = specWith(payload);
        const document = server.open(text);
        const hovers = [];
        for (const [line, { length }] of text.split('\n').entries()) {
          for (let character = 0; character < length; character += 3)
            hovers.push((await document.ask('textDocument/hover', { position: at(line, character) }))?.contents.value);
        }
        for (const input of [payload, `x${payload}`, payload.slice(1)])
          hovers.push(await document.ask('lexlens/private/explain', { input, at: 0 }));
        const html = markdown.render(hovers.filter(Boolean).join('\n\n'));
        assert.match(html, /never runs[^]*uncertain/);
        assert.deepEqual([...new Set(html.match(/(?<=<)\w+/g))].sort(), ['br', 'code', 'hr', 'p', 'strong'], payload);
      }
    } finally {
      server.stop();
    }
  });

  it('is no element of a diagram', async () => {
    const server = await startServer();
    try {
      for (const payload of PAYLOADS) {
        const document = server.open(specWith(payload));
        const { svg } = await document.ask('lexlens/private/diagram', { stage: 'minimal', focus: [], input: '' });
        const elements = [...new Set(svg.match(/(?<=<)\w+/g))];
        assert.deepEqual(
          elements.filter((name) => !/^(svg|g|title|text|path|polygon|ellipse)$/.test(name)),
          [],
        );
      }
    } finally {
      server.stop();
    }
  });

  it('cannot act on a terminal, in any command or format', () => {
    const payload = PAYLOADS.at(-1);
    const name = `${payload}.l`;
    const cwd = folderWith({ [name]: specWith(payload), 'other.l': '%%\n', 'bad.l': `%${payload}\n%%\n` });
    for (const words of [
      ['check', '--hints', '.'],
      ['check', '--format', 'json', '.'],
      ['check', '--format', 'sarif', '.'],
      ['check', `missing${name}`],
      ['test', name],
      ['tokenize', name],
      ['tokenize', '--format', 'json', name],
      ['diff', 'other.l', name],
      ['diff', '--format', 'json', 'other.l', name],
      ...['dot', 'svg', 'json', 'ts'].map((format) => ['export', '--format', format, name]),
    ]) {
      const { stdout, stderr } = lexlens(words, { cwd, input: `${payload} x${payload}` });
      assert.match(stdout + stderr, /1b/, words.join(' '));
      assert.doesNotMatch(stdout + stderr, /[^\P{Cc}\n\t]|\u202e/u, words.join(' '));
    }
  });
});
