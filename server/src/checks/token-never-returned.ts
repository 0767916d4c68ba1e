import { nodesOf, type Statement } from '../actions/parser/tree';
import { Does } from '../actions/runtime';
import { FIRST_BYTE, type Value } from '../actions/values';
import type { Analysis } from '../analysis/analysis';
import { actionSummary, mayDo, ownTree, spanOfToken } from '../spec/code/actions';
import { isMentioned } from '../spec/code/mentions';
import { type Grammar, isBuiltInToken, namesInC, stemOf } from '../spec/grammar';
import type { Rule, Spec } from '../spec/spec';
import { memoized } from '../text/memo';
import { excerpt, listed } from '../text/phrases';
import type { Span } from '../text/span';
import type { Finding } from './finding';
import type { Settings } from './settings';

/** Tokens that are meant not to come: they force a lookahead, or keep a rule for later. */
const PLACEHOLDER = /NEVER|IMPOSSIBLE|UNREACH|DUMMY|FAKE|BOGUS|PSEUDO|UNUSED|NOT_?USED|PLACEHOLDER/i;
/** A spec that leaves out more than this share of the other tokens is not their only source, or is not finished. */
const MOST_MISSING = 0.1;

/** The tokens that can come from nowhere but the scanner, and only by name. */
const neededBy = memoized((grammar: Grammar): string[] =>
  [...grammar.used.keys()].filter((token) => {
    const isSpecial =
      (grammar.numbers.get(token) ?? Infinity) <= 256 || token === 'error' || isBuiltInToken(grammar, token);
    return !isSpecial && !PLACEHOLDER.test(token);
  }),
);

/** The grammar's rules use a token that no code of the spec names, and every token that the spec returns is in sight. */
export function* tokensNeverReturned({ spec }: Analysis, { grammar }: Settings): Iterable<Finding | void> {
  if (!grammar || !spec.marker) return;
  const needed = neededBy(grammar);
  const missing: string[] = [];
  for (const [index, token] of needed.entries()) {
    if (!namesInC(grammar, token).some((name) => isMentioned(spec, name))) missing.push(token);
    if (missing.length - 1 > MOST_MISSING * (needed.length - 1)) return;
    if (index % 16 === 15) yield;
  }
  if (missing.length === 0 || 2 * missing.length >= needed.length || isWrapped(spec, grammar)) return;

  // The grammar's own code may supply a token.
  const named = new Set(grammar.wordsInCode);
  const isLeft = (token: string): boolean => !namesInC(grammar, token).some((name) => named.has(name));
  if (!missing.some(isLeft)) return;
  for (const name of namesIn(spec.program().entry)) named.add(name);
  for (const [index, rule] of spec.allRules.entries()) {
    const returned = returnedBy(spec, rule, grammar);
    if (!returned) return;
    for (const name of [...returned, ...namesIn(ownTree(spec, rule))]) named.add(name);
    if (index % 16 === 15) yield;
  }
  const tokens = missing.filter(isLeft);
  if (tokens.length === 0) return;
  const line = (grammar.used.get(tokens[0])?.start.line ?? 0) + 1;
  const names = listed(
    tokens.map((token) => excerpt(token)),
    4,
  );
  yield {
    code: 'token-never-returned',
    span: headerOf(spec, grammar) ?? spec.marker,
    message:
      tokens.length === 1
        ? `No rule returns ${names}, so the parser can never accept what line ${line} of ${excerpt(grammar.name)} describes. Add a rule that returns it.`
        : `No rule returns ${names}, so the parser can never accept what ${excerpt(grammar.name)} describes with them. Add a rule for each.`,
  };
}

/** Where the spec includes the header that is generated from the grammar. */
function headerOf(spec: Spec, { name }: Grammar): Span | undefined {
  const include = spec
    .program()
    .preprocessor.lookups.find(({ written, from }) => !from && [stemOf(name), 'y'].includes(stemOf(written)));
  return include && spanOfToken(spec, include.at);
}

/** With macros expanded, which may paste a token's name together. */
const namesIn = memoized((tree: Statement): string[] =>
  nodesOf(tree).flatMap((node) => (node.kind === 'name' || node.kind === 'call' ? node.name : [])),
);

/** The named tokens that a rule returns, or nothing if it may return one that we cannot name. */
function returnedBy(spec: Spec, rule: Rule, grammar: Grammar): string[] | undefined {
  if (mayDo(spec, rule, Does.hidden | Does.macro | Does.parse)) return undefined;
  if (!mayDo(spec, rule, Does.yield)) return [];
  const results = actionSummary(spec, rule).ways.flatMap(({ result }) => result ?? []);
  const isInSight = ({ origin, symbol = '', number = Infinity }: Value): boolean =>
    origin === FIRST_BYTE ||
    number <= 256 ||
    isBuiltInToken(grammar, symbol) ||
    grammar.isToken(symbol) ||
    grammar.tokens.has(symbol);
  return results.every(isInSight) ? results.flatMap(({ symbol }) => symbol ?? []) : undefined;
}

/** Whether the parser does not call the scanner by its name, so that other code stands between the two. */
function isWrapped(spec: Spec, { words, supplier }: Grammar): boolean {
  const declaration = spec.program().macro('YY_DECL');
  const open = declaration?.body.findIndex(({ text }) => text === '(') ?? -1;
  const name = declaration && open > 0 ? declaration.body[open - 1].text : 'yylex';
  if (supplier) return !supplier.includes(name);
  return name !== 'yylex' && !words.has(name);
}
