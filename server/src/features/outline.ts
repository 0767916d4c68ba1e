import { ownRoutines } from '../actions/callees';
import { actionSummary, spanOfToken } from '../spec/code/actions';
import { patternLabel } from '../spec/labels';
import type { Scope, Spec } from '../spec/spec';
import { excerpt } from '../text/phrases';
import type { Source } from '../text/source';
import type { Span } from '../text/span';

export interface OutlineEntry {
  readonly kind: 'definition' | 'condition' | 'scope' | 'rule' | 'function';
  readonly name: string;
  readonly detail?: string;
  readonly span: Span;
  /** The part to select; inside `span`. */
  readonly focus: Span;
  readonly children: OutlineEntry[];
}

export function declaredNames(
  source: Source,
  { definitions, conditions }: Pick<Spec, 'definitions' | 'conditions'>,
): OutlineEntry[] {
  const entries: OutlineEntry[] = [];
  for (const { name, bodySpan } of definitions.values()) {
    entries.push({
      kind: 'definition',
      name: name.name,
      detail: excerpt(source.show(bodySpan)),
      span: { start: name.start, end: bodySpan.end },
      focus: name,
      children: [],
    });
  }
  for (const { name, exclusive, declaration } of conditions) {
    if (declaration)
      entries.push({
        kind: 'condition',
        name,
        detail: exclusive ? 'exclusive' : 'inclusive',
        span: declaration,
        focus: declaration,
        children: [],
      });
  }
  return entries;
}

/** Scopes nested deeper than this are listed flat, since clients walk the outline by recursion. */
const DEEPEST = 20;

export function outlineOf(spec: Spec): OutlineEntry[] {
  const { source } = spec;
  const top = declaredNames(source, spec);
  const lists = new Map<Scope | undefined, { entries: OutlineEntry[]; depth: number }>([
    [undefined, { entries: top, depth: 0 }],
  ]);
  const add = (scope: Scope | undefined, entry: OutlineEntry): void => void lists.get(scope)?.entries.push(entry);
  for (const scope of spec.scopes) {
    const focus = { start: scope.span.start, end: scope.brace.end };
    const entry: OutlineEntry = {
      kind: 'scope',
      name: excerpt(source.show(focus).slice(0, -1).trim()) || '{',
      span: scope.span,
      focus,
      children: [],
    };
    const outer = lists.get(scope.parent) ?? { entries: top, depth: 0 };
    add(scope.parent, entry);
    lists.set(scope, outer.depth < DEEPEST ? { entries: entry.children, depth: outer.depth + 1 } : outer);
  }
  for (const rule of spec.allRules) {
    const prefix = rule.prefix ? excerpt(source.show(rule.prefix), 30) : '';
    const detail =
      [...new Set(actionSummary(spec, rule).ways.flatMap(({ result }) => result?.symbol ?? []))]
        .slice(0, 3)
        .join(', ') || undefined;
    add(rule.scope, {
      kind: 'rule',
      name: prefix + patternLabel(spec, rule),
      detail,
      span: rule.span,
      focus: rule.patternSpan,
      children: [],
    });
  }
  for (const { name, at, extent } of ownRoutines(spec.program())) {
    const [focus, last] = [at, extent?.[1] ?? at].map((token) => spanOfToken(spec, token));
    if (focus && last)
      top.push({
        kind: 'function',
        name,
        span: { start: focus.start, end: Math.max(focus.end, last.end) },
        focus,
        children: [],
      });
  }
  for (const { entries } of new Set(lists.values())) entries.sort((a, b) => a.span.start - b.span.start);
  return top;
}
