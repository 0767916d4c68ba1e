import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import iconv from 'iconv-lite';
import { sourceOfFile } from '../../server/src/host/encodings';
import { analyze } from '../support/analyze';
import { compiledTokens, PRELUDE, runFlex } from '../support/flex';
import { host } from '../support/host';
import { at, range, startServer } from '../support/lsp';
import { describeWith, fixtures, folderWith, lexlens, ROOT } from '../support/tools';

const withMark = (text, encoding = 'utf8') => iconv.encode(text, encoding, { addBOM: true });
const findings = (saved) => {
  const { diagnostics, source } = analyze(sourceOfFile(host, Buffer.from(saved).toString('latin1')));
  return diagnostics.map(({ code, span, message }) => ({ code, message, start: source.positionAt(span.start) }));
};
const CLEAN = [
  ...[
    ...fixtures('mistakes').filter(({ name }) => name !== 'too-big.l'),
    { path: join(ROOT, 'examples/mistakes.l') },
  ].map(({ path }) => readFileSync(path, 'utf8')),
  '%%\n  /* @test "a" => B */\n[a-z]+  return A;\n',
  '%option yylineno\n%%\n.  return A;\n',
];

describe('a spec as people save it', () => {
  for (const [form, save] of Object.entries({
    CRLF: (text) => text.replaceAll('\n', '\r\n'),
    'mixed line ends': (text) => text.replace(/\n(.*\n)?/g, '\r\n$1'),
  })) {
    it(`gets the same findings with ${form}`, () => {
      for (const text of CLEAN) assert.deepEqual(findings(save(text)), findings(text));
    });
  }

  for (const [form, code, save] of [
    ['a byte-order mark', 'byte-order-mark', withMark],
    ['UTF-16', 'utf16-file', (text) => withMark(text, 'utf16-le')],
    ['big-endian UTF-16', 'utf16-file', (text) => withMark(text, 'utf16-be')],
    ['UTF-16 without a mark', 'utf16-file', (text) => iconv.encode(text, 'utf16-le')],
  ]) {
    it(`gets one more error, and else the same findings, with ${form}`, () => {
      for (const text of CLEAN) {
        const found = findings(save(text));
        assert.deepEqual(
          found.filter((each) => each.code !== code),
          findings(text),
        );
        assert.equal(found.length, findings(text).length + 1);
      }
    });
  }

  it('gets one more error, and else the same findings, without its last line end', () => {
    const endingInARule = CLEAN.filter(
      (text) => text.split('%%').length === 2 && analyze(text).spec.problems.length === 0,
    );
    assert.ok(endingInARule.length > 20);
    for (const text of endingInARule) {
      const found = findings(text.slice(0, -1));
      assert.deepEqual(
        found.filter(({ code }) => code !== 'missing-final-newline'),
        findings(text),
      );
    }
    assert.deepEqual(
      findings('%%\n.|\\n ;').map(({ code }) => code),
      ['missing-final-newline'],
    );
  });

  it('loses its byte-order mark to check --fix, and nothing else', () => {
    const text = '/* é */\r\n%%\r\n.|\\n ;\r\n';
    const cwd = folderWith({ 'spec.l': withMark(text) });
    assert.equal(lexlens(['check', '--fix', 'spec.l'], { cwd }).status, 0);
    assert.equal(readFileSync(join(cwd, 'spec.l'), 'utf8'), text);
  });

  it('is not rewritten if it is damaged UTF-16', () => {
    const saved = Buffer.concat([withMark('%%\na* ;\n', 'utf16-le'), Buffer.from('x')]);
    const cwd = folderWith({ 'spec.l': saved });
    assert.match(lexlens(['check', '--fix', 'spec.l'], { cwd }).stderr, /not valid UTF-16/);
    assert.deepEqual(readFileSync(join(cwd, 'spec.l')), saved);
  });
});

describeWith(['flex', 'cc'], 'encodings, against flex', () => {
  it('refuses the forms that get an error', () => {
    const text = '%%\n.|\\n ;\n';
    const forms = [text, withMark(text), withMark(text, 'utf16-le'), text.slice(0, -1)];
    assert.deepEqual(
      forms.map((saved) => runFlex(saved).accepted),
      [true, false, false, false],
    );
  });

  // The second byte of 皘 in GBK is a |, and that of 癨 a backslash.
  for (const [encoding, word, others] of [
    ['latin1', 'é', 'üñ'],
    ['utf8', 'é', 'ü😀'],
    ['gbk', '中文', '皘字'],
  ]) {
    it(`cuts ${encoding} as the compiled scanner does`, () => {
      const rules = [`${word}+`, `[${others}]`, `x${others}y`].map(
        (each, i) => `${each}\t{ SAVE; return ${i + 1}; }\r\n`,
      );
      const spec = iconv.encode(`${PRELUDE}%%\r\n${rules.join('')}`, encoding);
      const input = iconv.encode(`${word}${word} ${others}\r\nx${others}y`, encoding);
      const { stdout } = lexlens(['tokenize', '--format', 'json', 'spec.l'], {
        cwd: folderWith({ 'spec.l': spec }),
        input,
      });
      const ours = JSON.parse(stdout).tokens.map(
        ({ rule, offset, length }) => `${rule ?? -1}:${input.toString('latin1', offset, offset + length)}`,
      );
      assert.deepEqual([ours], compiledTokens(spec, [input]));
    });
  }
});

