import type { Analysis } from '../analysis/analysis';
import type { Repair } from '../spec/problem';
import type { Condition, Rule } from '../spec/spec';
import type { Span } from '../text/span';
import type { CheckCode, DiagnosticCode, Severity } from './codes';
import type { Settings } from './settings';

export interface Fix extends Repair {
  /** Whether the scanner behaves exactly as before. Only such fixes are applied without asking. */
  readonly preserves?: boolean;
}

export interface Related {
  readonly span: Span;
  readonly message: string;
}

export interface Finding {
  readonly code: DiagnosticCode;
  readonly span: Span;
  readonly message: string;
  /** Where it differs from the code's default level. */
  readonly severity?: Severity;
  readonly rule?: Rule;
  readonly condition?: Condition;
  /** Input bytes that show the finding. */
  readonly witness?: string;
  /** A complete input, from the scanner's first state, on which it shows the fault. It is looked for only when someone asks. */
  readonly replay?: () => string | undefined;
  readonly related?: readonly Related[];
  /** Candidates, made only when someone asks. They are tried on a copy before they are offered. */
  readonly fixes?: () => readonly (Fix | undefined)[];
}

/** A check that searches yields nothing now and then, to let other work in. */
export interface Check<A extends Analysis = Analysis> {
  (analysis: A, settings: Settings): Iterable<Finding | void>;
  /** All that it reads. If it finds nothing, it finds nothing again until one of these is another value. */
  readonly reads?: readonly Input<never>[];
}

export type Input<A extends Analysis = Analysis> = (analysis: A, settings: Settings) => unknown;

export type Checks<A extends Analysis = Analysis> = Readonly<Partial<Record<CheckCode, Check<A>>>>;
