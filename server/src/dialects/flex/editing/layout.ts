import type { Layout } from '../../../features/format/layout';
import type { Rule, Spec } from '../../../spec/spec';
import { looksLikeStatement } from '../checks/detached-action';

function isPinned({ source }: Spec, { span, patternSpan, scope }: Rule): boolean {
  // A `(?x:` pattern has a layout of its own, and so has a rule on the line below its start conditions.
  if (source.lineOf(span.start) !== source.lineOf(patternSpan.end)) return true;
  // In the first column this would end the rules.
  if (source.bytes.startsWith('%%', span.start)) return true;
  // Code on the line below its pattern is read as a rule. It should go on looking like what was meant.
  const line = source.lineAt(span.start);
  if (scope) return scope.prefix === undefined;
  return line.start < span.start && looksLikeStatement(source.slice(line));
}

export const LAYOUT: Layout = { flushLeft: true, isPinned };
