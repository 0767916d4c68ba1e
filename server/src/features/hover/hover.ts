import type { Analysis } from '../../analysis/analyzer';
import type { Spec } from '../../spec/spec';
import { nodesAt } from '../../syntax/pattern-tree';
import { shifted, type Span } from '../../text/span';
import { siteAt } from '../locate';
import type { Markup } from '../markup';
import { describeDefinition, describePart } from './pattern';
import { describeRule } from './rule';

export interface Hover {
  readonly span: Span;
  readonly text: string;
}

export function hoverAt(spec: Spec, offset: number, analysis: Analysis | undefined, markup: Markup): Hover | undefined {
  return patternHover(spec, offset, analysis, markup);
}

/** The innermost sub-expression under the cursor, then the rule or definition that it is part of. */
function patternHover(spec: Spec, offset: number, analysis: Analysis | undefined, markup: Markup): Hover | undefined {
  const site = siteAt(spec, offset);
  if (!site) return undefined;
  const { pattern, rule, definition, start, text } = site;
  const whole = { start: definition?.name.start ?? start, end: start + text.text.length };
  if (offset < whole.start || offset >= whole.end) return undefined;
  const owner = rule ? describeRule(spec, rule, analysis, markup) : describeDefinition(spec, site, markup);
  const index = pattern && nodesAt(pattern, offset - start).at(0);
  const node = index === undefined ? undefined : pattern?.nodes[index];
  if (!pattern || index === undefined || !node || node.end - node.start === text.text.length)
    return { span: whole, text: owner };
  return {
    span: shifted(node, start),
    text: markup.sections([describePart(spec, site, pattern, index, markup), owner]),
  };
}
