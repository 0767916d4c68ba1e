import { UTF8 } from '../../text/codec';
import { decodeExactly, toByteArray } from '../../text/codec';
import { type FileReport, linesOf, type Reported } from './report';

function entryOf(diagnostic: Reported): object {
  const { code, severity, message, rule, condition, witness, replay } = diagnostic;
  return {
    code,
    severity,
    message,
    ...linesOf(diagnostic),
    rule: rule?.number || undefined,
    condition: condition?.name,
    // A witness is text to tokenize. Bytes that are no UTF-8 appear in the message alone, as escapes.
    witness: witness === undefined ? undefined : decodeExactly(witness, UTF8),
    replay: replay === undefined ? undefined : { bytes: [...toByteArray(replay)], input: decodeExactly(replay, UTF8) },
  };
}

/** An error in an included file breaks the spec, so the spec's own entry has it too, on the line that includes the file. */
function inSpec(diagnostic: Reported): Reported[] {
  const { includedAt, severity, path, message } = diagnostic;
  if (!includedAt) return [diagnostic];
  if (severity !== 'error') return [];
  return [{ ...diagnostic, ...includedAt, message: `In ${path}, line ${linesOf(diagnostic).line}: ${message}` }];
}

export function jsonReport(reports: readonly FileReport[]): object {
  const files = reports.flatMap(({ path, diagnostics }) => {
    const included = diagnostics.filter(({ includedAt }) => includedAt);
    const others = [...new Set(included.map((each) => each.path))].filter((other) => other !== path);
    return [
      { path, diagnostics: diagnostics.flatMap(inSpec).map(entryOf) },
      ...others.map((other) => ({
        path: other,
        includedBy: path,
        diagnostics: included.filter((each) => each.path === other).map(entryOf),
      })),
    ];
  });
  return { files };
}

/** JSON in which no character can act on a terminal. */
export function toJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, undefined, indent).replace(
    /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
