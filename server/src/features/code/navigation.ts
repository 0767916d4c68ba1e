import type { Header } from '../../actions/environment';
import { type Code, tokensOf } from '../../actions/tokens';
import type { Grammar } from '../../spec/grammar';
import { actionSpan, codeAt } from '../../spec/spec';
import { memoized } from '../../text/memo';
import { type Range, Source } from '../../text/source';
import { indexAt, shifted, type Span, touches } from '../../text/span';
import type { Task } from '../../text/task';
import { asHeader, type Names } from './names';
import { principal } from './resolve';
import { type CodeSymbol, isSameSymbol, symbolOf } from './symbol';
import { returnsOf, spellingsOf } from './tokens';

/** A span of the spec, or a range of a header or of the grammar. */
export type Spot = { readonly span: Span } | { readonly path: string; readonly range: Range };

export type Reference = Spot & { readonly declares: boolean };

export const sourceOf = memoized((header: Header) => new Source(header.text));

export function spotOf({ pieces }: Names, code: Code, span: Span): Spot {
  const header = asHeader(code);
  return header
    ? { path: header.path, range: sourceOf(header).rangeOf(span) }
    : { span: shifted(span, pieces.get(code)?.at ?? 0) };
}

/** A token leads to its grammar, and not to the header that is generated from that. */
export function definitionsOf(names: Names, { meaning, terminal }: CodeSymbol, grammar: Grammar | undefined): Spot[] {
  const range = terminal === undefined ? undefined : grammar?.tokens.get(terminal);
  if (grammar && range) return [{ path: grammar.path, range }];
  return principal(names, meaning).map(({ at }) => spotOf(names, at.code, at));
}

export function headerAt(names: Names, offset: number): Header | undefined {
  const piece = codeAt(names.spec, offset);
  const include = piece && names.outline(piece.code).includes.find((each) => touches(each, offset - piece.at));
  return include && names.readHeader(include.written, undefined);
}

/** Where the name is written with this meaning, in these pieces of code. */
export function* mentionsIn(
  names: Names,
  codes: Iterable<Code>,
  symbol: CodeSymbol,
  grammar: Grammar | undefined,
): Task<Reference[]> {
  const spellings = spellingsOf(symbol, grammar);
  const found: Reference[] = [];
  let looked = 0;
  for (const code of codes) {
    if (!spellings.some((name) => code.text.includes(name))) continue;
    for (const token of tokensOf(code)) {
      if (!spellings.includes(token.text)) continue;
      const other = symbolOf(names, token, grammar);
      if (other && isSameSymbol(symbol, other))
        found.push({ ...spotOf(names, code, token), declares: other.meaning.some(({ at }) => at === token) });
      if (++looked % 16 === 0) yield;
    }
  }
  return found;
}

/** For a token also the rules that return it without naming it, and its places in the grammar. */
export function* referencesOf(names: Names, symbol: CodeSymbol, grammar: Grammar | undefined): Task<Reference[]> {
  const found = yield* mentionsIn(names, [...names.pieces.keys(), ...names.headers], symbol, grammar);
  const written = found.flatMap((each) => ('span' in each ? each.span.start : [])).sort((a, b) => a - b);
  const isWrittenIn = ({ start, end }: Span): boolean => indexAt(written, end) > indexAt(written, start - 1);
  for (const { rule, span } of yield* returnsOf(names.spec, symbol, grammar))
    if (!isWrittenIn(actionSpan(rule))) found.push({ span, declares: false });
  found.sort(
    (a, b) => ('span' in a ? a.span.start : Number.MAX_VALUE) - ('span' in b ? b.span.start : Number.MAX_VALUE),
  );
  const { terminal } = symbol;
  if (!grammar || terminal === undefined) return found;
  const declaration = grammar.tokens.get(terminal);
  return [
    ...found,
    ...(declaration ? [{ path: grammar.path, range: declaration, declares: true }] : []),
    ...grammar.usesOf(terminal).map((range) => ({ path: grammar.path, range, declares: false })),
  ];
}
