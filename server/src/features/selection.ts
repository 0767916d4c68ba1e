import { nodesAt } from '../spec/pattern';
import { actionSpan, codeAt, ruleAt, type Spec } from '../spec/spec';
import { shifted, type Span, touches } from '../text/span';
import { siteAt } from './locate';
import { bracketPairs, sectionsOf } from './nesting';
import { wordAt } from './symbols';

/** A client links these one inside the other, so there must not be thousands. */
const MOST_RANGES = 100;

/** Ever larger spans around a cursor. */
export function selectionsAt(spec: Spec, offset: number): Span[] {
  const spans: (Span | undefined)[] = [];
  const site = siteAt(spec, offset);
  const code = codeAt(spec, offset);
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
    if (code)
      spans.push(
        ...bracketPairs(code, /[{}()]/g)
          .filter((pair) => touches(pair, offset))
          .slice(0, MOST_RANGES),
      );
  }
  const rule = ruleAt(spec, offset);
  spans.push(rule?.prefix, rule && actionSpan(rule), rule?.span, rule ? undefined : spec.source.lineAt(offset));
  spans.push(
    ...spec.scopes
      .filter(({ span }) => touches(span, offset))
      .map(({ span }) => span)
      .reverse()
      .slice(0, MOST_RANGES),
  );
  spans.push(
    sectionsOf(spec).findLast((section) => touches(section, offset)),
    { start: 0, end: spec.files[0].source.length },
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
