import { onlyWay } from '../../../actions/summary';
import { type Lexeme, tokensOf } from '../../../actions/tokens';
import type { Example } from '../../../analysis/outcomes';
import { replayOf } from '../../../analysis/routes';
import { perCondition, winnerOn } from '../../../analysis/search';
import { exampleLabel, witnessed } from '../../../checks/examples';
import type { Finding, Fix } from '../../../checks/finding';
import { BYTES } from '../../../spec/alphabet';
import { actionSummary, MAY_RETURN, ownTree, spanOfToken } from '../../../spec/code/actions';
import { meaningOf, numberOf, perTree, statementsOf } from '../../../spec/code/bodies';
import { isEntered } from '../../../spec/code/entries';
import { Hint } from '../../../spec/code/hints';
import { perCode } from '../../../spec/code/versions';
import { changeTo } from '../../../spec/problem';
import { type Rule, slotOf } from '../../../spec/spec';
import type { FlexAnalysis, FlexSpec } from '../meaning/spec';

/** `é` first, since that is how a user meets the fault. */
const HIGH_TEXTS = ['\xc3\xa9', '\x80', '\xff'];

/** `*yytext`, `yytext[0]` and their like. */
const NAMING_BYTE = new Hint(() => /\*[ \t(]*\w*text\b|(?:text|\))\s*\[/i, 'macros');

const returningByte = perCode((spec): number[] => {
  const named = new Set(NAMING_BYTE.rulesOf(spec));
  const returnsIt = (rule: Rule): boolean =>
    named.has(rule) && rule.number > 0 && !!returnedByte(spec, ownTree(spec, rule));
  return MAY_RETURN.rulesOf(spec)
    .filter(returnsIt)
    .map(({ number }) => number);
});

/** A parser takes any token of 0 or less for the end of input, and a `char` is signed on most machines. */
export function* byteTokens(analysis: FlexAnalysis): Iterable<Finding> {
  const { spec } = analysis;
  for (const rule of returningByte(spec).map((number) => spec.rules[number - 1])) {
    const { high, zero } = oddWinsOf(analysis, rule);
    const returned = (high ?? zero) && returnedByte(spec, ownTree(spec, rule));
    const way = returned && onlyWay(actionSummary(spec, rule));
    if (!returned || way?.ending !== 'return') continue;
    const negative = returned.isUnsigned ? undefined : high;
    const example = negative ?? zero;
    if (!example || !isEntered(spec, example.condition)) continue;
    const result = negative ? 'a negative number where char is signed' : '0';
    const cure = negative ? 'Cast it to unsigned char.' : 'Return an error token for \\0.';
    yield {
      code: 'byte-token',
      span: rule.patternSpan,
      severity: negative ? undefined : 'hint',
      message: `On ${exampleLabel(spec, example)} this rule returns ${result}, which a parser takes for the end of input. ${cure}`,
      rule,
      ...witnessed(example),
      replay: () => replayOf(analysis, example, rule) ?? (zero && replayOf(analysis, zero, rule)),
      fixes: () => [returnPositive(spec, returned.at, zero !== undefined)],
    };
  }
}

interface OddWins {
  high?: Example;
  zero?: Example;
}

const oddWinsIn = perCondition((analysis, condition): { slot: number; text: string }[] =>
  ['\0', ...(analysis.spec.alphabet === BYTES ? HIGH_TEXTS : [])].flatMap((text) => {
    const rule = winnerOn(analysis, condition, text, true) ?? winnerOn(analysis, condition, text[0], true);
    return rule ? { slot: slotOf(condition.rules, rule), text } : [];
  }),
);

/** Where the rule takes a NUL, or a byte above 127, on its own. */
function oddWinsOf(analysis: FlexAnalysis, rule: Rule): OddWins {
  const wins: OddWins = {};
  for (const condition of rule.conditions.toSorted((a, b) => a.index - b.index))
    for (const { slot, text } of oddWinsIn(analysis, condition))
      if (condition.rules[slot] === rule) wins[text === '\0' ? 'zero' : 'high'] ??= { text, midLine: false, condition };
  return wins;
}

/** The `return` that ends the action with the first byte of the text. */
const returnedByte = perTree((program, tree): { at: Lexeme; isUnsigned: boolean } | undefined => {
  const last = statementsOf(tree).find((statement) => statement.kind === 'return');
  let value = last?.expression;
  let isUnsigned = false;
  for (; value?.kind === 'cast'; value = value.operand) isUnsigned ||= !/^(?:int|char|short)$/.test(value.type.kind);
  const isFirstByte =
    value?.kind === 'index' && meaningOf(program, value.base) === 'text' && numberOf(program, value.index) === 0;
  return last && isFirstByte ? { at: last.at, isUnsigned } : undefined;
});

/** No grammar has a token for the byte 255, so a parser reports it. */
function returnPositive(spec: FlexSpec, at: Lexeme, takesZero: boolean): Fix | undefined {
  const span = at.expanded ? undefined : spanOfToken(spec, at);
  const tokens = tokensOf(at.code).filter(({ start }) => start >= at.start);
  const end = tokens.findIndex(({ text }) => text === ';');
  if (!span || end < 0 || !tokens.slice(0, end).some(({ text }) => text === 'yytext')) return undefined;
  const statement = { start: span.start, end: span.start + tokens[end].start - at.start };
  const byte = '(unsigned char) yytext[0]';
  return changeTo(statement, takesZero ? `return yytext[0] ? ${byte} : 255` : `return ${byte}`);
}
