// Where rules stand on the page, for fixes that add, move or remove them.

import type { Condition, Rule, Scope, Spec } from '../../spec/spec';
import type { Span } from '../../text/span';

/** The rules that share this rule's action through `|`, itself included. */
export function chainOf({ allRules }: Spec, rule: Rule): Rule[] {
  let first = allRules.indexOf(rule);
  let last = first;
  while (allRules[first - 1]?.code.form === 'bar') first--;
  while (allRules[last].code.form === 'bar' && last + 1 < allRules.length) last++;
  return allRules.slice(first, last + 1);
}

export function beginsLine({ source }: Spec, offset: number): boolean {
  return source.lineAt(offset).start + source.indentationAt(offset).length === offset;
}

/** The start of the comment lines that stand directly above the line at `offset`. Test inputs belong to no rule. */
export function startOfComments({ source, code }: Spec, offset: number): number {
  let { start } = source.lineAt(offset);
  for (;;) {
    const above = source.lineAt(start - 1);
    const piece = code.findLast(({ at }) => at <= above.end);
    if (!piece || piece.at + piece.code.text.length < above.start + 2 || !source.slice(above).trimEnd().endsWith('*/'))
      return start;
    const opener = source.bytes.lastIndexOf('/*', above.end - 2);
    const line = source.lineAt(opener);
    const alone = source.slice({ start: line.start, end: opener }).trim() === '';
    if (opener < piece.at || !alone || /^\/\*\s*@test\b/.test(source.slice({ start: opener, end: line.end })))
      return start;
    start = line.start;
  }
}

/** A rule's whole lines, with the comments above it. */
export function blockOf(spec: Spec, rule: Rule): Span {
  return { start: startOfComments(spec, rule.span.start), end: rule.end };
}

/** A line start at which a rule can be put. */
export interface Slot {
  readonly at: number;
  readonly indent: string;
  readonly scope?: Scope;
}

/** The nearest place before or after a rule that splits no `|` chain and lies in no scope that `fits` refuses. */
export function slotBeside(
  spec: Spec,
  target: Rule,
  side: 'before' | 'after',
  fits: (scope: Scope) => boolean,
): Slot | undefined {
  const { source } = spec;
  const chain = chainOf(spec, target);
  const edge = side === 'before' ? chain[0] : chain[chain.length - 1];
  let { scope, span } = edge;
  let end = edge.end;
  for (; scope && !fits(scope); scope = scope.parent) {
    span = scope.span;
    end = source.wholeLines(span).end;
  }
  const at = side === 'before' ? startOfComments(spec, span.start) : end;
  const previous = spec.allRules.findLast((rule) => rule.span.start < at);
  if (!beginsLine(spec, span.start) || previous?.code.form === 'bar') return undefined;
  return { at, indent: source.indentationAt(span.start), scope };
}

/** The prefix that puts a rule in exactly these conditions, inside a scope that names no others. */
export function prefixFor(conditions: readonly Condition[], scope: Scope | undefined): string {
  const missing = conditions.filter((condition) => !scope?.named.includes(condition));
  return missing.length === 0 ? '' : `<${missing.map(({ name }) => name).join(',')}>`;
}

/** A rule's text from the end of its pattern to the end of its last line: the gap, the action and the line end. */
export function tailOf({ source }: Spec, rule: Rule): string {
  return source.slice({ start: rule.patternSpan.end, end: rule.end });
}
