// The names that a spec declares, and where they occur.

import { isComparison, isMentioned, isSwitchOperand, type Mention, mentionsOf } from '../spec/code/names';
import { conditionNamed, ruleAt, type Spec } from '../spec/spec';
import { testsOf } from '../spec/test-comments';
import { significantTokens } from '../syntax/pattern-tokens';
import { isName } from '../syntax/reading';
import { codeOf, itemAt, patternOf, type Placed, placedItems } from '../syntax/tree';
import { excerpt } from '../text/phrases';
import { Refusal } from '../text/refusal';
import { type Edit, replacement, shifted, type Span, touches } from '../text/span';

export interface Occurrence extends Span {
  readonly kind: 'definition' | 'condition';
  readonly name: string;
  readonly declares: boolean;
}

/** The names that flex itself reads in an item. */
export function occurrencesIn({ item, at }: Placed): Occurrence[] {
  if (item.kind === 'conditions' || item.kind === 'prefix') {
    return item.names.map((each) => ({
      kind: 'condition',
      name: each.name,
      declares: item.kind === 'conditions',
      ...shifted(each, at),
    }));
  }
  const placed = patternOf(item);
  const found: Occurrence[] =
    item.kind === 'definition'
      ? [{ kind: 'definition', name: item.name.name, declares: true, ...shifted(item.name, at) }]
      : [];
  for (const token of placed ? significantTokens(placed.pattern) : []) {
    const start = at + (placed?.start ?? 0) + token.start + 1;
    if (token.kind === 'reference')
      found.push({ kind: 'definition', name: token.name, declares: false, start, end: start + token.name.length });
  }
  return found;
}

/** The identifier under a cursor. */
export function wordAt({ source: { bytes } }: Spec, offset: number): (Span & { readonly word: string }) | undefined {
  let [start, end] = [offset, offset];
  while (/\w/.test(bytes[start - 1] ?? '') && offset - start < 500) start--;
  while (/\w/.test(bytes[end] ?? '') && end - offset < 500) end++;
  return start < end ? { start, end, word: bytes.slice(start, end) } : undefined;
}

export function symbolAt(spec: Spec, offset: number): Occurrence | undefined {
  const placed = itemAt(spec.tree, offset);
  // The braces of `{name}` count as part of it.
  const isAt = (each: Occurrence): boolean =>
    touches(each, offset) || (each.kind === 'definition' && !each.declares && offset === each.start - 1);
  const own = placed && occurrencesIn(placed).find(isAt);
  const word = own || !placed || !codeOf(placed.item) ? undefined : wordAt(spec, offset)?.word;
  return (
    own ??
    (word && conditionNamed(spec, word) ? usesInCode(spec, word).find((each) => touches(each, offset)) : undefined)
  );
}

export function occurrencesOf(spec: Spec, { kind, name }: Occurrence): Occurrence[] {
  const own = [...placedItems(spec.tree)]
    .flatMap(occurrencesIn)
    .filter((each) => each.kind === kind && each.name === name);
  return [...own, ...(kind === 'condition' ? usesInCode(spec, name) : [])].sort((a, b) => a.start - b.start);
}

function usesInCode(spec: Spec, name: string): Occurrence[] {
  const inTests = testsOf(spec).flatMap(({ condition }) => (condition?.name === name ? condition : []));
  const inCode = [...mentionsOf(spec, name)].filter((mention) => meansCondition(spec, mention));
  return [...inTests, ...inCode].map(({ start, end }) => ({ kind: 'condition', name, declares: false, start, end }));
}

/**
 * A condition is a macro, so from the rules on every use of its name means it. But a returned name is meant as a token,
 * and in the first section the macro does not exist yet, except for the bodies of other macros.
 */
function meansCondition(spec: Spec, mention: Mention): boolean {
  const { before, start } = mention;
  if (
    isSwitchOperand(mention) ||
    (isComparison(mention) && /YY_START|YYSTATE|yy_top_state/.test(before + mention.after))
  )
    return true;
  if (
    /(?:\.|->|::)\s*$/.test(before) ||
    (/\breturn[\s(]*$/.test(before) && (ruleAt(spec, start) || start < spec.rulesSection.start))
  )
    return false;
  if (start >= spec.rulesSection.start) return true;
  let line = spec.source.lineOf(start);
  while (line > 0 && spec.source.slice(spec.source.line(line - 1)).endsWith('\\')) line--;
  return (
    /^\s*#\s*define\s+\w+./s.test(spec.source.slice({ start: spec.source.line(line).start, end: start })) &&
    !/#\s*define\s+$/.test(before)
  );
}

const RESERVED = new RegExp(
  `^(?:yy.*|YY.*|${`BEGIN ECHO REJECT EOF NULL FILE auto bool break case char class const continue default delete do double else enum
  extern false float for goto if inline input int long namespace new operator private public register return short signed sizeof static struct
  switch template this true typedef union unput unsigned using void volatile while`
    .split(/\s+/)
    .join('|')})$`,
);

/** Throws a `Refusal` for what cannot be renamed. */
export function renameTarget(spec: Spec, offset: number): Occurrence {
  const symbol = symbolAt(spec, offset);
  if (!symbol) throw new Refusal('Only definitions and start conditions can be renamed.');
  if (symbol.name === 'INITIAL' && symbol.kind === 'condition')
    throw new Refusal('INITIAL is built into flex and cannot be renamed.');
  return symbol;
}

export function rename(spec: Spec, offset: number, name: string): Edit[] {
  const symbol = renameTarget(spec, offset);
  if (name === symbol.name) return [];
  const shown = excerpt(name);
  if (!isName(name) || name.length > 1000)
    throw new Refusal(
      `"${shown}" is no valid name. It must begin with a letter or _, followed by letters, digits or _.`,
    );
  if (
    occurrencesOf(spec, { ...symbol, name }).length > 0 ||
    (symbol.kind === 'condition' && conditionNamed(spec, name))
  )
    throw new Refusal(`The ${symbol.kind} ${shown} already exists.`);
  if (symbol.kind === 'condition') {
    if (name.includes('-') || RESERVED.test(name))
      throw new Refusal(`A start condition becomes a C macro, so it cannot be called ${shown}.`);
    if (isMentioned(spec, name))
      throw new Refusal(`The code already uses the name ${shown}, and a start condition's macro would replace it.`);
  }
  return occurrencesOf(spec, symbol).map((each) => replacement(each, name));
}