describe('a spec in an editor', () => {
  let server;
  before(async () => (server = await startServer()));
  after(() => server.stop());

  /** Opens a saved file as an editor would that decodes it this way. */
  function open(saved, encoding) {
    const path = join(folderWith({ 'spec.l': saved }), 'spec.l');
    return { path, ...server.open(iconv.decode(saved, encoding), pathToFileURL(path).href) };
  }
  const placed = async (document) => (await document.diagnostics()).map((each) => [each.code, each.range]);
  const CLASS = '%%\n[éü] ;\n.|\\n ;\n';

  it('calls a letter multibyte only if the file has several bytes for it', async () => {
    assert.deepEqual(await placed(open(iconv.encode(CLASS, 'latin1'), 'latin1')), []);
    assert.deepEqual(await placed(open(iconv.encode(CLASS, 'latin1'), 'utf8')), []);
    assert.deepEqual(await placed(open(iconv.encode(CLASS.replace('éü', 'яж'), 'win1251'), 'win1251')), []);
    assert.deepEqual(await placed(open(Buffer.from(CLASS), 'utf8')), [['multibyte-character', range(1, 0, 4)]]);
    assert.deepEqual(await placed(open(iconv.encode(CLASS.replace('éü', '中文'), 'gbk'), 'gbk')), [
      ['multibyte-character', range(1, 0, 4)],
    ]);
  });

  it('keeps the encoding for letters typed since the last save', async () => {
    const document = open(iconv.encode(CLASS, 'latin1'), 'latin1');
    document.change('ñ', range(1, 1, 1));
    assert.deepEqual(await placed(document), []);
  });

  for (const [encoding, letters] of [
    ['utf8', 'é😀'],
    ['latin1', 'éüñ'],
    ['gbk', '中文字'],
  ]) {
    it(`has its ranges right beside ${letters} in ${encoding}`, async () => {
      const document = open(iconv.encode(`D\ta\r\n%%\r\n"${letters}"{D}(\t;\r\n`, encoding), encoding);
      assert.deepEqual(await placed(document), [['unbalanced-parenthesis', range(2, 8, 9)]]);
      const { changes } = await document.ask('textDocument/rename', { position: at(2, 6), newName: 'E' });
      assert.deepEqual(
        changes[document.uri].map((edit) => edit.range),
        [range(0, 0, 1), range(2, 6, 7)],
      );
    });
  }

  it('marks a whole character when the mistake is one of its bytes', async () => {
    const document = server.open('%x A😀\n%%\n<*>.|\\n ;\n');
    assert.deepEqual((await placed(document)).at(-1), ['invalid-condition-list', range(0, 4, 6)]);
  });

  for (const [encoding, code, title] of [
    ['utf8', 'byte-order-mark', 'Save without the byte-order mark'],
    ['utf16-le', 'utf16-file', 'Save as UTF-8'],
  ]) {
    it(`gets ${code} from the saved file, with a fix`, async () => {
      const text = '/* é😀 */\r\n%%\r\n.|\\n ;\r\n';
      const document = open(withMark(text, encoding), encoding);
      assert.deepEqual(await placed(document), [[code, range(0, 0, 9)]]);
      const actions = await document.ask('textDocument/codeAction', {
        range: range(0, 0, 0),
        context: { diagnostics: [] },
      });
      assert.deepEqual(
        actions.map((each) => each.title),
        [title],
      );
      await server.request('workspace/executeCommand', actions[0].command);
      assert.equal(readFileSync(document.path, 'utf8'), text);
      assert.deepEqual(await placed(document), []);
    });
  }

  it('has a byte-order mark in its text edited away', async () => {
    const document = server.open('\ufeff%%\n.|\\n ;\n');
    const [{ edit }] = await document.ask('textDocument/codeAction', {
      range: range(0, 0, 0),
      context: { diagnostics: [] },
    });
    assert.deepEqual(edit.changes[document.uri], [{ range: range(0, 0, 1), newText: '' }]);
  });
});
