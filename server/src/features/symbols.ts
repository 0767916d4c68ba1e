// The names that a spec declares, and where they occur.

import { beside, isComparison, isSwitchOperand, leadOf, type Mention, mentionsOf } from '../spec/code/mentions';
import { codeAt, conditionNamed, type Occurrence, ruleAt, type Spec, writtenNames } from '../spec/spec';
import { testsOf } from '../spec/test-comments';
import { type Span, touches } from '../text/span';

/** The identifier under a cursor. */
export function wordAt({ source: { bytes } }: Spec, offset: number): (Span & { readonly word: string }) | undefined {
  let [start, end] = [offset, offset];
  while (/\w/.test(bytes[start - 1] ?? '') && offset - start < 500) start--;
  while (/\w/.test(bytes[end] ?? '') && end - offset < 500) end++;
  return start < end ? { start, end, word: bytes.slice(start, end) } : undefined;
}

export function symbolAt(spec: Spec, offset: number): Occurrence | undefined {
  // The braces of `{name}` count as part of it.
  const isAt = (each: Occurrence): boolean =>
    touches(each, offset) || (each.kind === 'definition' && !each.declares && offset === each.start - 1);
  const own = writtenNames(spec).find(isAt);
  const word = own || !codeAt(spec, offset) ? undefined : wordAt(spec, offset)?.word;
  return (
    own ??
    (word && conditionNamed(spec, word) ? usesInCode(spec, word).find((each) => touches(each, offset)) : undefined)
  );
}

export function occurrencesOf(spec: Spec, { kind, name }: Occurrence): Occurrence[] {
  const own = writtenNames(spec).filter((each) => each.kind === kind && each.name === name);
  return [...own, ...(kind === 'condition' ? usesInCode(spec, name) : [])].sort((a, b) => a.start - b.start);
}

function usesInCode(spec: Spec, name: string): Occurrence[] {
  const inTests = testsOf(spec).flatMap(({ condition }) => (condition?.name === name ? condition : []));
  const inCode = [...mentionsOf(spec, name)].filter((mention) => meansCondition(spec, mention));
  return [...inTests, ...inCode].map(({ start, end }) => ({ kind: 'condition', name, declares: false, start, end }));
}

/**
 * A condition is a macro, so from the rules on every use of its name means it. But a returned name is meant as a token,
 * and in the first section the macro does not exist yet, except for the bodies of other macros.
 */
function meansCondition(spec: Spec, mention: Mention): boolean {
  const { start, tokens, index } = mention;
  const asksCondition = (distance: number): boolean =>
    /^(?:condition|top)$/.test(spec.program().builtin(beside(mention, distance))?.meaning ?? '');
  if (isSwitchOperand(spec, mention) || (isComparison(mention) && [-4, -2, 2].some(asksCondition))) return true;
  if (/^(?:\.|->|::)$/.test(beside(mention, -1))) return false;
  if (leadOf(mention) === 'return' && (ruleAt(spec, start) || start < spec.rulesSection.start)) return false;
  if (start >= spec.rulesSection.start) return true;
  const directive = tokens[index].inDirective
    ? tokens.findLastIndex(({ kind }, i) => i < index && kind === 'directive')
    : -1;
  return directive >= 0 && tokens[directive + 1].text === 'define' && index > directive + 2;
}
