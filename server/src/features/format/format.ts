// Format Document. The edits are tried on a copy before they are given out.

import type { ReadHeader } from '../../actions/environment';
import { Analyzer } from '../../analysis/analyzer';
import type { Build } from '../../spec/build';
import { lineNumber } from '../../spec/labels';
import { fileOf } from '../../spec/places';
import type { ProblemCode } from '../../spec/problem';
import type { Spec, SpecFile } from '../../spec/spec';
import { excerpt } from '../../text/phrases';
import { applyEdits, type Edit, shifted, type Span } from '../../text/span';
import type { Task } from '../../text/task';
import { isSameScanner } from '../same-scanner';
import { tabWidths } from './habits';
import { type Change, plan } from './plan';
import { rowsOf } from './rows';

export interface FormatOptions {
  /** One of the spec's files; its own by default. */
  readonly file?: SpecFile;
  /** Only rules and definitions on the lines of this span of the whole spec are changed. */
  readonly selection?: Span;
  /** For a file that does not show which width it was written for. */
  readonly tabWidth?: number;
}

/** The edits count in the file. If it is left alone, `refusal` says why, as the end of a sentence. */
export interface Formatted {
  readonly edits: readonly Edit[];
  readonly refusal?: string;
}

/** These concern only how the file is saved, which formatting keeps. */
const OF_THE_ENCODING: readonly ProblemCode[] = ['byte-order-mark', 'utf16-file'];

export function* format(spec: Spec, build: Build, options: FormatOptions = {}): Task<Formatted> {
  const { file = spec.files[0], selection, tabWidth = 8 } = options;
  const refusal = objection(spec, file);
  if (refusal) return { edits: [], refusal };
  const lines = selection && spec.source.wholeLines(selection);
  const edits = (yield* changes(spec, file, tabWidth))
    .filter(({ row }) => !lines || (row.start < lines.end && row.end >= lines.start))
    .flatMap((change) => change.edits)
    .map((edit) => ({ ...edit, ...shifted(edit, -file.start) }));
  if (edits.length === 0 || (yield* keepsScanner(spec, build, file, edits))) return { edits };
  return { edits: [], refusal: 'Lexlens could not prove that the scanner would stay the same.' };
}

function objection(spec: Spec, file: SpecFile): string | undefined {
  if (spec.foreign) return `it is no ${spec.dialect.generator} spec.`;
  const error = spec.problems.find(({ code }) => !OF_THE_ENCODING.includes(code));
  if (!error) return undefined;
  const holder = fileOf(spec, error);
  const name = holder.path?.replace(/.*[/\\]/, '') ?? 'the spec that includes it';
  const place = `line ${lineNumber(spec, error.start)}${holder === file ? '' : ` of ${excerpt(name)}`}`;
  return `${place} has an error. ${error.message}`;
}

/** A file that is in order under one of its likely tab widths is in order, so that two editors do not undo each other. */
function* changes(spec: Spec, file: SpecFile, tabWidth: number): Task<Change[]> {
  const rows = yield* rowsOf(spec, file);
  let likeliest: Change[] | undefined;
  for (const tab of tabWidths(spec, rows, tabWidth)) {
    const planned = yield* plan(spec, rows, tab);
    if (planned.length === 0) return [];
    likeliest ??= planned;
  }
  return likeliest ?? [];
}

export function* keepsScanner(spec: Spec, build: Build, file: SpecFile, edits: readonly Edit[]): Task<boolean> {
  if (edits.some((edit) => /[^ \t]/.test(file.source.slice(edit) + edit.text))) return false;
  const text = applyEdits(file.source.bytes, edits);
  const [own] = spec.files;
  const readInclude: ReadHeader = (written, from) => {
    const header = build.readInclude(written, from);
    return header && header.path === file.path ? { ...header, text } : header;
  };
  // An analyzer of its own need not wait for the document's analysis, and leaves nothing in its caches.
  const analyzer = new Analyzer();
  const source = file === own ? own.source.withBytes(text) : own.source;
  const variant = yield* analyzer.read(source, spec.dialect, { ...build, readInclude });
  return isSameScanner(yield* analyzer.compile(spec), yield* analyzer.compile(variant));
}
