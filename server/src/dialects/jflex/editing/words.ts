import type { Hover } from '../../../features/hover/hover';
import type { PatternSite } from '../../../features/locate';
import type { Markup } from '../../../features/markup';
import { wordAt } from '../../../features/symbols';
import { mentionAt } from '../../../spec/code/mentions';
import type { PatternNode } from '../../../spec/pattern';
import { codeAt, type Occurrence, type Spec } from '../../../spec/spec';
import type { Piece } from '../../../spec/written';
import { excerpt } from '../../../text/phrases';
import { type Span, touches } from '../../../text/span';
import { DIRECTIVES, meaningOf, METHODS, SYNONYMS } from './reference';

const KEYWORDS = new Set(
  `abstract assert boolean break byte case catch char class const continue default do double else enum extends false final
  finally float for goto if implements import instanceof int interface long native new null package private protected public
  return short static strictfp super switch synchronized this throw throws transient true try void volatile while`.split(
    /\s+/,
  ),
);

export function objectionTo(name: string, kind: Occurrence['kind']): string | undefined {
  const shown = excerpt(name);
  if (!/^[A-Za-z_$][\w$]{0,999}$/.test(name))
    return `"${shown}" is no valid name. It must begin with a letter or _, followed by letters, digits or _.`;
  const clashes = kind === 'condition' && (KEYWORDS.has(name) || /^(?:yy|zz|YY|ZZ_)/.test(name));
  return clashes ? `A state becomes a Java constant, so it cannot be called ${shown}.` : undefined;
}

export function describePiece(
  { source }: Spec,
  { text }: PatternSite,
  piece: Piece,
  _node: PatternNode | undefined,
  markup: Markup,
): string | undefined {
  const written = source.codec.decode(text.text.slice(piece.start, piece.end));
  const meaning = meaningOf(piece, written);
  return meaning && `${markup.code(excerpt(written, 20))}: ${markup.text(meaning)}`;
}

export function wordHover(spec: Spec, offset: number, markup: Markup): Hover | undefined {
  const entry = (span: Span, title: string, meaning: string): Hover => ({
    span,
    text: markup.lines([markup.code(title), markup.text(meaning)]),
  });
  const word = wordAt(spec, offset);
  const method = word && METHODS.get(word.word);
  if (word && method && mentionAt(spec, word.start, word.word)) return entry(word, method.usage, method.meaning);
  const line = spec.source.lineAt(offset);
  if (codeAt(spec, offset) && spec.source.bytes[line.start] !== '%') return undefined;
  for (const { 0: written, index } of spec.source
    .slice(line)
    .slice(0, 1_000)
    .matchAll(/%(?:[%{}]|[\w-]+[{}]?)/g)) {
    const span = { start: line.start + index, end: line.start + index + written.length };
    const meaning = DIRECTIVES[SYNONYMS[written] ?? written.replace('}', '{')];
    if (meaning && touches(span, offset)) return entry(span, written, meaning);
  }
  return undefined;
}
