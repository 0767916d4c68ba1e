import type { Notation, Dialect } from '../dialect';
import { FlexReader } from './meaning/read';
import { readGrammar } from './bison';
import { errors } from './checks/errors';
import { FLEX_CHECKS } from './checks/checks';
import type { Checks } from '../../checks/finding';
import { type FlexSpec, asFlexText, bodyOf } from './meaning/spec';
import { readPattern } from './meaning/patterns';
import { expandedText } from './syntax/pattern';
import { objectionTo } from './editing/names';
import { flexNamesIn, flexKeywordsIn, flexBlocksIn } from './editing/marks';
import { describePiece, wordHover } from './editing/words';
import { completionsAt } from './editing/complete';
import { indentAfterTyping } from './editing/indent';
import { toggleComment } from './editing/toggle-comment';
import { refactoringsAt } from './editing/refactors';
import { isFlexText } from './recognise';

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
  checks: FLEX_CHECKS as Checks,
  notation: NOTATION,
  patternOf: ({ options, definitions }: FlexSpec, { body }) =>
    readPattern(asFlexText(body), options, definitions).pattern,
  expanded: ({ options, definitions }: FlexSpec, written) =>
    expandedText(asFlexText(written), options, (name) => bodyOf(definitions, name)),
  objectionTo,
  namesIn: flexNamesIn,
  keywordsIn: flexKeywordsIn,
  blocksIn: flexBlocksIn,
  describePiece,
  wordHover,
  completionsAt,
  indentAfterTyping,
  toggleComment,
  refactoringsAt,
};
