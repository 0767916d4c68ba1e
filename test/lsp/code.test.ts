import assert from 'node:assert/strict';
import { at, range, startServer } from '../support/lsp';
import { urisAmong } from '../support/tools';

const SCANNER = '%{\n#include <lib.h>\n%}\n%%\na  { note(1, 2); return NUM; }\nb  { int note; note++; }\n';

describe('help inside code over LSP', () => {
  const uriOf = urisAmong({
    'include/lib.h': '/* é */ void note(int line);\nvoid note(int line, int column);\n',
    'scan.y': '%token NUM "number"\n%%\ne: "number";\n',
    'Main.jflex': '%%\n%int\n%include members.inc\n%%\na { return next(); }\n',
    'members.inc': '%{\n  int next() { return 1; }\n%}\n',
  });
  let server, document;
  before(async () => {
    server = await startServer({ rootUri: uriOf('') });
    document = server.open(SCANNER, uriOf('scan.l'));
  });
  after(() => server.stop());
  const ask = (what, position, context?) => document.ask(`textDocument/${what}`, { position, context });

  it('leads into headers, grammars and included files', async () => {
    const uri = uriOf('include/lib.h');
    assert.deepEqual(await ask('definition', at(4, 6)), [
      { uri, range: range(0, 13, 17) },
      { uri, range: range(1, 5, 9) },
    ]);
    assert.equal((await ask('definition', at(1, 12))).uri, uri);
    assert.deepEqual(await ask('references', at(4, 25), { includeDeclaration: false }), [
      { uri: document.uri, range: range(4, 24, 27) },
      { uri: uriOf('scan.y'), range: range(2, 3, 11) },
    ]);
    const java = server.open(
      '%%\n%int\n%include members.inc\n%%\na { return next(); }\n',
      uriOf('Main.jflex'),
      'jflex',
    );
    assert.deepEqual(await java.ask('textDocument/definition', { position: at(4, 12) }), {
      uri: uriOf('members.inc'),
      range: range(1, 6, 10),
    });
  });

  it('highlights and describes a local', async () => {
    assert.deepEqual(await ask('documentHighlight', at(5, 16)), [
      { range: range(5, 9, 13), kind: 3 },
      { range: range(5, 15, 19), kind: 2 },
    ]);
    assert.equal((await ask('hover', at(5, 16))).contents.value, '```cpp\nint note\n```\nLocal, on line 6');
  });

  it('opens no list that would take keys from the typist', async () => {
    const typed = { triggerKind: 2, triggerCharacter: ',', isRetrigger: false };
    assert.deepEqual(await ask('completion', at(4, 12), typed), []);
    assert.ok((await ask('completion', at(4, 12), { triggerKind: 1 })).some(({ label }) => label === 'note'));
    const { signatures, activeParameter } = await ask('signatureHelp', at(4, 12), typed);
    assert.deepEqual([signatures.map(({ label }) => label), activeParameter], [['void note(int line, int column)'], 1]);
    assert.equal((await ask('signatureHelp', at(4, 12), { triggerKind: 1, isRetrigger: false })).signatures.length, 2);
  });
});
