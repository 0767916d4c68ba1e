import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as oniguruma from 'vscode-oniguruma';
import * as textmate from 'vscode-textmate';
import { dedent } from './analyze';
import { ROOT } from './tools';

const FILES = {
  'source.lex': 'syntaxes/lex.tmLanguage.json',
  'source.jflex': 'syntaxes/jflex.tmLanguage.json',
  'source.java': 'node_modules/tm-grammars/grammars/java.json',
  'source.cpp': 'node_modules/tm-grammars/grammars/cpp.json',
  'source.cpp.embedded.macro': 'node_modules/tm-grammars/grammars/cpp-macro.json',
};

/** Loads a grammar before the tests of a suite, and gives the means to check its scopes. */
export function withGrammar(scopeName) {
  let grammar;
  before(async () => {
    await oniguruma.loadWASM(readFileSync(join(ROOT, 'node_modules/vscode-oniguruma/release/onig.wasm')));
    const registry = new textmate.Registry({
      onigLib: Promise.resolve({
        createOnigScanner: (sources) => new oniguruma.OnigScanner(sources),
        createOnigString: (text) => new oniguruma.OnigString(text),
      }),
      loadGrammar: async (scope) => (FILES[scope] ? JSON.parse(readFileSync(join(ROOT, FILES[scope]), 'utf8')) : null),
    });
    grammar = await registry.loadGrammar(scopeName);
  });

  /** Each pair is a text and a scope that its first character must have; `!scope` is one it must not have. */
  return function expectScopes(text, pairs) {
    const source = dedent(text);
    let state = textmate.INITIAL;
    const scopes = source.split('\n').flatMap((line) => {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      state = ruleStack;
      return Array.from({ length: line.length + 1 }, (_, i) =>
        tokens.findLast(({ startIndex }) => startIndex <= i).scopes.join(' '),
      );
    });
    for (const [part, scope] of pairs) {
      const found = scopes[source.indexOf(part)];
      assert.equal(found.includes(scope.replace('!', '')), !scope.startsWith('!'), `${part} has ${found}`);
    }
  };
}
