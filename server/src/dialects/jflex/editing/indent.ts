import type { Spec } from '../../../spec/spec';
import { type Edit, replacement } from '../../../text/span';

/** An editor carries the indentation of Java over to the next line, but `%%` and `%}` count only at its start. */
export function indentAfterTyping({ source }: Spec, offset: number): Edit[] {
  const { start } = source.lineAt(offset);
  const indentation = /^[ \t]+(?=%(?:%|[a-z]*\})$)/.exec(source.slice({ start, end: offset }))?.[0];
  return indentation ? [replacement({ start, end: start + indentation.length }, '')] : [];
}
