// `/* lexlens-ignore CODE */` on a line of its own. Users keep these in their files, so what is accepted must stay accepted.

import { ruleAt, type Spec } from '../spec/spec';
import { memoized } from '../text/memo';
import { matchAt } from '../text/reading';
import { insertion, type Span } from '../text/span';
import { defaultLevel } from './codes';
import type { Finding, Fix } from './finding';

const COMMENT = /\/\*[ \t]*lexlens-ignore[ \t]+([^\n]*?)\*\/[ \t]*\r?\n/y;
/** Blank lines and other comments may stand between the comment and what it is about. */
const BETWEEN = /(?:\s+|\/\*(?!\s*@test\b)[^]*?\*\/)*/y;

const suppressionsOf = memoized((spec: Spec): readonly (Span & { codes: readonly string[] })[] => {
  const { source } = spec;
  const found = [];
  for (const index of new Set(source.rope.find('lexlens-ignore').map((at) => source.lineOf(at)))) {
    const line = source.line(index);
    const opener = line.start + source.indentationAt(line.start).length;
    const comment = matchAt(COMMENT, source.slice({ start: opener, end: line.end + 2 }), 0);
    if (!comment) continue;
    const after = opener + comment[0].length;
    const start = after + (matchAt(BETWEEN, source.slice({ start: after, end: after + 10_000 }), 0)?.[0].length ?? 0);
    const rule = ruleAt(spec, start);
    const end =
      source.slice({ start, end: start + 2 }) === '/*'
        ? source.bytes.indexOf('*/', start) + 2
        : source.lineAt(rule?.span.start === start ? rule.span.end : start).end;
    // The codes end where a reason begins.
    found.push({ start, end, codes: comment[1].split(/\s--|:/)[0].split(/[\s,]+/) });
  }
  return found;
});

/** An error cannot be suppressed: flex would still refuse the file. */
export function isSuppressed(spec: Spec, { code, span }: Finding): boolean {
  return (
    suppressionsOf(spec).some(
      ({ start, end, codes }) => start <= span.start && span.start <= end && codes.includes(code),
    ) && defaultLevel(code) !== 'error'
  );
}

export function suppression(spec: Spec, { code, span }: Finding): Fix | undefined {
  const { source, rulesSection, allRules } = spec;
  const rule = ruleAt(spec, span.start);
  const { start } = source.lineAt(rule?.span.start ?? span.start);
  // A comment after a `|` action changes the code that flex writes for trailing context, and one after a backslash ends a macro.
  const splitsChain = rule?.pattern?.context && allRules[allRules.indexOf(rule) - 1]?.code.form === 'bar';
  if (
    defaultLevel(code) === 'error' ||
    code === 'limit-exceeded' ||
    splitsChain ||
    source.slice(source.lineAt(start - 1)).endsWith('\\')
  )
    return undefined;
  const indent = source.indentationAt(start) || (start >= rulesSection.start && start < rulesSection.end ? '  ' : '');
  return { title: `Ignore ${code} here`, edits: [insertion(start, `${indent}/* lexlens-ignore ${code} */\n`)] };
}
