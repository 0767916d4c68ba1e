// From the offsets of a whole spec to the lines and columns of its files.

import type { Range } from '../text/source';
import { shifted, type Span } from '../text/span';
import { fileAt, type Spec, type SpecFile } from './spec';

/** A range of the spec's own file, or of the included one at `path`. */
export interface Place extends Range {
  readonly path?: string;
}

/** An empty span between two files is the end of the first. */
export function fileOf(spec: Spec, { start, end }: Span): SpecFile {
  return end <= spec.files[0].source.length ? spec.files[0] : fileAt(spec, start);
}

export function isOwn(spec: Spec, span: Span): boolean {
  return fileOf(spec, span) === spec.files[0];
}

export function placeOf(spec: Spec, span: Span): Place {
  const { path, source, start } = fileOf(spec, span);
  const range = source.rangeOf(shifted(span, -start));
  return path === undefined ? range : { ...range, path };
}

/** The span itself if it lies in `file`, or else the line there that brings it in. Nothing if there is none. */
export function spanSeenFrom(spec: Spec, file: SpecFile, span: Span): Span | undefined {
  let seen: Span | undefined = span;
  for (let depth = 0; seen && depth < spec.files.length; depth++) {
    const holder: SpecFile = fileOf(spec, seen);
    if (holder === file) return seen;
    seen = holder.includedAt;
  }
  return undefined;
}
