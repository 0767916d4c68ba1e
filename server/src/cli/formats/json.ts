import type { Diagnostic } from '../../checks/run';
import { UTF8 } from '../../host/encodings';
import { decodeExactly, toByteArray } from '../../text/codec';
import type { Source } from '../../text/source';
import type { Span } from '../../text/span';

/** A diagnostic without its lazy parts, which would keep the whole analysis alive. */
export type Reported = Omit<Diagnostic, 'fixes' | 'replay'> & { readonly replay?: string };

export interface FileReport {
  readonly path: string;
  readonly source: Source;
  readonly diagnostics: readonly Reported[];
}

/** Lines and columns from 1. */
export function placeOf(
  source: Source,
  span: Span,
): { line: number; column: number; endLine: number; endColumn: number } {
  const { start, end } = source.rangeOf(span);
  return { line: start.line + 1, column: start.character + 1, endLine: end.line + 1, endColumn: end.character + 1 };
}

export function jsonReport(reports: readonly FileReport[]): object {
  const files = reports.map(({ path, source, diagnostics }) => ({
    path,
    diagnostics: diagnostics.map(({ code, severity, message, span, rule, condition, witness, replay }) => ({
      code,
      severity,
      message,
      ...placeOf(source, span),
      rule: rule?.number || undefined,
      condition: condition?.name,
      // A witness is text to tokenize. Bytes that are no UTF-8 appear in the message alone, as escapes.
      witness: witness === undefined ? undefined : decodeExactly(witness, UTF8),
      replay:
        replay === undefined ? undefined : { bytes: [...toByteArray(replay)], input: decodeExactly(replay, UTF8) },
    })),
  }));
  return { files };
}

/** JSON in which no character can act on a terminal. */
export function toJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, undefined, indent).replace(
    /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
