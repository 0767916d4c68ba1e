import type { Location, Position, Range } from 'vscode-languageserver';
import { fileOf, placeOf } from '../spec/places';
import type { Spec, SpecFile } from '../spec/spec';
import { shifted, type Span } from '../text/span';
import type { Revision } from './revision';

/** Which file an editor means by a path. The spec's own file has no path, and one that is not open no version. */
export type Identify = (path: string | undefined) => { readonly uri: string; readonly version: number | null };

/** A spec as seen from one of its files: its own, or one that it includes. Spans count in the whole spec. */
export class SpecView {
  constructor(
    readonly spec: Spec,
    readonly file: SpecFile,
    readonly documentAt: Identify,
  ) {}

  offsetAt(position: Position): number {
    return this.file.start + this.file.source.offsetAt(position);
  }

  spanOf(range: Range): Span {
    return shifted(this.file.source.spanOf(range), this.file.start);
  }

  holds(span: Span): boolean {
    return fileOf(this.spec, span) === this.file;
  }

  /** Only for a span that it holds. */
  rangeOf(span: Span): Range {
    return this.file.source.rangeOf(shifted(span, -this.file.start));
  }

  /** For a span of any file. */
  locationOf(span: Span): Location {
    const { path, ...range } = placeOf(this.spec, span);
    return { uri: this.documentAt(path).uri, range };
  }
}

/** The view from an open document. */
export class OpenFile extends SpecView {
  constructor(
    readonly revision: Revision,
    spec: Spec,
    file: SpecFile,
    specUri: string,
    identify: (path: string) => ReturnType<Identify>,
  ) {
    super(spec, file, (path) => (path === undefined ? { uri: specUri, version: revision.version } : identify(path)));
  }
}
