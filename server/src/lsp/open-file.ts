import type { Location, Position, Range } from 'vscode-languageserver/node';
import { fileOf, placeOf } from '../spec/places';
import type { Spec, SpecFile } from '../spec/spec';
import { shifted, type Span } from '../text/span';
import type { Revision } from './revision';

/** Which file an editor means by a path. One that is not open has no version. */
export type Identify = (path: string) => { readonly uri: string; readonly version: number | null };

/** An open document as one of the files of a spec: its own, or one that it includes. Spans count in the whole spec. */
export class OpenFile {
  constructor(
    readonly revision: Revision,
    readonly spec: Spec,
    readonly file: SpecFile,
    private readonly specUri: string,
    private readonly identify: Identify,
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

  /** The spec's own file has no path. */
  documentAt(path: string | undefined): ReturnType<Identify> {
    return path === undefined ? { uri: this.specUri, version: this.revision.version } : this.identify(path);
  }
}
