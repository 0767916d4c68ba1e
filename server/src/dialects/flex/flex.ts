import type { Checks } from '../../checks/finding';
import type { Dialect, Notation } from '../dialect';
import { readGrammar } from './bison';
import { FLEX_CHECKS } from './checks/checks';
import { errors } from './checks/errors';
import { completionsAt } from './editing/complete';
import { indentAfterTyping } from './editing/indent';
import { LAYOUT } from './editing/layout';
import { flexBlocksIn, flexKeywordsIn, flexNamesIn } from './editing/marks';
import { objectionTo } from './editing/names';
import { refactoringsAt } from './editing/refactors';
import { toggleComment } from './editing/toggle-comment';
import { describePiece, wordHover } from './editing/words';
import { readPattern } from './meaning/patterns';
import { FlexReader } from './meaning/read';
import { asFlexText, bodyOf, type FlexSpec } from './meaning/spec';
import { isFlexText } from './recognise';
import { suppliedNames } from './reference/supplied';
import { expandedText } from './syntax/pattern';

const NOTATION: Notation = {
  begin: (condition) => `BEGIN(${condition});`,
  pop: 'yy_pop_state();',
  terminate: () => 'yyterminate();',
  echo: 'ECHO;',
  complain: (sentence, withText) =>
    withText ? `fprintf(stderr, "${sentence} '%s'\\n", yytext);` : `fprintf(stderr, "${sentence}\\n");`,
  action: (statements) => (statements.length > 1 ? `{ ${statements.join(' ')} }` : (statements[0] ?? ';')),
  dotIsAllButNewline: true,
  anyCharacter: '.|\\n',
};

/** flex 2.6.4, and lex as far as flex imitates it. */
export const FLEX: Dialect = {
  id: 'flex',
  generator: 'flex',
  extensions: ['.l', '.lex', '.lpp', '.lxx', '.l++', '.flex'],
  languageIds: ['lex'],
  recognises: isFlexText,
  reader: () => new FlexReader(FLEX),
  grammarExtensions: ['y', 'yy', 'ypp', 'yxx', 'y++'],
  readGrammar,
  errors,
  warnsOfJams: true,
  checks: FLEX_CHECKS as Checks,
  notation: NOTATION,
  layout: LAYOUT,
  patternOf: ({ options, definitions }: FlexSpec, { body }) =>
    readPattern(asFlexText(body), options, definitions).pattern,
  expanded: ({ options, definitions }: FlexSpec, written) =>
    expandedText(asFlexText(written), options, (name) => bodyOf(definitions, name)),
  objectionTo,
  namesIn: flexNamesIn,
  keywordsIn: flexKeywordsIn,
  blocksIn: flexBlocksIn,
  describePiece,
  suppliedNames,
  wordHover,
  completionsAt,
  indentAfterTyping,
  toggleComment,
  refactoringsAt,
};
