import type { Analysis } from '../analysis/analysis';
import { spanOfToken } from '../spec/code/actions';
import { switchOperands } from '../spec/code/switches';
import { sitesOf } from '../spec/sites';
import { conditionNamed, writtenNames } from '../spec/spec';
import { type Piece, significantTokens } from '../spec/written';
import type { Span } from '../text/span';

export const COLOUR_TYPES = [
  'keyword',
  'type',
  'variable',
  'string',
  'regexp',
  'operator',
  'property',
  'comment',
] as const;
export const COLOUR_MODIFIERS = ['declaration', 'unreachable'] as const;

export interface Colour extends Span {
  readonly type: (typeof COLOUR_TYPES)[number];
  readonly modifier?: (typeof COLOUR_MODIFIERS)[number];
}

const BY_KIND: Readonly<Record<Piece['kind'], Colour['type'] | undefined>> = {
  byte: 'string',
  string: 'string',
  class: 'regexp',
  dot: 'regexp',
  reference: 'variable',
  comment: 'comment',
  open: 'operator',
  close: 'operator',
  bar: 'operator',
  repeat: 'operator',
  union: 'operator',
  difference: 'operator',
  operator: 'operator',
  slash: 'keyword',
  caret: 'keyword',
  dollar: 'keyword',
  eof: 'keyword',
  blank: undefined,
  invalid: undefined,
};

/** What the generator itself reads, as it reads it, in order. Code is left to the editor's own grammar. */
export function coloursOf({ spec, outcomes }: Analysis): Colour[] {
  if (spec.foreign) return [];
  const colours: Colour[] = [];
  const add = (span: Span, at: number, type: Colour['type'] | undefined, modifier?: Colour['modifier']): void => {
    const last = colours.at(-1);
    if (!type || span.end <= span.start) return;
    // Neighbouring bytes make one run, which also keeps a character of several bytes whole.
    const joins = type === 'string' && last?.type === type && last.end === span.start + at;
    colours.push({ start: joins ? (colours.pop()?.start ?? 0) : span.start + at, end: span.end + at, type, modifier });
  };

  for (const { text, start, rule } of sitesOf(spec)) {
    const modifier = rule && !rule.eof && outcomes.statusOf(rule) === 'dead' ? 'unreachable' : undefined;
    for (const token of significantTokens(text)) add(token, start, BY_KIND[token.kind], modifier);
  }
  for (const { kind, declares, ...span } of writtenNames(spec)) {
    if (kind === 'condition' || declares)
      add(span, 0, kind === 'condition' ? 'type' : 'variable', declares ? 'declaration' : undefined);
  }
  for (const { type, ...span } of spec.dialect.keywordsIn(spec)) add(span, 0, type);
  const operands = switchOperands(spec).filter(
    ({ kind, at }) => kind === 'name' && !at.expanded && conditionNamed(spec, at.text),
  );
  for (const at of new Set(operands.map((operand) => operand.at))) {
    const span = spanOfToken(spec, at);
    if (span) add(span, 0, 'type');
  }
  return colours.sort((a, b) => a.start - b.start);
}
