// The private requests between the server and our own extension. They ship together, so these may change in any release.

import type { Remark } from '../scanner/follower';
import type { Place } from '../spec/places';
import type { Range } from '../text/source';
import type { Diagram, DiagramRequest } from './diagram/protocol';

interface About {
  readonly textDocument: { readonly uri: string };
}

export interface SampleParams extends About {
  readonly input: string;
  /** The sample's own document, whose saved form decides what its bytes are. */
  readonly sampleUri?: string;
  /** Whether each character of the input stands for one byte. */
  readonly bytewise?: boolean;
  /** Without one, the scan begins where the spec's own code starts it. */
  readonly startCondition?: string;
}

/** `from` and `to` count UTF-16 code units of the sample's text. */
export interface SampleToken {
  readonly from: number;
  readonly to: number;
  readonly name: string;
  readonly kind: 'token' | 'skipped' | 'unmatched';
  readonly uncertain: boolean;
  readonly rule?: Place;
}

export interface SampleResult {
  /** Those in the window that was asked for. */
  readonly tokens: readonly SampleToken[];
  readonly summary: string;
  /** Why the scan ended early, and where. */
  readonly stop?: { readonly at: number; readonly message: string };
  /** From `at` on, any token may be wrong. */
  readonly guess?: Remark & { readonly at: number };
  readonly assumptions: readonly Remark[];
  readonly conditions: readonly string[];
  readonly startCondition: string;
}

/** Tells one finding of a document from the others. `start` counts bytes. */
export interface FindingKey {
  readonly start: number;
  readonly message: string;
}

/** What a lens on a test, or a replay, opens. */
export interface Preset {
  readonly input?: string;
  readonly bytewise?: boolean;
  readonly fileUri?: string;
  readonly startCondition?: string;
}

/** A test without a complaint has passed. One with a diff has failed, and any other could not run. */
export interface TestOutcome {
  readonly complaint?: { readonly message: string; readonly range: Range };
  readonly diff?: { readonly expected: string; readonly actual: string };
}

/** The notification `lexlens/private/outdated`: the settings of these specs, or files that they use, may have changed. */
export interface Outdated {
  readonly uris: readonly string[];
}

/** The notification `lexlens/private/included`: these files are part of a spec in this language. */
export interface Included {
  readonly uris: readonly string[];
  readonly languageId: string;
}

export interface ViewRequests {
  /** The id of the language that the document's name, text and settings call for. */
  'lexlens/private/language': [About, string];
  'lexlens/private/diagram': [About & DiagramRequest, Diagram];
  /** The report on how the document differs from an earlier version of its file. */
  'lexlens/private/diff': [About & { readonly oldBase64: string }, string];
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
  /** The input that shows a finding, if a certain one can be found. */
  'lexlens/private/replay': [About & FindingKey, Preset | null];
  /** The edit that saves the sample as a test. */
  'lexlens/private/saveTest': [SampleParams, { readonly range: Range; readonly newText: string }];
  'lexlens/private/sample': [SampleParams & { readonly from: number; readonly to: number }, SampleResult];
  /** Markdown on the token at an offset. */
  'lexlens/private/explain': [SampleParams & { readonly at: number }, string | null];
}
