import type { Analysis } from '../analysis/analyzer';
import { bare } from '../spec/code/bare';
import { isMentioned } from '../spec/code/names';
import { tokenNamed } from '../syntax/bison';
import { changeTo } from '../syntax/problem';
import type { Code } from '../syntax/tree';
import { nearestName } from '../text/nearest-name';
import { excerpt } from '../text/phrases';
import { memoized } from '../text/recent';
import type { Finding } from './finding';
import type { Settings } from './settings';

const RETURNED = /\breturn[\s(]+(?:\w+::)*([a-z]?_?[A-Z]\w*(?=[\s)]*;)|make_\w+(?=\s*\())/g;
const BUILT_IN = /^(make_)?(EOF|NULL|YY\w*)$/;

const returnedIn = memoized((code: Code) =>
  [...bare(code).matchAll(RETURNED)].map(({ 0: whole, 1: name, index }) => ({
    name,
    at: index + whole.length - name.length,
  })),
);

/** A returned name that the companion grammar does not declare, and the spec does not define either. */
export function* undeclaredTokens({ spec }: Analysis, { grammar }: Settings): Iterable<Finding> {
  if (!grammar) return;
  const returned = spec.allRules.flatMap(({ item: { code }, at: base }) =>
    returnedIn(code).map(({ name, at }) => ({ name, start: base + code.start + at })),
  );
  const unknown = returned.filter(({ name }) => !tokenNamed(grammar, name) && !BUILT_IN.test(name));
  // If most names are unknown, this is the wrong grammar, or the tokens come from somewhere else.
  if (2 * unknown.length > returned.length) return;
  for (const { name, start } of unknown) {
    if (isMentioned(spec, name, ({ before }) => !/\breturn[\s(]+(?:\w+::)*$/.test(before))) continue;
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
