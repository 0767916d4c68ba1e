// The private requests between the server and our own extension. They ship together, so these may change in any release.

import type { Remark } from '../scanner/follower';
import type { Place } from '../spec/places';
import type { Range } from '../text/source';
import type { Diagram, DiagramRequest } from './diagram/protocol';
import type { MatchesPage, MatchesQuery } from './matches/protocol';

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
  /** Whether the labels tell little, since most matches return no token. */
  readonly hasFewTokens: boolean;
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

/** What one version does in a difference. Without a place, no rule of the spec does it. */
export interface RuleLink {
  readonly words: string;
  readonly place?: Place;
}

export interface ListedDifference {
  readonly title: string;
  readonly where: string;
  readonly old: readonly RuleLink[];
  readonly now: readonly RuleLink[];
  /** Absent if no input was found that leads there. */
  readonly preset?: Preset;
}

export interface DifferenceList {
  readonly verdict: string;
  readonly caveats: readonly string[];
  readonly differences: readonly ListedDifference[];
  /** The text in which the places of the old rules count. */
  readonly oldText: string;
}

export interface TextEdit {
  readonly range: Range;
  readonly newText: string;
}

/** The ways to save a sample in comments. A short sample has only the first, and a very long one has neither. */
export interface Savings {
  readonly isLong: boolean;
  readonly whole?: TextEdit;
  readonly split?: { readonly edit: TextEdit; readonly count: number };
}

export interface FileSaving {
  readonly edit: TextEdit;
  /** Whether the comment lists the tokens. */
  readonly expects: boolean;
  /** What the file must hold, as a byte string. Absent if it holds that already. */
  readonly bytes?: string;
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
  /** How the document differs from an earlier version of its file. */
  'lexlens/private/diff': [About & { readonly oldBase64: string }, DifferenceList];
  'lexlens/private/toggleComment': [About & { readonly selections: readonly Range[] }, TextEdit[]];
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
  'lexlens/private/saveTest': [SampleParams, Savings];
  /** The path counts from the spec's folder. */
  'lexlens/private/saveTestFile': [SampleParams & { readonly path: string }, FileSaving];
  'lexlens/private/matches': [SampleParams & MatchesQuery, MatchesPage];
  'lexlens/private/sample': [SampleParams & { readonly from: number; readonly to: number }, SampleResult];
  /** Markdown on the token at an offset. */
  'lexlens/private/explain': [SampleParams & { readonly at: number }, string | null];
}
