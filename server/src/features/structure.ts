// Folding and selection, which both follow how the parts of a spec nest.

import { bare } from '../spec/code/bare';
import { actionSpan, allCode, type PlacedCode, ruleAt, type Spec } from '../spec/spec';
import { nodesAt } from '../syntax/pattern-tree';
import { codeOf, itemAt, placedItems } from '../syntax/tree';
import { shifted, type Span, touches } from '../text/span';
import { siteAt } from './locate';
import { wordAt } from './symbols';

export interface Fold {
  readonly startLine: number;
  readonly endLine: number;
  readonly kind?: 'comment' | 'region';
}

function bracketPairs({ code, at }: Pick<PlacedCode, 'code' | 'at'>, brackets: RegExp): Span[] {
  const pairs: Span[] = [];
  const open: number[] = [];
  for (const { 0: bracket, index } of bare(code).matchAll(brackets)) {
    const start = bracket === '{' || bracket === '(' ? void open.push(index) : open.pop();
    if (start !== undefined) pairs.push({ start: at + start, end: at + index + 1 });
  }
  return pairs;
}

function sectionsOf({ marker, rulesSection, source }: Spec): Span[] {
  const { length } = source.bytes;
  return marker
    ? [
        { start: marker.start, end: rulesSection.end },
        { start: rulesSection.end, end: length },
      ]
    : [];
}

export function foldsOf(spec: Spec): Fold[] {
  const { source } = spec;
  const byLine = new Map<number, Fold>();
  /** A closing brace stays visible. Of two folds that begin on one line, editors keep one: the larger. */
  const add = ({ start, end }: Span, keepsLastLine: boolean, kind?: Fold['kind']): void => {
    const startLine = source.lineOf(start);
    const endLine = source.lineOf(Math.max(start, end - 1)) - (keepsLastLine ? 1 : 0);
    if (endLine > (byLine.get(startLine)?.endLine ?? startLine)) byLine.set(startLine, { startLine, endLine, kind });
  };
  for (const section of sectionsOf(spec)) add(section, false, 'region');
  for (const { span, closer } of spec.scopes) add(span, closer !== undefined);
  for (const { span, item } of spec.allRules) add(span, item.code.text.endsWith('}'));
  for (const { item, at } of placedItems(spec.tree))
    if (item.kind === 'code' && source.bytes[at] === '%') add({ start: at, end: at + item.length }, true);
  for (const piece of allCode(spec).filter(({ code }) => code.text.includes('\n'))) {
    for (const pair of bracketPairs(piece, /[{}]/g)) add(pair, true);
    for (const { 0: comment, index } of piece.code.text.matchAll(/(?<=^[ \t]{0,80})\/\*[^]*?(?:\*\/|$(?![^]))/gm)) {
      add({ start: piece.at + index, end: piece.at + index + comment.length }, false, 'comment');
    }
  }
  return [...byLine.values()].sort((a, b) => a.startLine - b.startLine);
}

/** A client links these one inside the other, so there must not be thousands. */
const MOST_RANGES = 100;

/** Ever larger spans around a cursor. */
export function selectionsAt(spec: Spec, offset: number): Span[] {
  const spans: (Span | undefined)[] = [];
  const site = siteAt(spec, offset);
  const placed = itemAt(spec.tree, offset);
  const code = placed && codeOf(placed.item);
  const whole = site && { start: site.start, end: site.start + site.text.text.length };
  if (site && whole && touches(whole, offset)) {
    const at = Math.min(offset, whole.end - 1) - site.start;
    const { pattern, text } = site;
    const parts = pattern
      ? nodesAt(pattern, at).map((index) => pattern.nodes[index])
      : text.tokens.filter(({ start, end }) => start <= at && at < end);
    spans.push(...parts.slice(0, MOST_RANGES).map((part) => shifted(part, site.start)), whole);
  } else {
    spans.push(wordAt(spec, offset));
    if (placed && code)
      spans.push(
        ...bracketPairs({ code, at: placed.at + code.start }, /[{}()]/g)
          .filter((pair) => touches(pair, offset))
          .slice(0, MOST_RANGES),
      );
  }
  const rule = ruleAt(spec, offset);
  spans.push(
    rule?.prefix && shifted(rule.prefix.item.span, rule.prefix.at),
    rule && actionSpan(rule),
    rule?.span,
    rule ? undefined : spec.source.lineAt(offset),
  );
  spans.push(
    ...spec.scopes
      .filter(({ span }) => touches(span, offset))
      .map(({ span }) => span)
      .reverse()
      .slice(0, MOST_RANGES),
  );
  spans.push(
    sectionsOf(spec).findLast((section) => touches(section, offset)),
    { start: 0, end: spec.source.bytes.length },
  );

  const nested: Span[] = [];
  for (const span of spans) {
    const inner = nested.at(-1) ?? { start: offset, end: offset };
    const grows =
      span &&
      span.start <= inner.start &&
      span.end >= inner.end &&
      (nested.length === 0 || span.end - span.start > inner.end - inner.start);
    if (grows) nested.push({ start: span.start, end: span.end });
  }
  return nested;
}
