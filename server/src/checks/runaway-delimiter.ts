import { Does } from '../actions/runtime';
import type { Analysis } from '../analysis/analysis';
import { SEARCH_BUDGET, winnerOn } from '../analysis/search';
import { DEAD, type Dfa } from '../automata/dfa';
import type { Positions } from '../automata/positions';
import { shortestText } from '../automata/walk';
import { mayDo } from '../spec/code/actions';
import { changeTo } from '../spec/problem';
import type { Rule } from '../spec/spec';
import { Attached } from '../text/memo';
import { quoted } from '../text/phrases';
import { bodiesOf, type Pair, PAIRS } from './delimiters';
import { eatenClosers } from './eaten-closer';
import { exampleLabel, witnessed } from './examples';
import type { Finding, Fix } from './finding';
import { suspectRules } from './suspects';

const CLOSING_BYTES = PAIRS.map(([, close]) => close.charCodeAt(close.length - 1));

interface Runaway {
  readonly pair: Pair;
  /** A comment or string that is closed by any convention, and a longer match that goes on past it. */
  readonly closed: string;
  readonly text: string;
}

const known = new Attached<Positions, Runaway | undefined>();

export function* runawayDelimiters(analysis: Analysis): Iterable<Finding> {
  const { spec, expressions, dfa } = analysis;
  for (const rule of delimited(analysis)) {
    const expression = expressions[rule.number - 1];
    if (!expression) continue;
    if (!known.has(expression)) known.set(expression, findRunaway(dfa, expression));
    const runaway = known.get(expression);
    const text = spec.alphabet.spell(runaway?.text ?? '');
    const condition = runaway && rule.conditions.find((each) => winnerOn(analysis, each, text, true) === rule);
    if (!runaway || !condition || mayDo(spec, rule, Does.less | Does.unput)) continue;
    const example = { text, midLine: false, condition };
    const message = `This pattern takes all of ${exampleLabel(spec, example)} as one token, which should end after ${quoted(runaway.closed)}. Keep the repeated part from matching ${runaway.pair[1]}.`;
    yield {
      code: 'runaway-delimiter',
      span: rule.patternSpan,
      message,
      rule,
      ...witnessed(example),
      fixes: () => [rewrite(dfa, rule, expression, runaway.pair)],
    };
  }
  yield* eatenClosers(analysis);
}

const delimited = suspectRules(
  ({ expressions }, { number, pattern }) => !pattern?.context && endsWithDelimiter(expressions[number - 1]),
);

function endsWithDelimiter(expression: Positions | undefined): boolean {
  if (!expression) return false;
  const { first, last, sets, nullable } = expression;
  return (
    !nullable &&
    sets.length > 2 &&
    last.every((at) => sets[at].size <= 3 && CLOSING_BYTES.some((byte) => sets[at].has(byte))) &&
    first.every((at) => sets[at].size <= 8)
  );
}

function findRunaway(dfa: Dfa, expression: Positions): Runaway | undefined {
  const start = dfa.start([expression]);
  const matches = (text: string): boolean => dfa.accepting[dfa.run(start, text)] !== 0;
  const own = PAIRS.filter(([open, close]) => matches(`${open}a${close}`) || matches(`${open} a ${close}`));
  // `"(".*")"` matches `(*a*)` without being a pattern for such comments.
  for (const pair of own.filter(([open, close]) => open.length === 1 || !matches(`${open[0]}a${close.at(-1)}`))) {
    const [open, close] = pair;
    // Braces nest in most languages, and are surely a comment only where they take anything at all.
    if (open === '{' && !matches('{a;"(}')) continue;
    for (const body of bodiesOf(pair)) {
      const closed = open + body + close;
      // What follows is not the delimiter again, which in many languages is an escaped one.
      const gap = [' x ', 'x', '\n'].find((each) => dfa.run(start, closed + each) !== DEAD);
      if (gap === undefined) continue;
      const after = dfa.run(start, closed + gap);
      const rest =
        [`${open}b${close}`, close].find((each) => matches(closed + gap + each)) ??
        shortestText(dfa, { start: after, budget: SEARCH_BUDGET, wanted: (state) => dfa.accepting[state] !== 0 });
      if (rest) return { pair, closed, text: closed + gap + rest };
    }
  }
  return undefined;
}

/** The usual pattern for the delimiters, keeping whether the old one spans lines and knows escapes. */
function rewrite(dfa: Dfa, rule: Rule, expression: Positions, [open, close]: Pair): Fix | undefined {
  const { text } = rule.written;
  const start = dfa.start([expression]);
  const isWhole =
    dfa.samplesOf(start).filter((byte) => dfa.step(start, byte) !== DEAD).length === 1 && expression.last.length === 1;
  const newline = dfa.accepting[dfa.run(start, `${open}\n${close}`)] ? '' : '\\n';
  const literal = (delimiter: string): string => (delimiter === '"' ? '\\"' : `"${delimiter}"`);
  const [first, second] = [close[0], close[1]].map((char) => (/[-\]]/.test(char) ? `\\${char}` : char));
  let body: string | undefined;
  if (close.length === 1)
    body = text.includes('\\\\') ? `([^${first}\\\\${newline}]|\\\\.)*` : `[^${first}${newline}]*`;
  else if (close.length === 2 && first !== second)
    body = `([^${first}${newline}]|"${close[0]}"+[^${first}${second}${newline}])*"${close[0]}"*`;
  const meant = body && literal(open) + body + literal(close);
  return isWhole ? changeTo(rule.patternSpan, meant) : undefined;
}
