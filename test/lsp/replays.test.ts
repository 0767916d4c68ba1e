import assert from 'node:assert/strict';
import { BYTEWISE, presetOf } from '../../server/src/features/presets';
import { UTF8 } from '../../server/src/text/codec';
import { range, startServer } from '../support/lsp';

describe('a preset for Test input', () => {
  it('is plain text unless an editor would change it', () => {
    for (const input of ['', 'é\n', 'a\r\nb\r\n']) assert.deepEqual(presetOf(UTF8.encode(input)), { input });
    for (const bytes of ['\0', '\r', 'a\r\nb\n', '\xff', UTF8.encode('\ufeff'), UTF8.encode('␀\0')]) {
      const { input, bytewise } = presetOf(bytes);
      assert.deepEqual([bytewise, BYTEWISE.encode(input), /[\0\r]/.test(input)], [true, bytes, false]);
    }
  });
});

describe('replays over LSP', () => {
  const SPEC = '%x C\n%%\n\\xff\\0\\r { BEGIN(C); return OPEN; }\n<C><<EOF>> { puts("open"); }\n<*>.|\\n ;\n';
  let server;
  afterEach(() => server.stop());

  async function offered(initializationOptions, triggerKind) {
    server = await startServer({ initializationOptions });
    const document = server.open(SPEC);
    const context = { diagnostics: [], triggerKind };
    const actions = await document.ask('textDocument/codeAction', { range: range(3, 4, 4), context });
    return { document, replays: actions.filter(({ title }) => title.startsWith('Replay')) };
  }

  it('lead to a sample that is scanned as the same bytes', async () => {
    const { document, replays } = await offered({ views: true }, 1);
    assert.equal(replays[0].title, 'Replay "\\xff\\x00\\r" in Test input');
    const key = replays[0].command.arguments[1];
    const preset = await document.ask('lexlens/private/replay', key);
    const { tokens } = await document.ask('lexlens/private/sample', { ...preset, from: 0, to: 9 });
    assert.deepEqual([tokens[0].name, tokens[0].from, tokens[0].to], ['OPEN', 0, 3]);
    document.change('%%\n');
    await assert.rejects(document.ask('lexlens/private/replay', key), /has changed/);
  });

  it('are offered without their input when the editor asks by itself', async () =>
    assert.equal((await offered({ views: true }, 2)).replays[0].title, 'Replay endless-eof of C in Test input'));

  it('are not offered to an editor without Test input', async () =>
    assert.deepEqual((await offered({}, 1)).replays, []));
});
