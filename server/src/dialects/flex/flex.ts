import type { Checks } from '../../checks/finding';
import type { Dialect, Notation } from '../dialect';
import { readGrammar } from './bison';
import { FLEX_CHECKS } from './checks/checks';
import { errors } from './checks/errors';
import { EDITING } from './editing/editing';
import { flexNamesIn } from './editing/marks';
import { FlexReader } from './meaning/read';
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
  warnsOfJams: true,
  checks: FLEX_CHECKS as Checks,
  notation: NOTATION,
  namesIn: flexNamesIn,
  ...EDITING,
};
