import assert from 'node:assert/strict';
import iconv from 'iconv-lite';
import { encodingOfDocument } from '../../server/src/host/encodings';
import { codecNamed } from '../../server/src/host/web/codecs';
import { at, FULL_CLIENT, startServer } from '../support/lsp';

const ROOT = 'memory://box/my%20work';
const LINK = Symbol('link');

describe('files that only the editor can read', () => {
  let server, disk;
  afterEach(() => server.stop());
  const uriOf = (name) => `${ROOT}/${name}`;
  const codes = async (document) => (await document.diagnostics()).map(({ code }) => code);
  const open = (name, languageId?) => server.open(disk[name], uriOf(name), languageId);

  /** Like a remote repository, it answers late and lists nothing above the workspace. */
  async function start(files, capabilities = FULL_CLIENT) {
    disk = { ...files };
    const late = (answer) => async (params) => {
      await new Promise((resume) => setTimeout(resume, 5));
      return `${params.uri}/`.startsWith(`${ROOT}/`) ? answer(params.uri.slice(ROOT.length + 1), params) : null;
    };
    const answers = {
      'lexlens/private/readFolder': late((folder) => {
        const inside = Object.keys(disk).filter((path) => !folder || path.startsWith(`${folder}/`));
        const entries = inside.map((path) => {
          const [name, ...rest] = path.slice(folder && folder.length + 1).split('/');
          return { name, kind: rest.length > 0 ? 'folder' : 'file', linked: rest.length === 0 && disk[path] === LINK };
        });
        return entries.length > 0 ? entries : null;
      }),
      'lexlens/private/readFile': late((path) => {
        const bytes = disk[path] === LINK ? 'secret' : disk[path];
        return bytes === undefined ? null : { stamp: bytes, size: bytes.length, bytes };
      }),
      'lexlens/private/writeFile': late((path, { bytes }) => ((disk[path] = bytes), null)),
    };
    server = await startServer({ capabilities, answers, rootUri: ROOT, initializationOptions: { editorFiles: true } });
  }

  const PROJECT = {
    '.lexlens.json': '{ "levels": { "default-rule": "off" }, "includePaths": ["inc"] }',
    'inc/outer.h': '#include "inner.h"\n',
    'inc/inner.h': '#define GIVE return WORD\n',
    'src/spec.y': '%token WORD\n%%\ns: WORD;\n',
    'src/in.txt': 'word',
    'src/spec.l': '%{\n#include "outer.h"\n%}\n%%\n  /* @test file "in.txt" => WORD */\n[a-z]+ GIVE;\n0 return WORD;\n',
  };

  it('are all there for the first answer: settings, nested headers, the grammar and a sample', async () => {
    await start(PROJECT);
    const document = open('src/spec.l');
    const [found, { tokens }, target] = await Promise.all([
      codes(document),
      document.ask('lexlens/tokenize', { input: 'a' }),
      document.ask('textDocument/definition', { position: at(6, 10) }),
    ]);
    assert.deepEqual([found, tokens[0].name, tokens[0].uncertain], [[], 'WORD', undefined]);
    assert.equal([target].flat()[0].uri, uriOf('src/spec.y'));
    assert.deepEqual(
      server.heard.filter(({ method }) => method.startsWith('window/')),
      [],
    );
  });

  it('never cause a passing error for a client that is pushed to', async () => {
    const spec = '%%\n%int\n%include names.inc\n%%\n{NAME} { return 1; }\n"if" { return 2; }\n[^] { }\n';
    await start({ 'a.jflex': spec, 'names.inc': 'NAME = [a-z]+\n' }, {});
    open('a.jflex', 'jflex');
    const { diagnostics } = await server.next('textDocument/publishDiagnostics');
    assert.deepEqual(
      diagnostics.map(({ code }) => code),
      ['unreachable-rule'],
    );
  });

  it('are read again when they change', async () => {
    await start(PROJECT);
    const document = open('src/spec.l');
    assert.deepEqual(await codes(document), []);
    disk['src/in.txt'] = 'two words';
    server.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: uriOf('src/in.txt'), type: 2 }] });
    let found;
    do found = await codes(document);
    while (found.length === 0);
    assert.deepEqual(found, ['test-failed']);
  });

  it('are kept from a spec if they lie behind a link or outside the workspace', async () => {
    const tests = ['link.txt', '../../other.txt'].map((path) => `  /* @test file "${path}" */\n`).join('');
    await start({ 'a.l': `%%\n${tests}.|\\n ;\n`, 'link.txt': LINK });
    const messages = (await open('a.l').diagnostics()).map(({ message }) => message);
    assert.deepEqual(
      messages.map((each) => /outside the workspace/.test(each)),
      [true, true],
    );
  });

  it('are analysed while closed, and found as symbols', async () => {
    await start({ 'deep/er/a.l': 'LETTER [a-z]\n%%\n{LETTER}+ ;\nif ;\n.|\\n ;\n' });
    const { items } = await server.request('workspace/diagnostic', { previousResultIds: [] });
    assert.deepEqual(
      items.map(({ uri, items }) => [uri, items[0].code]),
      [[uriOf('deep/er/a.l'), 'unreachable-rule']],
    );
    assert.equal((await server.request('workspace/symbol', { query: 'let' }))[0].name, 'LETTER');
  });

  it('can be saved without a byte-order mark', async () => {
    await start({ 'a.l': '\xef\xbb\xbf%%\n.|\\n ;\n' });
    const document = server.open('%%\n.|\\n ;\n', uriOf('a.l'));
    assert.deepEqual(await codes(document), ['byte-order-mark']);
    await server.request('workspace/executeCommand', {
      command: 'lexlens.private.saveAsUtf8',
      arguments: [document.uri],
    });
    assert.deepEqual([disk['a.l'], await codes(document)], ['%%\n.|\\n ;\n', []]);
  });
});

describe("a browser's encodings", () => {
  for (const [name, text] of Object.entries({
    'windows-1252': 'größe',
    gbk: '词法分析',
    shiftjis: '字句かな',
    'koi8-r': 'слово',
  }))
    it(`give back the bytes of a file in ${name}`, () => {
      const saved = iconv.encode(text, name).toString('latin1');
      assert.equal(encodingOfDocument({ codecNamed }, text, saved).codec.encode(text), saved);
    });
});
