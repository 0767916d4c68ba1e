import type { Checks } from '../../checks/finding';
import type { Dialect } from '../dialect';
import { jflexErrors } from './checks/errors';
import { jflexBugs } from './checks/jflex-bug';
import { lackingUnicodeData } from './checks/unicode-version';
import { readCup } from './cup';
import { EDITING } from './editing/editing';
import { indentAfterTyping } from './editing/indent';
import { LAYOUT } from './editing/layout';
import { expandedPattern } from './meaning/expanded';
import { jflexBlocksIn, jflexKeywordsIn, jflexNamesIn } from './meaning/marks';
import { JflexReader } from './meaning/read';
import type { JflexAnalysis, JflexSpec } from './meaning/spec';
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
  layout: LAYOUT,
  patternOf: (spec: JflexSpec, { name }) => {
    const macro = spec.macros.definitions.get(name.name);
    const resolved = macro && spec.macros.macro(macro);
    return resolved && spec.compiler.alone(resolved.expression, spec);
  },
  expanded: expandedPattern,
  namesIn: jflexNamesIn,
  keywordsIn: jflexKeywordsIn,
  blocksIn: jflexBlocksIn,
  indentAfterTyping,
  ...EDITING,
};
