import { type ExpressionOf, nodesOf, type Statement, withoutCasts } from '../actions/parser/tree';
import type { Lexeme } from '../actions/tokens';
import type { Analysis } from '../analysis/analysis';
import { ownTree } from '../spec/code/actions';
import { isMentioned, leadOf } from '../spec/code/mentions';
import { type Grammar, isBuiltInToken, tokenNamed } from '../spec/grammar';
import { changeTo } from '../spec/problem';
import { actionSpan, type Spec } from '../spec/spec';
import { memoized } from '../text/memo';
import { nearestName } from '../text/nearest-name';
import { excerpt } from '../text/phrases';
import type { Span } from '../text/span';
import type { Severity } from './codes';
import type { Finding } from './finding';
import type { Settings } from './settings';

/** The constants that an action returns as they are written in it. */
const returnedIn = memoized((action: Statement): Lexeme[] =>
  nodesOf(action).flatMap((node) => {
    const value = node.kind === 'return' && node.expression ? withoutCasts(node.expression) : undefined;
    if (value?.kind === 'call' && value.operands[0]?.kind === 'member' && isOfSymbols(value.operands[0]))
      return value.operands[0].at;
    const isToken =
      value?.kind === 'name'
        ? !value.variable && /^[a-z]?_?[A-Z]/.test(value.name)
        : value?.kind === 'call' && value.name.startsWith('make_');
    return value && isToken && !value.at.expanded ? value.at : [];
  }),
);

/** CUP keeps its tokens in a class: `sym.ID`, `CalcSym.ID`. */
const isOfSymbols = ({ base }: ExpressionOf<'member'>): boolean => base.kind === 'name' && /sym$/i.test(base.name);

interface UnknownToken {
  readonly name: string;
  readonly span: Span;
  /** The grammar's token that is spelt nearly the same. */
  readonly meant?: string;
}

/** The returned names that the grammar does not declare, and that no code in sight defines. */
function unknownTokens(spec: Spec, grammar: Grammar): UnknownToken[] {
  const returned = spec.allRules.flatMap((rule) =>
    rule.actionRule === rule
      ? returnedIn(ownTree(spec, rule)).map(({ text, start }) => ({
          name: text,
          start: actionSpan(rule).start + start,
        }))
      : [],
  );
  const unknown = returned.filter(({ name }) => !tokenNamed(grammar, name) && !isBuiltInToken(grammar, name));
  // If most names are unknown, this is the wrong grammar, or the tokens come from somewhere else.
  if (2 * unknown.length > returned.length) return [];
  const isDefined = (name: string): boolean =>
    grammar.wordsInCode.has(name) ||
    spec.program().isValue(name) ||
    isMentioned(spec, name, (mention) => leadOf(mention) !== 'return' && leadOf(mention) !== '.');
  return unknown
    .filter(({ name }) => !isDefined(name))
    .map(({ name, start }) => ({
      name,
      span: { start, end: start + name.length },
      meant: nearestName(
        name,
        [...grammar.tokens.keys()].map((token) => (name.startsWith('make_') ? 'make_' : grammar.prefix) + token),
      ),
    }));
}

/** An unknown name may come from a header that we cannot see, so only a plain slip is more than a hint. */
export function* undeclaredTokens({ spec }: Analysis, { grammar }: Settings): Iterable<Finding> {
  if (!grammar) return;
  const unknown = unknownTokens(spec, grammar);
  const allLookLikeSlips = unknown.every(({ meant }) => meant);
  const severityOf = ({ meant }: UnknownToken): Severity | undefined => {
    if (meant && !isMentioned(spec, meant)) return 'warning';
    return allLookLikeSlips ? 'information' : undefined;
  };
  for (const token of unknown) {
    const { name, span, meant } = token;
    yield {
      code: 'undeclared-token',
      span,
      severity: severityOf(token),
      message: `${excerpt(grammar.name)} declares no token ${name}. ${meant ? `Did you mean ${meant}?` : 'Declare it there.'}`,
      fixes: () => [changeTo(span, meant)],
    };
  }
}
