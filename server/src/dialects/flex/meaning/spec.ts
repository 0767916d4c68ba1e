import type { Analysis } from '../../../analysis/analysis';
import type { Spec } from '../../../spec/spec';
import type { Written } from '../../../spec/written';
import type { PatternText } from '../syntax/pattern-tokens';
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

export function bodyOf(definitions: Spec['definitions'], name: string): PatternText | undefined {
  const body = definitions.get(name)?.body;
  return body && asFlexText(body);
}
