// The part of `uncounted-lines` that concerns a counter which the actions keep by hand.

import { calleeOf } from '../../../actions/callees';
import { effectsOf, reachableFrom } from '../../../actions/effects';
import { type Expression, nodesOf } from '../../../actions/parser/tree';
import { Does, MOVES_INPUT, SWITCHES } from '../../../actions/runtime';
import type { Lexeme } from '../../../actions/tokens';
import { UNFOLLOWED } from '../../../analysis/moves';
import type { Example } from '../../../analysis/outcomes';
import { replayOf } from '../../../analysis/routes';
import { winnerOn } from '../../../analysis/search';
import { DEAD, type Dfa } from '../../../automata/dfa';
import type { Positions } from '../../../automata/positions';
import { addStatement } from '../../../checks/edits/statements';
import { exampleLabel, witnessed } from '../../../checks/examples';
import type { Finding, Fix } from '../../../checks/finding';
import { suspectRules } from '../../../checks/suspects';
import { actionTree, mayDo, ownTree, returnsTokens, spanOfToken } from '../../../spec/code/actions';
import { numberOf, perTree, statementsOf, variablePath } from '../../../spec/code/bodies';
import { isEntered } from '../../../spec/code/entries';
import { beside, mentionAt } from '../../../spec/code/mentions';
import { ruleLabel } from '../../../spec/labels';
import { hasErrors } from '../../../spec/soundness';
import type { Condition, Rule } from '../../../spec/spec';
import { Attached } from '../../../text/memo';
import { excerpt } from '../../../text/phrases';
import { replacement, shifted, type Span } from '../../../text/span';
import { isOn } from '../meaning/options';
import type { FlexAnalysis, FlexSpec } from '../meaning/spec';

const LINE_NAME = /lin[eh]|lig|row|zeile|^n?l(?:n|no|num)?$/i;
/** A rule that does one of these may count elsewhere, or leave its line end to another rule. */
const UNCLEAR = MOVES_INPUT | UNFOLLOWED | Does.unseen | Does.abort | Does.end | Does.goto;
const MOST_STATES = 400;
const MOST_TEXTS = 8;

export function* miscountedLines(analysis: FlexAnalysis): Iterable<Finding> {
  const { spec } = analysis;
  const byOption = isOn(spec.options, 'yylineno') || spec.options.lexCompat;
  if (hasErrors(spec)) return;
  if (byOption) yield* countedByFlexToo(analysis);
  const lineRule = winnerOn(analysis, spec.conditions[0], '\n', false);
  const steps = lineRule ? stepsIn(spec, ownTree(spec, lineRule)) : [];
  const counter = steps.find(({ path }) => LINE_NAME.test(path.slice(path.lastIndexOf('.') + 1)));
  if (!lineRule || !counter) return;
  // A filter may well count only some lines.
  if (counter.path === 'yylineno' ? byOption : !returnsTokens(spec)) return;
  yield* skipped(analysis, counter.path);
  yield* doubled(analysis, counter.path, lineRule);
}

/** The variables to which an action always adds one. */
const stepsIn = perTree((program, tree) =>
  statementsOf(tree).flatMap((statement) => {
    const step = statement.kind === 'do' ? statement.expression : undefined;
    if (step?.kind !== 'assign') return [];
    const { target, op, value } = step;
    const path = variablePath(target);
    const isSum = !op && value.kind === 'binary' && value.op === '+' && variablePath(value.left) === path;
    const added = isSum ? value.right : value;
    return path && (isSum || op === '+') && numberOf(program, added) === 1 ? { path, at: target.at } : [];
  }),
);

const stepOf = (spec: FlexSpec, rule: Rule, counter: string): Lexeme | undefined =>
  stepsIn(spec, ownTree(spec, rule)).find(({ path }) => path === counter)?.at;

