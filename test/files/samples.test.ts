import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import iconv from 'iconv-lite';
import { startServer } from '../support/lsp';
import { folderWith, lexlens } from '../support/tools';

const SPEC = String.raw`%%
\xef\xbb\xbf|\xff\xfe  return MARK;
[a-z]+  return WORD;
\xe9  return LATIN;
[\x80-\xff]{2}  return PAIR;
\r\n  return CRLF;
\n  return LF;
\0  return NUL;
`;

describe('a sample is tokenized as its bytes', () => {
  let server, spec;
  before(async () => (spec = (server = await startServer()).open(SPEC)));
  after(() => server.stop());

  // The text is what an editor shows, and the tokens are given with their places in that text.
  for (const [form, saved, text, expected] of [
    ['UTF-8', 'aé\n', 'aé\n', 'WORD 0-1, PAIR 1-2, LF 2-3'],
    ['an emoji', '😀a', '😀a', 'PAIR 0-2, PAIR 0-2, WORD 2-3'],
    ['a byte-order mark', '\ufeffab', 'ab', 'MARK 0-0, WORD 0-2'],
    ['Latin-1', iconv.encode('aéb', 'latin1'), 'aéb', 'WORD 0-1, LATIN 1-2, WORD 2-3'],
    ['Latin-1 read as UTF-8', iconv.encode('é°\na', 'latin1'), '\ufffd\na', 'PAIR 0-1, LF 1-2, WORD 2-3'],
    ['GBK', iconv.encode('中a', 'gbk'), '中a', 'PAIR 0-1, WORD 1-2'],
    ['UTF-16', Buffer.from('\ufeffa\n', 'utf16le'), 'a\n', 'MARK 0-0, WORD 0-1, NUL 0-1, LF 1-2, NUL 1-2'],
    ['CRLF', 'a\r\nb', 'a\r\nb', 'WORD 0-1, CRLF 1-3, WORD 3-4'],
    ['mixed line ends shown as LF', 'a\r\nb\nc', 'a\nb\nc', 'WORD 0-1, CRLF 1-2, WORD 2-3, LF 3-4, WORD 4-5'],
    ['mixed line ends shown as CRLF', 'a\r\nb\nc', 'a\r\nb\r\nc', 'WORD 0-1, CRLF 1-3, WORD 3-4, LF 5-6, WORD 6-7'],
  ]) {
    it(`with ${form}`, async () => {
      const cwd = folderWith({ 'spec.l': SPEC, sample: saved });
      const sampleUri = pathToFileURL(join(cwd, 'sample')).href;
      const { tokens } = await spec.ask('lexlens/private/sample', { input: text, sampleUri, from: 0, to: 99 });
      assert.equal(tokens.map(({ name, from, to }) => `${name} ${from}-${to}`).join(', '), expected);

      const printed = JSON.parse(lexlens(['tokenize', '--format', 'json', 'spec.l', 'sample'], { cwd }).stdout);
      assert.deepEqual(
        printed.tokens.map(({ name }) => name),
        tokens.map(({ name }) => name),
      );
    });
  }
});

describe('the file of a @test', () => {
  let server, top;
  before(async () => {
    top = folderWith({
      'secret.txt': 'secret',
      'project/shared.txt': 'shared',
      'project/lex/own.txt': 'own',
      'project-2/near.txt': 'secret',
      'loose/own.txt': 'own',
    });
    symlinkSync(join(top, 'secret.txt'), join(top, 'project/lex/link.txt'));
    symlinkSync(top, join(top, 'project/lex/up'));
    symlinkSync('own.txt', join(top, 'project/lex/alias.txt'));
    execFileSync('mkfifo', [join(top, 'project/lex/pipe')]);
    server = await startServer({ rootUri: pathToFileURL(join(top, 'project')).href });
  });
  after(() => server.stop());

  /** What the editor shows of the file: its tokens, or the reason why there are none. */
  async function shown(path, uri = pathToFileURL(join(top, 'project/lex/spec.l')).href) {
    const document = server.open(`%%\n  /* @test file ${JSON.stringify(path)} */\n[a-z]+ return WORD;\n.|\\n ;\n`, uri);
    const line = { start: { line: 1, character: 0 }, end: { line: 1, character: 999 } };
    const hints = await document.ask('textDocument/inlayHint', { range: line });
    const messages = (await document.diagnostics()).map(({ message }) => message);
    document.close();
    return [...hints.flatMap(({ label }) => label.map(({ value }) => value)), ...messages].join('');
  }

  it("is read in the spec's folder and in the workspace", async () => {
    assert.equal(await shown('own.txt'), '→ WORD("own")');
    assert.equal(await shown('alias.txt'), '→ WORD("own")');
    assert.equal(await shown('../shared.txt'), '→ WORD("shared")');
    assert.equal(await shown('own.txt', pathToFileURL(join(top, 'loose/spec.l')).href), '→ WORD("own")');
  });

  it('is not read elsewhere, by any way', async () => {
    for (const path of [
      '../../secret.txt',
      join(top, 'secret.txt'),
      'link.txt',
      'up/secret.txt',
      '../../project-2/near.txt',
    ])
      assert.match(await shown(path), /^Cannot read the sample .*outside the workspace/, path);
    assert.match(await shown('own.txt', 'untitled:new'), /^Cannot read the sample .*no folder to look in/);
  });

  it('does not tell whether a file exists elsewhere', async () =>
    assert.match(await shown('../../none.txt'), /outside the workspace/));

  it('must be a regular file', async () => {
    assert.match(await shown('pipe'), /not a regular file/);
    assert.match(await shown('.'), /it is a folder/);
    assert.match(await shown('none.txt'), /no such file/);
  });

  it('is confined on the command line too', () => {
    const input = '%%\n  /* @test file "../secret.txt" => A */\n.+ return B;\n';
    const { stdout, status } = lexlens(['test', '-'], { cwd: join(top, 'project'), input });
    assert.match(stdout, /outside the workspace/);
    assert.equal(status, 1);
  });
});
