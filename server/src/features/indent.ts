import { blanked } from '../spec/code/bare';
import type { Spec } from '../spec/spec';
import { itemAt } from '../syntax/tree';
import { type Edit, insertion, replacement } from '../text/span';

export const INDENT_TRIGGERS = ['\n', '*', '%', '}'];

/** Undoes the indentation that would make flex misread the line being typed. `typed` is the character before the cursor. */
export function indentAfterTyping(spec: Spec, offset: number, typed: string): Edit[] {
  const { source, rulesSection, tree } = spec;
  const line = source.lineAt(offset);
  const before = source.slice({ start: line.start, end: offset });
  const indent = { start: line.start, end: line.start + source.indentationAt(offset).length };
  const outdent = indent.end > indent.start ? [replacement(indent, '')] : [];
  const placed = itemAt(tree, line.start);
  const inRules = spec.marker !== undefined && line.start >= rulesSection.start && line.start < rulesSection.end;
  if (typed === '*')
    return before === '/*' && inRules && placed?.at === line.start ? [insertion(line.start, '  ')] : [];
  if (typed !== '\n')
    return /^[ \t]+%[%}]$/.test(before) &&
      line.start < rulesSection.end &&
      (placed?.item.kind !== 'rule' || placed.at === line.start)
      ? outdent
      : [];

  // After a comment in the first section or before the first rule, the next thing is a definition or a rule, not code.
  const above = itemAt(tree, line.start - 1);
  const isLoose =
    above?.item.kind === 'code' &&
    (above.item.place === 'prologue' || (above.item.place === 'definitions' && source.bytes[above.at] !== '%'));
  if (!isLoose || line.start === 0 || source.slice(line).trim() !== '') return [];
  const code = source.slice({ start: above.at, end: line.start });
  const onlyComments = blanked(`${code.replace(/^%\{[^]*?^%\}/gm, '')}x`).trim() === 'x';
  return onlyComments ? outdent : [];
}