/** The last names of all that code writes or lets others write, in the functions that it calls too. */
const writtenBy = perTree((program, tree): Set<string | undefined> => {
  const routines = reachableFrom(program, effectsOf(program, tree).calls);
  const nodes = [tree, ...[...routines].flatMap(({ body }) => body?.() ?? [])].flatMap((each) => nodesOf(each));
  const targets = nodes.flatMap((node): readonly Expression[] => {
    if (node.kind === 'assign') return [node.target];
    if (node.kind === 'call' && calleeOf(program, node).kind === 'function') return node.operands;
    return node.kind === 'unary' && node.op === '&' ? [node.operand] : [];
  });
  return new Set(targets.map((target) => variablePath(target)?.split('.').at(-1)));
});

function* skipped(analysis: FlexAnalysis, counter: string): Iterable<Finding> {
  const { spec } = analysis;
  const name = counter.slice(counter.lastIndexOf('.') + 1);
  for (const rule of takingLineEnds(analysis)) {
    if (mayDo(spec, rule, UNCLEAR) || writtenBy(spec, actionTree(spec, rule)).has(name)) continue;
    const example = winWithLineEnd(analysis, rule);
    if (!example || isExcused(analysis, example.condition, name)) continue;
    const loop = `for (int i = 0; i < yyleng; i++) if (yytext[i] == '\\n') ${counter}++;`;
    const statement = example.text === '\n' && rule.written.text === '\\n' ? `${counter}++;` : loop;
    yield {
      code: 'uncounted-lines',
      span: rule.patternSpan,
      message: `This rule takes the line end in ${exampleLabel(spec, example)} without counting it, so ${excerpt(name)} falls behind. Count it here, or keep \\n out of the pattern.`,
      rule,
      ...witnessed(example),
      replay: () => replayOf(analysis, example, rule),
      fixes: () => {
        const edits = name === counter ? addStatement(spec, rule, 'first', statement) : undefined;
        return [edits && { title: 'Count the line ends', edits }];
      },
    };
  }
}

/** Whether the condition lasts to the end, or has a rule that may set the counter right, as one for `#line` does. */
function isExcused(analysis: FlexAnalysis, { index, rules }: Condition, name: string): boolean {
  const { spec } = analysis;
  if (index === 0) return false;
  const exits = rules.filter((rule) => mayDo(spec, rule, SWITCHES));
  const writes = (rule: Rule): boolean => writtenBy(spec, ownTree(spec, rule)).has(name);
  const takesLineEnd = new Set(takingLineEnds(analysis));
  return (
    exits.length === 0 ||
    exits.some((rule) => mayDo(spec, rule, Does.unseen)) ||
    rules.some((rule) => !takesLineEnd.has(rule) && writes(rule))
  );
}

/** A rule that stops before a line end and counts it, which the rule for line ends then does again. */
function* doubled(analysis: FlexAnalysis, counter: string, lineRule: Rule): Iterable<Finding> {
  const { spec, outcomes } = analysis;
  for (const rule of spec.conditions[0].rules) {
    const at = mayDo(spec, rule, UNCLEAR | SWITCHES) ? undefined : stepOf(spec, rule, counter);
    const win = at && outcomes.winOf(rule);
    if (!at || win?.condition.index !== 0 || !stopsAtLineEnd(analysis, rule, win.text)) continue;
    const example = { ...win, text: win.text.endsWith('\n') ? win.text : `${win.text}\n` };
    if (!rule.pattern?.context && winnerOn(analysis, win.condition, example.text, !win.midLine)) continue;
    const why = `This rule leaves the line end to ${ruleLabel(spec, lineRule)}, which counts it again`;
    yield* twice(analysis, rule, at, example, why);
  }
}

function stopsAtLineEnd({ dfa, expressions }: FlexAnalysis, rule: Rule, text: string): boolean {
  const expression = expressions[rule.number - 1];
  if (!expression) return false;
  const lineEnds = expression.sets.filter((set) => set.has(10)).length;
  if (rule.pattern?.context) return lineEnds === 1 && rule.written.text.endsWith('$');
  const state = dfa.run(dfa.start([expression]), text);
  return lineEnds === 0 && [...'a0 ;"*/'].every((char) => dfa.accepting[dfa.run(state, char)] !== 0);
}

