import type { Analysis } from '../../../analysis/analysis';
import { type Site, sitesWith } from '../../../spec/sites';
import type { Spec } from '../../../spec/spec';
import { significantTokens, type Written } from '../../../spec/written';
import type { PatternText, PatternToken } from '../syntax/pattern-tokens';
import type { Tree } from '../syntax/tree';
import type { Options } from './options';

/** A spec with what only flex's own checks and features need. */
export interface FlexSpec extends Spec {
  readonly tree: Tree;
  readonly options: Options;
}

export interface FlexAnalysis extends Analysis {
  readonly spec: FlexSpec;
}

/** Every pattern of a flex spec comes from flex's own lexer, whose tokens tell more than the model's. */
export const asFlexText = (written: Written): PatternText => written as PatternText;

export function* flexSitesWith(
  spec: FlexSpec,
  hint: RegExp,
): Iterable<Site & { readonly text: PatternText; readonly tokens: readonly PatternToken[] }> {
  for (const site of sitesWith(spec, hint))
    yield { ...site, text: asFlexText(site.text), tokens: significantTokens(asFlexText(site.text)) };
}

export function bodyOf(definitions: Spec['definitions'], name: string): PatternText | undefined {
  const body = definitions.get(name)?.body;
  return body && asFlexText(body);
}
