import assert from 'node:assert/strict';
import { at, range, startServer } from '../support/lsp';
import { urisAmong } from '../support/tools';

const GRAMMAR =
  '%{ /* %token FAKE */ %}\n%union { int n; }\n%token <n> NUMBER 300 "number"\n       IDENT\n%left PLUS\n%type <n> expr\n%%\nexpr: NUMBER ;\n';
const SCANNER =
  '%{\n#include "calc.tab.h"\n#define OWN 1\n%}\n%x STR\nDIGIT [0-9]\n%%\n{DIGIT}+ return NUMBER;\na return IDNT;\nb return OWN;\nc return PLUS;\nd return IDENT;\n';

describe('editor features over LSP', () => {
  const uriOf = urisAmong({
    'calc.y': GRAMMAR,
    'other.y': '%token X\n%%\n',
    'alone/spec.l': '%x DISTANT\n%%\n',
    'named/lexer.l': '',
    'named/parser.yy': `%define api.token.prefix {T_}\n${GRAMMAR}`,
  });
  let server, document;
  before(async () => {
    server = await startServer({ rootUri: uriOf('') });
    document = server.open(SCANNER, uriOf('scan.l'));
  });
  after(() => server.stop());
  const tokenHints = async (each) =>
    (await each.diagnostics()).filter(({ code }) => code === 'undeclared-token').map(({ message }) => message);

  it('navigates', async () => {
    const position = at(7, 2);
    assert.deepEqual((await document.ask('textDocument/definition', { position })).range, range(5, 0, 5));
    assert.deepEqual(
      (await document.ask('textDocument/references', { position, context: { includeDeclaration: false } })).map(
        (each) => each.range,
      ),
      [range(7, 1, 6)],
    );
    assert.deepEqual(
      (await document.ask('textDocument/documentHighlight', { position })).map(({ kind }) => kind),
      [3, 2],
    );
    assert.deepEqual(await document.ask('textDocument/prepareRename', { position }), range(7, 1, 6));
    await assert.rejects(document.ask('textDocument/rename', { position, newName: 'a b' }), /no valid name/);
  });

  it('finds symbols in open and in saved specs', async () => {
    const found = await server.request('workspace/symbol', { query: 'dit' });
    assert.deepEqual(
      found.map(({ name, location }) => [name, location.uri]),
      [
        ['DIGIT', uriOf('scan.l')],
        ['DISTANT', uriOf('alone/spec.l')],
      ],
    );
  });

  it("completes, finds and checks the grammar's tokens", async () => {
    assert.deepEqual(
      (await document.ask('textDocument/completion', { position: at(8, 9) })).map(({ label }) => label),
      ['NUMBER', 'IDENT', 'PLUS', 'OWN'],
    );
    assert.deepEqual(await document.ask('textDocument/definition', { position: at(7, 18) }), {
      uri: uriOf('calc.y'),
      range: range(2, 11, 17),
    });
    assert.deepEqual(await tokenHints(document), ['calc.y declares no token IDNT. Did you mean IDENT?']);
  });

  it('finds a grammar by name, with its prefix, in a half-typed file', async () => {
    const named = server.open('%%\na return T_PLUS;\nb return T_PLUSS;\nc { return ', uriOf('named/lexer.l'));
    assert.deepEqual(await tokenHints(named), ['parser.yy declares no token T_PLUSS. Did you mean T_PLUS?']);
    assert.equal((await named.ask('textDocument/completion', { position: at(3, 11) }))[0].label, 'T_NUMBER');
  });

  it('stays quiet without a grammar', async () =>
    assert.deepEqual(await tokenHints(server.open(SCANNER, uriOf('alone/scan.l'))), []));

  it("gives one note for another language's file", async () => {
    assert.deepEqual(
      (await server.open(';;; x\n(defun f (x)\n  (* x x))\n').diagnostics()).map(({ code, severity }) => [
        code,
        severity,
      ]),
      [['not-a-flex-file', 3]],
    );
  });

  it('gives a plain client only what it supports', async () => {
    const plain = await startServer({ capabilities: { workspace: { applyEdit: true } } });
    try {
      const spec = plain.open('%%\na* ;\n\n');
      const snippet = (await spec.ask('textDocument/completion', { position: at(2, 0) })).find(
        ({ label }) => label === 'string',
      );
      assert.deepEqual(
        [snippet.insertTextFormat, snippet.textEdit.newText.endsWith('return STRING;')],
        [undefined, true],
      );
      assert.deepEqual(
        (await spec.ask('textDocument/documentSymbol')).map(({ location }) => location.uri),
        [spec.uri],
      );
      assert.equal(plain.capabilities.renameProvider, true);

      const [fix] = await spec.ask('textDocument/codeAction', { range: range(1, 0, 0), context: { diagnostics: [] } });
      const [lens] = await spec.ask('textDocument/codeLens');
      for (const command of [fix, lens.command]) await plain.request('workspace/executeCommand', command);
      const texts = plain.heard
        .filter(({ method }) => method === 'workspace/applyEdit')
        .map(({ params }) => params.edit.changes[spec.uri][0].newText);
      assert.deepEqual(texts, ['a+', '  /* @test "" */\n']);
    } finally {
      plain.stop();
    }
  });
});
