import type { Analysis } from '../../../analysis/analysis';
import type { Spec } from '../../../spec/spec';
import type { Span } from '../../../text/span';
import type { PatternCompiler } from '../patterns/compile';
import type { RuleExpression } from '../patterns/expression';
import type { Placed } from '../syntax/tree';
import type { Macros } from './macros';
import type { Settings } from './settings';

/** A place in a pattern that one of JFlex's bugs gives another meaning. */
export interface Quirk extends Span {
  readonly kind: 'lost-blank' | 'leak' | 'beyond-alphabet' | 'unfolded';
}

export interface JflexSpec extends Spec {
  /** The items of all files, in reading order. */
  readonly items: readonly Placed[];
  /** Whether some `%include` could not be followed. */
  readonly lacksFile: boolean;
  readonly settings: Settings;
  readonly macros: Macros;
  readonly compiler: PatternCompiler;
  /** Those of `rules`, in the same order. */
  readonly expressions: readonly (RuleExpression | undefined)[];
  readonly quirks: readonly Quirk[];
}

export type JflexAnalysis = Analysis & { readonly spec: JflexSpec };
