import type { Spec } from '../../spec/spec';
import type { Notation } from '../dialect';

/** What `yylex` gives at the end of input depends on its type. */
function endOfInput({ directives }: Spec): string {
  const has = (directive: RegExp): boolean => directives.some((each) => directive.test(each));
  if (has(/^%cup\b/))
    return `new java_cup.runtime.Symbol(${directives.find((each) => each.startsWith('%cupsym '))?.slice(8) ?? 'sym'}.EOF)`;
  if (has(/^%byaccj\b/)) return '0';
  return has(/^%(?:int|integer|standalone|type int)$/) ? 'YYEOF' : 'null';
}

export const NOTATION: Notation = {
  begin: (condition) => `yybegin(${condition});`,
  terminate: (spec) => `return ${endOfInput(spec)};`,
  echo: 'System.out.print(yytext());',
  complain: (sentence, withText) =>
    `System.err.println(${withText ? `"${sentence} '" + yytext() + "'"` : `"${sentence}"`});`,
  action: (statements) => `{ ${statements.map((statement) => `${statement} `).join('')}}`,
  anyCharacter: '[^]',
};