function* countedByFlexToo(analysis: FlexAnalysis): Iterable<Finding> {
  const { spec } = analysis;
  for (const rule of takingLineEnds(analysis)) {
    const at = mayDo(spec, rule, MOVES_INPUT | UNFOLLOWED) ? undefined : stepOf(spec, rule, 'yylineno');
    const example = at && winWithLineEnd(analysis, rule);
    if (example) yield* twice(analysis, rule, at, example, '%option yylineno has already counted this line end');
  }
}

function* twice(analysis: FlexAnalysis, rule: Rule, at: Lexeme, example: Example, why: string): Iterable<Finding> {
  const { spec } = analysis;
  const span = spanOfToken(spec, at);
  if (!span) return;
  yield {
    code: 'uncounted-lines',
    span,
    message: `${why}, so ${exampleLabel(spec, example)} counts as two lines. Do not count it here.`,
    rule,
    ...witnessed(example),
    replay: () => replayOf(analysis, example, rule),
    fixes: () => [removeStep(spec, span, at)],
  };
}

function removeStep(spec: FlexSpec, span: Span, { text }: Lexeme): Fix | undefined {
  const mention = mentionAt(spec, span.start, text);
  if (!mention) return undefined;
  const { tokens, index } = mention;
  const from = beside(mention, -1) === '++' ? index - 1 : index;
  const to = tokens.findIndex((token, i) => i > index && token.text === ';');
  if (to < 0 || !/^[{};]?$/.test(tokens[from - 1]?.text ?? '')) return undefined;
  const end = tokens[to + 1]?.start ?? tokens[to].start;
  const step = shifted({ start: tokens[from].start, end }, span.start - tokens[index].start);
  return { title: 'Remove this count', edits: [replacement(step, '')] };
}

const takingLineEnds = suspectRules(
  ({ expressions }, { number, pattern }) =>
    !pattern?.context && expressions[number - 1]?.sets.some((set) => set.has(10)) === true,
);

const knownTexts = new Attached<Positions, string[]>();

function winWithLineEnd(analysis: FlexAnalysis, rule: Rule): Example | undefined {
  const { spec, dfa, expressions } = analysis;
  const expression = expressions[rule.number - 1];
  if (!expression) return undefined;
  const texts = knownTexts.get(expression) ?? textsWithLineEnd(dfa, expression);
  knownTexts.set(expression, texts);
  for (const condition of rule.conditions) {
    const text = texts.find((each) => winnerOn(analysis, condition, each, true) === rule);
    if (text && isEntered(spec, condition)) return { text, midLine: false, condition };
  }
  return undefined;
}

/** Some short texts that the expression matches and that hold a line end. */
function textsWithLineEnd(dfa: Dfa, expression: Positions): string[] {
  const texts: string[] = [];
  const visits = new Map<number, number>();
  const queue = [{ state: dfa.start([expression]), text: '' }];
  for (const { state, text } of queue) {
    if (queue.length > MOST_STATES || texts.length >= MOST_TEXTS) break;
    for (const byte of new Set([...dfa.samplesOf(state), 10])) {
      const next = { state: dfa.step(state, byte), text: text + String.fromCharCode(byte) };
      const hasLineEnd = next.text.includes('\n');
      const key = 2 * next.state + Number(hasLineEnd);
      const count = visits.get(key) ?? 0;
      // A second text for a state helps where an earlier rule takes the first.
      if (next.state === DEAD || count === 3) continue;
      visits.set(key, count + 1);
      queue.push(next);
      if (hasLineEnd && dfa.accepting[next.state] !== 0) texts.push(next.text);
    }
  }
  return texts;
}
