import { isAbsolute, relative } from 'node:path';
import type { Diagnostic } from '../../checks/run';
import { fileOf, spanSeenFrom } from '../../spec/places';
import type { Spec } from '../../spec/spec';
import type { Source } from '../../text/source';
import { shifted, type Span } from '../../text/span';

/** A span of one file, which is named as the user would type it. */
export interface Located {
  readonly path: string;
  readonly source: Source;
  readonly span: Span;
}

type Unlocated = Omit<Diagnostic, 'fixes' | 'replay'> & { readonly replay?: string };

/** A diagnostic in the file where it lies, without its lazy parts, which would keep the whole analysis alive. */
export interface Reported extends Omit<Unlocated, 'related'>, Located {
  readonly related?: readonly (Located & { readonly message: string })[];
  /** For one in an included file, the line of the spec that brings it in. */
  readonly includedAt?: Located;
}

export interface FileReport {
  readonly path: string;
  readonly diagnostics: readonly Reported[];
}

/** `included` is the absolute path of an included file, or nothing for the spec itself. */
export function shownPath(specPath: string, included: string | undefined): string {
  if (included === undefined) return specPath;
  return isAbsolute(specPath) ? included : relative('.', included);
}

export function located(specPath: string, spec: Spec, span: Span): Located {
  const { path, source, start } = fileOf(spec, span);
  return { path: shownPath(specPath, path), source, span: shifted(span, -start) };
}

export function reported(specPath: string, spec: Spec, diagnostic: Unlocated): Reported {
  const { span, related } = diagnostic;
  const seen = spanSeenFrom(spec, spec.files[0], span) ?? { start: 0, end: 0 };
  return {
    ...diagnostic,
    ...located(specPath, spec, span),
    related: related?.map((each) => ({ message: each.message, ...located(specPath, spec, each.span) })),
    includedAt: seen === span ? undefined : located(specPath, spec, seen),
  };
}

/** Lines and columns from 1. */
export function linesOf({ source, span }: Located): {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
} {
  const { start, end } = source.rangeOf(span);
  return { line: start.line + 1, column: start.character + 1, endLine: end.line + 1, endColumn: end.character + 1 };
}
