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

/** What a lens on a test opens. */
export interface Preset {
  readonly input?: string;
  readonly fileUri?: string;
  readonly startCondition?: string;
}

/** A test without a complaint has passed. One with a diff has failed, and any other could not run. */
export interface TestOutcome {
  readonly complaint?: { readonly message: string; readonly range: Range };
  readonly diff?: { readonly expected: string; readonly actual: string };
}

export interface ViewRequests {
  'lexlens/private/toggleComment': [
    About & { readonly selections: readonly Range[] },
    { readonly range: Range; readonly newText: string }[],
  ];
  'lexlens/private/tests': [About, { readonly label: string; readonly range: Range }[]];
  'lexlens/private/runTests': [
    About & { readonly indexes: readonly number[] },
    {
      readonly outcomes: readonly TestOutcome[];
      readonly coverage: readonly { readonly range: Range; readonly count: number }[];
    },
  ];
  /** The edit that saves the sample as a test. */
  'lexlens/private/saveTest': [SampleParams, { readonly range: Range; readonly newText: string }];
  'lexlens/private/sample': [SampleParams & { readonly from: number; readonly to: number }, SampleResult];
  /** Markdown on the token at an offset. */
  'lexlens/private/explain': [SampleParams & { readonly at: number }, string | null];
}
