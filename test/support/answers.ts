// What must hold of the server's answers, however damaged the files are.
import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { LSPErrorCodes } from 'vscode-languageserver/node';
import { at, FULL_CLIENT, startServer } from './lsp';
import { CHOICES, everyRequest } from './requests';

const linesOf = (text) => text.split(/\r\n?|\n/);

export const startViewServer = () =>
  startServer({
    settings: { stateBudget: 2_000 },
    capabilities: { ...FULL_CLIENT, workspace: { configuration: true } },
    initializationOptions: { views: true },
  });

export const logOf = ({ heard }) =>
  heard.flatMap(({ method, params }) => (method === 'window/logMessage' ? params.message : [])).join('\n');

/** A selection in whatever text it is given, and a choice among the variants of the requests. */
export const visit = fc
  .record({
    from: fc.noBias(fc.nat(999)),
    length: fc.constantFrom(0, 0, 1, 5, 60),
    choice: fc.noBias(fc.nat(CHOICES - 1)),
  })
  .map(({ from, length, choice }) => ({
    choice,
    selectionIn(text) {
      const chars = [...text];
      const first = Math.floor((from / 999) * chars.length);
      const [start, end] = [first, first + length].map((index) => {
        const lines = linesOf(chars.slice(0, index).join(''));
        return at(lines.length - 1, lines.at(-1).length);
      });
      return { start, end };
    },
  }));

/**
 * Every position must lie in its file and between two characters, and every range must run forwards. `files` has the lines
 * by URI, and `lines` those of a position that names no file.
 */
function assertInside(files, lines, answer) {
  if (typeof answer !== 'object' || answer === null) return;
  if (answer.oldText !== undefined) {
    // A comparison has places in two texts.
    for (const { old, now } of answer.differences) {
      assertInside(files, linesOf(answer.oldText), old);
      assertInside(files, lines, now);
    }
    return;
  }
  const { line, character, start, end, startLine, endLine, data, uri, path, changes } = answer;
  for (const [changed, edits] of Object.entries(changes ?? {})) assertInside(files, lines, { uri: changed, edits });
  const named = uri ?? (path && pathToFileURL(path).href);
  if (named) assert.ok((lines = files[named]), `${named} is none of the files`);
  if (character !== undefined) {
    assert.ok(line >= 0 && character >= 0 && character <= lines[line]?.length, `${line}:${character} is outside`);
    assert.doesNotMatch(lines[line].charAt(character), /[\udc00-\udfff]/, `${line}:${character} splits a character`);
  }
  if (end?.line !== undefined) assert.ok((end.line - start.line || end.character - start.character) >= 0);
  if (endLine !== undefined) assert.ok(startLine >= 0 && startLine < endLine && endLine < lines.length);
  for (let i = 0, token = at(0, 0), free = 0; i < data?.length; i += 5) {
    token = at(token.line + data[i], data[i + 1] + (data[i] === 0 ? token.character : 0));
    assert.ok(data[i] > 0 || token.character >= free, 'semantic tokens overlap');
    assertInside(files, lines, [token, at(token.line, (free = token.character + data[i + 2]))]);
  }
  for (const part of data || changes ? [] : Object.values(answer)) assertInside(files, lines, part);
}

/**
 * A refusal is an answer too. Any other error is a fault, and so is anything in the log. `texts` has every file that an
 * answer may name, by URI. The result has the answers by method.
 */
export async function askEverything(server, document, texts, selection, choice, isWanted = () => true) {
  const files = Object.fromEntries(Object.entries(texts).map(([uri, text]) => [uri, linesOf(text)]));
  const requests = everyRequest(selection, choice).filter(([method]) => isWanted(method));
  const answers = {};
  for (const [method, params] of requests) {
    try {
      assertInside(files, files[document.uri], (answers[method] = await document.ask(method, params)));
    } catch (error) {
      if (error.code !== LSPErrorCodes.RequestFailed) assert.fail(`${method}: ${error.message}\n${logOf(server)}`);
    }
    for (const { command } of method.endsWith('codeAction') ? (answers[method] ?? []) : [])
      if (command?.command === 'lexlens.private.replay')
        requests.push(['lexlens/private/replay', command.arguments[1]]);
  }
  assert.equal(logOf(server), '');
  return answers;
}
