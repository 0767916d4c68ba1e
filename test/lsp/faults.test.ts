import assert from 'node:assert/strict';
import fc from 'fast-check';
import { diagnose } from '../../server/src/checks/run';
import { SHARED_CHECKS } from '../../server/src/checks/shared';
import { finish } from '../../server/src/text/task';
import { analyze } from '../support/analyze';
import { askEverything, logOf, startViewServer, visit } from '../support/answers';
import { edit, edited, editedSpec } from '../support/edits';
import { JFLEX_CASES, jflexEdit } from '../support/jflex-specs';
import { at, range, startServer } from '../support/lsp';
import { runs } from '../support/tools';

const editedJflex = edited(fc.constantFrom(...JFLEX_CASES.map(({ text }) => text)), jflexEdit);

describe('every request', () => {
  let server;
  beforeEach(async () => (server = await startViewServer()));
  afterEach(() => server.stop());

  async function askOnce(text, selection, choice) {
    const document = server.open(text);
    await askEverything(server, document, { [document.uri]: text }, selection, choice);
    document.close();
  }

  for (const [languageId, specs, edits, count] of [
    ['lex', editedSpec, edit, 150],
    ['jflex', editedJflex, jflexEdit, 60],
  ])
    it(`gets an answer inside the document, on mutated ${languageId} specs at random places`, function () {
      this.timeout(runs(1).numRuns * 120_000);
      const steps = fc.array(fc.tuple(visit, edits), { minLength: 2, maxLength: 3 });
      return fc.assert(
        fc.asyncProperty(specs, steps, async (text, visits) => {
          const document = server.open('', undefined, languageId);
          try {
            for (const [{ selectionIn, choice }, change] of visits) {
              document.change(text);
              await askEverything(server, document, { [document.uri]: text }, selectionIn(text), choice);
              text = change(text);
            }
          } finally {
            document.close();
          }
        }),
        runs(count),
      );
    });

  it('gets one for a place past the end', async () => {
    const text = 'D a\n%%\n{D} ;\n';
    for (const selection of [range(2, 99, 99), range(99, 0, 5)]) await askOnce(text, selection, 0);
  });

  // Work that is quadratic in any of these would not end.
  for (const [name, text] of Object.entries({
    'a long line of operators': `%%\n${'é+'.repeat(30_000)} ;\n`,
    'a long line of names': `%x ${Array.from({ length: 100_000 }, (_, i) => `S${i}`).join(' ')}\n%%\n`,
    'a long run of blanks': `%%\na ${' '.repeat(1e6)};\n`,
    'deeply nested scopes': `%%\n${'<*>{\n'.repeat(20_000)}`,
    'a comment full of suppressions': `%%\n  /* ${'lexlens-ignore '.repeat(200_000)} */\na ;\n`,
  })) {
    it(`gets one on ${name}`, () => askOnce(text, range(1, 1, 1), 4));
  }

  // A reader that recurses on these would overflow the stack. The cursor is at the ‸.
  const [DEEP, CODE] = [10_000, 'struct s { struct s *p; } v; int f(int a);'];
  for (const [name, [code, action]] of Object.entries({
    'deeply nested calls': [CODE, `${'f('.repeat(DEEP)}v‸${')'.repeat(DEEP)};`],
    'deeply nested blocks': [CODE, `${'{ int a; '.repeat(DEEP)}v‸;${'}'.repeat(DEEP)}`],
    'a long chain of members': [CODE, `v.p${'->p'.repeat(DEEP)}‸;`],
    'deeply nested records': [`${'struct s { '.repeat(DEEP)}int a;${'} v;'.repeat(DEEP)}`, 'v.v‸;'],
    'a deeply nested declarator': [`int ${'(*'.repeat(DEEP)}v${')'.repeat(DEEP)};`, 'v‸;'],
    'types that are made of each other': [
      'typedef a b; typedef b a; struct c : d {}; struct d : c { a x; } v;',
      'v.x.y‸;',
    ],
  })) {
    const column = action.indexOf('‸') + 2;
    const text = `%{ ${code}\n%}\n%%\na ${action.replace('‸', '')}\n`;
    it(`gets one on ${name}`, () => askOnce(text, range(3, column, column), 8));
  }
});

describe('a failure', () => {
  it('of one check is reported, and the others still find what they find', () => {
    const { analysis, settings, diagnostics } = analyze('%%\n[a-z]* return ID;\n"if" return IF;\n');
    const failures = [];
    const broken = { ...SHARED_CHECKS, 'nullable-pattern': () => assert.fail('broken') };
    const found = finish(diagnose(analysis, settings, (code, error) => failures.push([code, error.message]), broken));
    assert.deepEqual(failures, [['nullable-pattern', 'broken']]);
    assert.deepEqual(
      diagnostics.map(({ code }) => code),
      ['default-rule', 'nullable-pattern', 'unreachable-rule'],
    );
    assert.deepEqual(
      found.map(({ code }) => code),
      ['default-rule', 'unreachable-rule'],
    );
  });

  it('of one request is logged, and the next is answered', async () => {
    const server = await startServer();
    try {
      const document = server.open('%%\n.|\\n ;\n');
      await assert.rejects(document.ask('textDocument/hover', { position: null }), /hover failed/);
      assert.match(logOf(server), /^hover failed: TypeError/);
      assert.ok(await document.ask('textDocument/hover', { position: at(1, 0) }));
    } finally {
      server.stop();
    }
  });
});
