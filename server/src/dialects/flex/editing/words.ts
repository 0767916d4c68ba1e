// Hovers on the words of flex itself: directives, options, and the names that actions use.

import type { Hover } from '../../../features/hover/hover';
import type { PatternSite } from '../../../features/locate';
import type { Markup } from '../../../features/markup';
import { wordAt } from '../../../features/symbols';
import { mentionAt } from '../../../spec/code/mentions';
import type { PatternNode } from '../../../spec/pattern';
import { classMembers } from '../../../spec/print';
import type { Piece } from '../../../spec/written';
import { counted, excerpt } from '../../../text/phrases';
import { shifted, type Span } from '../../../text/span';
import type { FlexSpec } from '../meaning/spec';
import { ALL_CONDITIONS, BAR_ACTION, DIRECTIVES, operatorMeaning, SCOPE, TABLE_SIZE } from '../reference/language';
import { OPTION_MEANINGS } from '../reference/options';
import { suppliedNames } from '../reference/supplied';
import { bytesOfClass } from '../syntax/char-class';
import type { PatternToken } from '../syntax/pattern-tokens';
import { itemAt } from '../syntax/tree';

export function wordHover(spec: FlexSpec, offset: number, markup: Markup): Hover | undefined {
  const { source } = spec;
  const placed = itemAt(spec.tree, offset);
  if (!placed) return undefined;
  const { item, at } = placed;
  const covers = ({ start, end }: Span): boolean => start <= offset - at && offset - at < end;
  const entry = (span: Span, meaning: string, title = source.show(span)): Hover => ({
    span,
    text: markup.lines([markup.code(title), markup.text(meaning)]),
  });

  const setting = item.kind === 'options' ? item.settings.find(covers) : undefined;
  if (setting)
    return entry(
      shifted(setting, at),
      (setting.on ? '' : `Turns ${setting.name} off. When on: `) + OPTION_MEANINGS[setting.name],
    );
  if (item.kind === 'prefix')
    return item.all && covers(item.span) ? entry(shifted(item.span, at), ALL_CONDITIONS) : undefined;
  if (item.kind === 'rule' && item.code.form === 'bar' && covers(item.code))
    return entry(shifted(item.code, at), BAR_ACTION);
  if ('span' in item && covers(item.span)) {
    const span = shifted(item.span, at);
    const written = source.slice(span).toLowerCase();
    const directive = Object.keys(DIRECTIVES).find(
      (name) => written.startsWith(name) || (name[0] === '#' && written[0] === '#'),
    );
    return entry(
      span,
      item.kind === 'open' || item.kind === 'close' ? SCOPE : directive ? DIRECTIVES[directive] : TABLE_SIZE,
    );
  }

  const line = source.lineAt(offset);
  const mark =
    item.kind === 'code' && item.place === 'user' ? undefined : /^%(?:[{}]|top)/.exec(source.slice(line))?.[0];
  if (mark && offset < line.start + mark.length && item.kind !== 'rule')
    return entry({ start: line.start, end: line.start + mark.length }, DIRECTIVES[mark]);
  const word = wordAt(spec, offset);
  const known = word && suppliedNames(spec).get(word.word);
  return word && known && mentionAt(spec, word.start, word.word) ? entry(word, known.meaning, known.usage) : undefined;
}

/** What an operator means, or what a class holds. `node` is the innermost one at the token. */
export function describePiece(
  { source, options }: FlexSpec,
  { text }: PatternSite,
  piece: Piece,
  node: PatternNode | undefined,
  markup: Markup,
): string | undefined {
  const token = piece as PatternToken;
  if (token.kind === 'class') {
    const set = node?.kind === 'bytes' ? node.set : bytesOfClass(token.value, options.caseless, options.alphabet).set;
    const isMost = set.size > options.alphabet.size / 2 && set !== options.alphabet;
    const members = markup.code(classMembers(isMost ? options.alphabet.minus(set) : set));
    return `${markup.strong(`Class of ${counted(set.size, 'byte')}`)}${set.size === 0 ? '' : `: ${isMost ? 'all but ' : ''}${members}`}`;
  }
  const isWholePattern = token.kind === 'string' && text.tokens.length === 1;
  const meaning = isWholePattern ? undefined : operatorMeaning(token);
  const written =
    token.kind === 'string' ? '"…"' : excerpt(source.codec.decode(text.text.slice(token.start, token.end)), 20);
  return meaning && `${markup.code(written)}: ${markup.text(meaning)}`;
}
