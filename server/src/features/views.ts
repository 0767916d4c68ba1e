// The private requests between the server and our own extension. They ship together, so these may change in any release.

import type { Range } from '../text/source';

interface About {
  readonly textDocument: { readonly uri: string };
}

export interface SampleParams extends About {
  readonly input: string;
  /** The sample's own document, whose saved form decides what its bytes are. */
  readonly sampleUri?: string;
  readonly startCondition?: string;
}

/** `from` and `to` count UTF-16 code units of the sample's text. */
export interface SampleToken {
  readonly from: number;
  readonly to: number;
  readonly name: string;
  readonly kind: 'token' | 'skipped' | 'unmatched';
  readonly uncertain: boolean;
  readonly rule?: Range;
}

export interface SampleResult {
  /** Those in the window that was asked for. */
  readonly tokens: readonly SampleToken[];
  readonly summary: string;
  /** Why the scan ended early, and where. */
  readonly stop?: { readonly at: number; readonly message: string };
  readonly conditions: readonly string[];
  readonly startCondition: string;
}

export interface ViewRequests {
  'lexlens/private/sample': [SampleParams & { readonly from: number; readonly to: number }, SampleResult];
  /** Markdown on the token at an offset. */
  'lexlens/private/explain': [SampleParams & { readonly at: number }, string | null];
}
