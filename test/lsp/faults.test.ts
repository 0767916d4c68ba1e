import assert from 'node:assert/strict';
import fc from 'fast-check';
import { LSPErrorCodes } from 'vscode-languageserver/node';
import { diagnose } from '../../server/src/checks/run';
import { SHARED_CHECKS } from '../../server/src/checks/shared';
import { finish } from '../../server/src/text/task';
import { analyze } from '../support/analyze';
import { edit, editedSpec } from '../support/edits';
import { at, FULL_CLIENT, range, startServer } from '../support/lsp';
import { everyRequest } from '../support/requests';
import { runs } from '../support/tools';

const CLIENT = { ...FULL_CLIENT, workspace: { configuration: true } };

const logOf = ({ heard }) =>
  heard.flatMap(({ method, params }) => (method === 'window/logMessage' ? params.message : [])).join('\n');

/** Every position in an answer must lie in the text and between two characters, and every range must run forwards. */
function assertInside(lines, answer) {
  if (typeof answer !== 'object' || answer === null) return;
  if (answer.oldText !== undefined) {
    // A comparison has places in two texts.
    for (const { old, now } of answer.differences) {
      assertInside(answer.oldText.split('\n'), old);
      assertInside(lines, now);
    }
    return;
  }
  const { line, character, start, end, startLine, endLine, data } = answer;
  if (character !== undefined) {
    assert.ok(line >= 0 && character >= 0 && character <= lines[line]?.length, `${line}:${character} is outside`);
    assert.doesNotMatch(lines[line].charAt(character), /[\udc00-\udfff]/, `${line}:${character} splits a character`);
  }
  if (end?.line !== undefined) assert.ok((end.line - start.line || end.character - start.character) >= 0);
  if (endLine !== undefined) assert.ok(startLine >= 0 && startLine < endLine && endLine < lines.length);
  for (let i = 0, token = at(0, 0), free = 0; i < data?.length; i += 5) {
    token = at(token.line + data[i], data[i + 1] + (data[i] === 0 ? token.character : 0));
    assert.ok(data[i] > 0 || token.character >= free, 'semantic tokens overlap');
    assertInside(lines, [token, at(token.line, (free = token.character + data[i + 2]))]);
  }
  for (const part of data ? [] : Object.values(answer)) assertInside(lines, part);
}

describe('every request', () => {
  let server;
  beforeEach(
    async () =>
      (server = await startServer({
        settings: { stateBudget: 2_000 },
        capabilities: CLIENT,
        initializationOptions: { views: true },
      })),
  );
  afterEach(() => server.stop());

  /** A refusal is an answer too. Any other error is a fault, and so is anything in the log. */
  async function askEverything(document, text, selection, choice) {
    const lines = text.split(/\r\n?|\n/);
    for (const [method, params] of everyRequest(selection, choice)) {
      try {
        assertInside(lines, await document.ask(method, params));
      } catch (error) {
        if (error.code !== LSPErrorCodes.RequestFailed) assert.fail(`${method}: ${error.message}\n${logOf(server)}`);
      }
    }
    assert.equal(logOf(server), '');
  }

  it('gets an answer inside the document, on mutated specs at random places', function () {
    this.timeout(runs(1).numRuns * 120_000);
    const share = fc.noBias(fc.nat(999));
    const visit = fc.record({
      edit,
      from: share,
      length: fc.constantFrom(0, 0, 1, 5, 60),
      choice: fc.noBias(fc.nat(23)),
    });
    return fc.assert(
      fc.asyncProperty(editedSpec, fc.array(visit, { minLength: 2, maxLength: 3 }), async (text, visits) => {
        const document = server.open('');
        try {
          for (const { edit: change, from, length, choice } of visits) {
            const chars = [...text];
            const start = Math.floor((from / 999) * chars.length);
            const [first, last] = [start, start + length].map((index) => {
              const lines = chars
                .slice(0, index)
                .join('')
                .split(/\r\n?|\n/);
              return at(lines.length - 1, lines.at(-1).length);
            });
            document.change(text);
            await askEverything(document, text, { start: first, end: last }, choice);
            text = change(text);
          }
        } finally {
          document.close();
        }
      }),
      runs(150),
    );
  });

  it('gets one for a place past the end', async () => {
    const text = 'D a\n%%\n{D} ;\n';
    for (const selection of [range(2, 99, 99), range(99, 0, 5)])
      await askEverything(server.open(text), text, selection, 0);
  });

  // Work that is quadratic in any of these would not end.
  for (const [name, text] of Object.entries({
    'a long line of operators': `%%\n${'é+'.repeat(30_000)} ;\n`,
    'a long line of names': `%x ${Array.from({ length: 100_000 }, (_, i) => `S${i}`).join(' ')}\n%%\n`,
    'a long run of blanks': `%%\na ${' '.repeat(1e6)};\n`,
    'deeply nested scopes': `%%\n${'<*>{\n'.repeat(20_000)}`,
    'a comment full of suppressions': `%%\n  /* ${'lexlens-ignore '.repeat(200_000)} */\na ;\n`,
  })) {
    it(`gets one on ${name}`, () => askEverything(server.open(text), text, range(1, 1, 1), 4));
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
