// Indentation has meaning in a spec. It is changed only where flex would refuse or misread the line as it stands, or
// where an editor has carried a comment's indentation over to the next line.

import { blanked } from '../../../actions/tokens';
import { type Edit, insertion, replacement, type Span } from '../../../text/span';
import type { FlexSpec } from '../meaning/spec';
import { itemAt, type Placed, placedItems } from '../syntax/tree';

/** `typed` is the character before the cursor. */
export function indentAfterTyping(spec: FlexSpec, offset: number, typed: string): Edit[] {
  const { source } = spec;
  const line = source.lineAt(offset);
  const before = source.slice({ start: line.start, end: offset });
  if (typed === '*') return before === '/*' && beginsRule(spec, line) ? [insertion(line.start, '  ')] : [];

  const indentation = source.indentationAt(offset);
  const wanted = typed === '\n' ? indentationAfterComment(spec, line) : indentationOfDelimiter(spec, line, before);
  if (wanted === undefined || indentation === '' || indentation === wanted) return [];
  return [replacement({ start: line.start, end: line.start + indentation.length }, wanted)];
}

function beginsRule({ marker, rulesSection, tree }: FlexSpec, { start }: Span): boolean {
  const inRules = marker !== undefined && start >= rulesSection.start && start < rulesSection.end;
  return inRules && itemAt(tree, start)?.at === start;
}

/** `%%` and `%}` count only at the start of a line, but for the `%}` of an action. */
function indentationOfDelimiter(spec: FlexSpec, line: Span, before: string): string | undefined {
  const placed = itemAt(spec.tree, line.start);
  if (!placed || !/^[ \t]+%[%}]$/.test(before)) return undefined;
  const { item, at } = placed;
  const isActionText = (item.kind === 'rule' || item.kind === 'between') && at < line.start;
  const isUserCode = item.kind === 'code' && item.place === 'user';
  const isInComment = !blanked(`${spec.source.slice({ start: at, end: line.start })}x`).endsWith('x');
  return isActionText || isUserCode || isInComment ? undefined : '';
}

/** After a comment, the next thing is a definition or a rule, not code. */
function indentationAfterComment(spec: FlexSpec, line: Span): string | undefined {
  const { source, tree } = spec;
  const above = line.start > 0 ? itemAt(tree, source.lineAt(line.start - 1).end - 1) : undefined;
  if (!above || source.slice(line).trim() !== '') return undefined;
  const { item, at } = above;
  const isLoose = item.kind === 'between' || (item.kind === 'code' && item.place !== 'user');
  const code = source.slice({ start: at, end: line.start }).replace(/^%\{[^]*?^%\}/gm, '');
  const onlyComments = blanked(`${code}x`).trim() === 'x';
  return isLoose && onlyComments ? indentationOfRules(spec, above) : undefined;
}

/** That of the last rule in the comment's scope. A scope with no rule yet has its column set by the comment. */
function indentationOfRules({ source, tree }: FlexSpec, comment: Placed): string | undefined {
  const scopes: (number | undefined)[] = [];
  for (const { item, at } of placedItems(tree)) {
    if (at >= comment.at) break;
    if (item.kind === 'open') scopes.push(undefined);
    else if (item.kind === 'close') scopes.pop();
    else if (item.kind === 'rule' && scopes.length > 0) scopes[scopes.length - 1] = at;
  }
  if (scopes.length === 0) return '';
  const lastRule = scopes.at(-1);
  return lastRule === undefined ? undefined : source.indentationAt(lastRule);
}
