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
import { blankEdits } from './blank-edits';
import { tabWidths } from './habits';
import { plan } from './plan';
import { type Row, rowsOf } from './rows';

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

/** What has moved can change what the file's habits seem to be, so the result is formatted again until it rests. */
const MOST_ROUNDS = 5;

export function* format(spec: Spec, build: Build, options: FormatOptions = {}): Task<Formatted> {
  const { file = spec.files[0], selection, tabWidth = 8 } = options;
  const refusal = objection(spec, file);
  if (refusal) return { edits: [], refusal };
  // An analyzer of its own need not wait for the document's analysis, and leaves nothing in its caches.
  const analyzer = new Analyzer();
  const read = (text: string): Task<Spec> => readWith(analyzer, spec, build, file, text);
  const { bytes } = file.source;
  const rows = yield* rowsOf(spec, file);

  let text = yield* laidOut(spec, file, rows, tabWidth);
  if (text === bytes) return { edits: [] };
  let variant = yield* read(text);
  for (let round = 1; round < MOST_ROUNDS; round++) {
    const changed = variant.files.at(spec.files.indexOf(file));
    const again = changed ? yield* laidOut(variant, changed, yield* rowsOf(variant, changed), tabWidth) : text;
    if (again === text) break;
    variant = yield* read((text = again));
  }

  let edits = blankEdits(bytes, text);
  if (edits && selection) {
    const reach = shifted(reachOf(spec.source.wholeLines(selection), rows), -file.start);
    edits = edits.filter(({ start }) => start >= reach.start && start < reach.end);
    variant = yield* read(applyEdits(bytes, edits));
  }
  if (edits && isSameScanner(yield* analyzer.compile(spec), yield* analyzer.compile(variant))) return { edits };
  return { edits: [], refusal: 'Lexlens could not prove that the scanner would stay the same.' };
}

/** A row that is selected in part is formatted as a whole. */
function reachOf(lines: Span, rows: readonly Row[]): Span {
  const touched = rows.filter(({ start, end }) => start < lines.end && end >= lines.start);
  return { start: touched.at(0)?.indent.start ?? 0, end: touched.at(-1)?.end ?? 0 };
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
function* laidOut(spec: Spec, file: SpecFile, rows: readonly Row[], tabWidth: number): Task<string> {
  const { bytes } = file.source;
  let likeliest: Edit[] | undefined;
  for (const tab of tabWidths(spec, rows, tabWidth)) {
    const edits = yield* plan(spec, rows, tab);
    if (edits.length === 0) return bytes;
    likeliest ??= edits.map((edit) => ({ ...edit, ...shifted(edit, -file.start) }));
  }
  return applyEdits(bytes, likeliest ?? []);
}

/** The spec with another text for one of its files. */
function readWith(analyzer: Analyzer, spec: Spec, build: Build, file: SpecFile, text: string): Task<Spec> {
  const [own] = spec.files;
  if (file === own) return analyzer.read(own.source.withBytes(text), spec.dialect, build);
  const readInclude: ReadHeader = (written, from) => {
    const header = build.readInclude(written, from);
    return header && header.path === file.path ? { ...header, text } : header;
  };
  return analyzer.read(own.source, spec.dialect, { ...build, readInclude });
}
