import { nodesOf, type Statement, withoutCasts } from '../actions/parser/tree';
import type { Lexeme } from '../actions/tokens';
import type { Analysis } from '../analysis/analyzer';
import { ownTree } from '../spec/code/actions';
import { isMentioned, leadOf } from '../spec/code/mentions';
import { actionSpan } from '../spec/spec';
import { tokenNamed } from '../syntax/bison';
import { changeTo } from '../syntax/problem';
import { nearestName } from '../text/nearest-name';
import { excerpt } from '../text/phrases';
import { memoized } from '../text/recent';
import type { Finding } from './finding';
import type { Settings } from './settings';

const BUILT_IN = /^(make_)?(EOF|NULL|YY\w*)$/;

/** The constants that an action returns as they are written in it. */
const returnedIn = memoized((action: Statement): Lexeme[] =>
  nodesOf(action).flatMap((node) => {
    const value = node.kind === 'return' && node.expression ? withoutCasts(node.expression) : undefined;
    const isToken =
      value?.kind === 'name'
        ? !value.variable && /^[a-z]?_?[A-Z]/.test(value.name)
        : value?.kind === 'call' && value.name.startsWith('make_');
    return value && isToken && !value.at.expanded ? value.at : [];
  }),
);

/** A returned name that the companion grammar does not declare, and the spec does not define either. */
export function* undeclaredTokens({ spec }: Analysis, { grammar }: Settings): Iterable<Finding> {
  if (!grammar) return;
  const returned = spec.allRules.flatMap((rule) =>
    rule.actionRule === rule
      ? returnedIn(ownTree(spec, rule)).map(({ text, start }) => ({
          name: text,
          start: actionSpan(rule).start + start,
        }))
      : [],
  );
  const unknown = returned.filter(({ name }) => !tokenNamed(grammar, name) && !BUILT_IN.test(name));
  // If most names are unknown, this is the wrong grammar, or the tokens come from somewhere else.
  if (2 * unknown.length > returned.length) return;
  for (const { name, start } of unknown) {
    if (spec.program().isValue(name) || isMentioned(spec, name, (mention) => leadOf(mention) !== 'return')) continue;
    const span = { start, end: start + name.length };
    const meant = nearestName(
      name,
      [...grammar.tokens.keys()].map((token) => (name.startsWith('make_') ? 'make_' : grammar.prefix) + token),
    );
    const message = `${excerpt(grammar.name)} declares no token ${name}. ${meant ? `Did you mean ${meant}?` : 'Add it to a %token line there.'}`;
    yield {
      code: 'undeclared-token',
      span,
      message,
      fixes: () => [changeTo(span, meant)],
    };
  }
}
