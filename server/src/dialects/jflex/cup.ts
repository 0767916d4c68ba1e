// A CUP grammar has Java's comments and strings, so it is read from Java's tokens. Its own code stands in `{: … :}`.

import { lex, type Lexeme } from '../../actions/tokens';
import type { Grammar } from '../../spec/grammar';
import { type Range, Source } from '../../text/source';

export function readCup(source: Source, name: string, path: string): Grammar {
  const all = lex({ text: source.bytes }).tokens;
  const wordsInCode = new Set<string>();
  const statements: Lexeme[][] = [[]];
  for (let at = 0, inCode = false; at < all.length; at++) {
    const token = all[at];
    const pair = token.text + (all[at + 1]?.start === token.end ? all[at + 1].text : '');
    if (pair === (inCode ? ':}' : '{:')) [inCode, at] = [!inCode, at + 1];
    else if (inCode) wordsInCode.add(token.text);
    else if (token.text === ';') statements.push([]);
    else statements[statements.length - 1].push(token);
  }
  const tokens = new Map(statements.flatMap(terminalsIn).map((token) => [token.text, source.rangeOf(token)]));
  const used = new Map<string, Range>();
  for (const rule of statements.filter((statement) => statement.some(({ text }) => text === '::'))) {
    rule.forEach((token, i) => {
      const isUse = tokens.has(token.text) && rule[i - 1]?.text !== ':' && rule[i - 1]?.text !== 'prec';
      if (isUse && !used.has(token.text)) used.set(token.text, source.rangeOf(token));
    });
  }
  const words = new Set(all.map(({ text }) => text));
  return {
    name,
    path,
    tokens,
    used,
    numbers: new Map(),
    prefix: '',
    words,
    wordsInCode,
    isToken: (word) => tokens.has(word),
  };
}

/** In `terminal List<String> A, B` the names are those that a comma or the end follows, outside the type's brackets. */
function terminalsIn(statement: readonly Lexeme[]): Lexeme[] {
  const from = statement.findIndex(({ text }, i) => text === 'terminal' && statement[i - 1]?.text !== 'non');
  const list =
    from < 0
      ? []
      : statement.slice(
          Math.max(
            from,
            statement.findLastIndex(({ text }) => /^[>\]]+$/.test(text)),
          ) + 1,
        );
  return list.filter(({ kind }, i) => kind === 'name' && (list[i + 1]?.text ?? ',') === ',');
}
