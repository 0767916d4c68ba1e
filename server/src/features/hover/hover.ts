import type { Analysis } from '../../analysis/analysis';
import { nodesAt } from '../../spec/pattern';
import { conditionNamed, type Spec } from '../../spec/spec';
import { shifted, type Span } from '../../text/span';
import { type PatternSite, siteAt } from '../locate';
import type { Markup } from '../markup';
import { symbolAt } from '../symbols';
import { describeCondition } from './condition';
import { describeDefinition, describePart } from './pattern';
import { describeRule } from './rule';

export interface Hover {
  readonly span: Span;
  readonly text: string;
}

/** Without an analysis, a hover gives what the spec alone tells. */
export function hoverAt(spec: Spec, offset: number, analysis: Analysis | undefined, markup: Markup): Hover | undefined {
  const symbol = symbolAt(spec, offset);
  const condition = symbol?.kind === 'condition' ? conditionNamed(spec, symbol.name) : undefined;
  if (symbol && condition) return { span: symbol, text: describeCondition(spec, condition, analysis, markup) };
  const site = siteAt(spec, offset);
  return (site && patternHover(spec, site, offset, analysis, markup)) ?? spec.dialect.wordHover(spec, offset, markup);
}

/** The operator and the innermost sub-expression under the cursor, then the rule or definition that they are part of. */
function patternHover(
  spec: Spec,
  site: PatternSite,
  offset: number,
  analysis: Analysis | undefined,
  markup: Markup,
): Hover | undefined {
  const { pattern, rule, definition, start, text } = site;
  const whole = { start: definition?.name.start ?? start, end: start + text.text.length };
  if (offset < whole.start || offset >= whole.end) return undefined;
  const token = text.tokens.find((each) => each.start <= offset - start && offset - start < each.end);
  const index = pattern && nodesAt(pattern, offset - start).at(0);
  const node = index === undefined ? undefined : pattern?.nodes[index];
  const isPart = pattern && index !== undefined && node && node.end - node.start < text.text.length;
  const sections = [
    markup.lines([
      token && spec.dialect.describePiece(spec, site, token, node, markup),
      isPart && describePart(spec, site, pattern, index, markup),
    ]),
    rule ? describeRule(spec, rule, analysis, markup) : describeDefinition(spec, site, markup),
  ];
  return { span: isPart ? shifted(node, start) : whole, text: markup.sections(sections) };
}
