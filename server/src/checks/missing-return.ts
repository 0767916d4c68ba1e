import { calleeOf } from '../actions/callees';
import { effectsOf } from '../actions/effects';
import { type Expression, type ExpressionOf, type Node, nodesOf, type Statement } from '../actions/parser/tree';
import type { Program } from '../actions/program';
import { ACTS, Does } from '../actions/runtime';
import type { Lexeme } from '../actions/tokens';
import type { Analysis } from '../analysis/analysis';
import type { Example } from '../analysis/outcomes';
import { replayOf } from '../analysis/routes';
import { mayDo, ownTree, readActions, returnsTokens, spanOfToken } from '../spec/code/actions';
import { bodiesThat, perTree, statementsOf, variablePath } from '../spec/code/bodies';
import { Hint } from '../spec/code/hints';
import { isMentioned, leadOf } from '../spec/code/mentions';
import type { Rule, Spec } from '../spec/spec';
import { insertion } from '../text/span';
import { exampleLabel, witnessed } from './examples';
import type { Finding } from './finding';

/** What keeps an action from being one that simply forgets its token. */
const GOES_ON_OTHERWISE = ACTS | Does.return | Does.goto | Does.continue;
/** How text begins that scanners skip on purpose. */
const SKIPPED = /^(?:\s|\/[*/]|#|--|\(\*)/;

/** A name or a constant, other than those that are meant to stand alone as a statement. */
const WORD = String.raw`(?!(?:break|continue|return|ECHO|REJECT)\b)(?:[\w.:]+|'\\?.')`;
const LONE_WORD = new RegExp(String.raw`(?:(?:^|[;{}]|\*/)[\s(]*${WORD}[\s)]*|\n[ \t]*${WORD}[ \t]*)(?:[;}]|/[*/]|$)`);
const plainlyReturns = (text: string): boolean => /(?:^|[;{}])\s*return\b/.test(text.replace(/\/[*/].*/s, ''));
const READIES_TOKEN = new Hint(
  () => /lval\b|new\s[\w. ]{0,80}(?:Symbol|Token)\b/,
  'calls',
  (text, isHit) => (isHit || LONE_WORD.test(text)) && !plainlyReturns(text),
);
const NAMING_VALUE = new Hint(() => /lval\b/, 'macros');

/** An action that makes a token ready, and does not hand it over. */
export function* missingReturns(analysis: Analysis): Iterable<Finding | void> {
  const { spec, outcomes } = analysis;
  const suspects = READIES_TOKEN.rulesOf(spec);
  yield* readActions(spec, suspects);
  for (const rule of suspects) {
    if (rule.number === 0 || rule.actionRule !== rule || mayDo(spec, rule, GOES_ON_OTHERWISE)) continue;
    const tree = ownTree(spec, rule);
    const bare = bareToken(spec, tree);
    const value = bare ? undefined : valueSetBy(spec, tree);
    const at = bare ?? value?.at;
    const span = at && spanOfToken(spec, at);
    const example = span && returnsTokens(spec) && outcomes.winOf(rule);
    if (!span || !example || (value && isDeliberate(spec, rule, example, variablePath(value)))) continue;
    const lost = `so ${exampleLabel(spec, example)} is skipped and the parser never sees it`;
    yield {
      code: 'missing-return',
      span,
      rule,
      message: bare
        ? `This action names a token but does not return it, ${lost}. Put return before it.`
        : `This action sets the token's value but returns nothing, ${lost}. Add a return with its token.`,
      ...witnessed(example),
      replay: () => replayOf(analysis, example, rule),
      fixes: () => [bare && { title: 'Return the token', edits: [insertion(span.start, 'return ')] }],
    };
  }
}

/** A token's name, or the making of a token, that is the action's last statement. */
function bareToken(spec: Spec, tree: Statement): Lexeme | undefined {
  const last = statementsOf(tree).at(-1);
  const expression = last?.kind === 'do' ? last.expression : undefined;
  if (expression?.kind === 'call') return onlyBuildsToken(spec.program(), expression) ? expression.at : undefined;
  if (expression?.kind === 'constant') return expression.value.number ? expression.at : undefined;
  if (expression?.kind !== 'name' || expression.variable || expression.at.expanded) return undefined;
  const { name } = expression;
  const program = spec.program();
  if (program.conditions.has(name) || program.builtin(name)) return undefined;
  const isToken =
    program.sources.grammar?.isToken(name) === true ||
    program.variables.get(name)?.storage === 'enumerator' ||
    isMentioned(spec, name, (mention) => leadOf(mention) === 'return');
  return isToken ? expression.at : undefined;
}

/** `new Symbol(…)`, or a function that does nothing but return one. */
function onlyBuildsToken(program: Program, call: ExpressionOf<'call'>): boolean {
  const isBuilder = (node: Node | undefined): boolean =>
    node?.kind === 'call' && node.creates === true && /Symbol$|Token$/.test(node.name);
  const callee = calleeOf(program, call);
  const body = callee.kind === 'function' ? callee.body() : undefined;
  return isBuilder(call) || (body?.kind === 'return' && isBuilder(body.expression));
}

const isTokenValue = (node: Node): boolean => /^\w*lval(?:\.|$)/.test(variablePath(node) ?? '');

/** Where the action stores a fresh value for the parser, if it does no more than that and print. */
const valueSetBy = perTree((program, tree): Expression | undefined => {
  let target: Expression | undefined;
  for (const statement of statementsOf(tree)) {
    const expression = statement.kind === 'do' ? statement.expression : undefined;
    if (expression?.kind === 'assign' && isTokenValue(expression.target)) {
      if (expression.op ?? nodesOf(expression.value).some(isTokenValue)) return undefined;
      target ??= expression.target;
    } else if (statement.kind !== 'break' && statement.kind !== 'declare') {
      const { own, calls } = effectsOf(program, statement);
      if (!expression || !(own & Does.print) || own & Does.unseen || calls.length > 0) return undefined;
    }
  }
  return target;
});

/** Whether the text is no token, or the value is kept for a later rule. */
function isDeliberate(spec: Spec, rule: Rule, { text, condition }: Example, path: string | undefined): boolean {
  if (condition.index !== 0 || SKIPPED.test(text) || rule.code.text.includes('return')) return true;
  return bodiesThat(spec, NAMING_VALUE, Does.work | Does.return).some(
    (body) => body.rule && body.rule !== rule && valuesTakenOver(spec, body.tree).has(path),
  );
}

/** The parts of the token's value that an action uses without setting them. */
const valuesTakenOver = perTree((_, tree): Set<string | undefined> => {
  const nodes = nodesOf(tree);
  const set = nodes.flatMap((node) => (node.kind === 'assign' && !node.op ? (variablePath(node.target) ?? []) : []));
  const used = nodes.filter(isTokenValue).map(variablePath);
  return new Set(used.filter((path) => !set.some((each) => `${each}.`.startsWith(`${path}.`))));
});
