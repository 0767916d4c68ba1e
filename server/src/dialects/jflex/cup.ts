// A CUP grammar has Java's comments and strings, so it is read from Java's tokens. Its own code stands in `{: … :}`.

import { lex, type Lexeme } from '../../actions/tokens';
import type { Grammar } from '../../spec/grammar';
import { excerpt } from '../../text/phrases';
import type { Range, Source } from '../../text/source';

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
  const uses = statements
    .filter((statement) => statement.some(({ text }) => text === '::'))
    .flatMap((rule) =>
      rule.filter(({ text }, i) => tokens.has(text) && rule[i - 1]?.text !== ':' && rule[i - 1]?.text !== 'prec'),
    );
  const used = new Map<string, Range>();
  for (const use of uses) if (!used.has(use.text)) used.set(use.text, source.rangeOf(use));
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
    usesOf: (token) => uses.filter(({ text }) => text === token).map((use) => source.rangeOf(use)),
    declarationOf(token) {
      const statement = statements.find((each) => terminalsIn(each).some(({ text }) => text === token));
      const start = statement?.find(({ text }) => text === 'terminal')?.start;
      if (!statement || start === undefined) return '';
      return `${excerpt(
        source
          .show({ start, end: terminalsIn(statement)[0].start })
          .trim()
          .replace(/\s+/g, ' '),
        100,
      )} ${token};`;
    },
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
