import type { Checks } from '../../checks/finding';
import type { Dialect } from '../dialect';
import { jflexErrors } from './checks/errors';
import { jflexBugs } from './checks/jflex-bug';
import { lackingUnicodeData } from './checks/unicode-version';
import { readCup } from './cup';
import { EDITING } from './editing/editing';
import { jflexNamesIn } from './meaning/marks';
import { JflexReader } from './meaning/read';
import type { JflexAnalysis } from './meaning/spec';
import { NOTATION } from './notation';

const CHECKS: Checks<JflexAnalysis> = { 'jflex-bug': jflexBugs, 'unicode-version': lackingUnicodeData };

const SIGNS =
  /^[ \t]*%(?:class|type|cup2?|unicode|public|standalone|function|implements|xstate|byaccj)\b|\bYYINITIAL\b|\byytext\(\)|\byybegin\(/m;

/** JFlex 1.9.1. */
export const JFLEX: Dialect = {
  id: 'jflex',
  generator: 'JFlex',
  extensions: ['.jflex', '.flex'],
  languageIds: ['jflex'],
  recognises: (text) => SIGNS.test(text),
  reader: () => new JflexReader(JFLEX),
  grammarExtensions: ['cup'],
  readGrammar: readCup,
  unnamedGrammar: { sibling: 'cup', isServedBy: (text) => /%cup|\bjava_cup\b|\bsym\./.test(text) },
  errors: jflexErrors,
  checks: CHECKS as Checks,
  notation: NOTATION,
  namesIn: jflexNamesIn,
  ...EDITING,
};
