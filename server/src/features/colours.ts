import type { Analysis } from '../analysis/analyzer';
import { spanOfToken } from '../spec/code/actions';
import { switchOperands } from '../spec/code/switches';
import { foreignLanguage } from '../spec/foreign';
import { actionSpan, conditionNamed } from '../spec/spec';
import { type PatternToken, significantTokens } from '../syntax/pattern-tokens';
import { patternOf, placedItems } from '../syntax/tree';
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

const BY_KIND: Readonly<Record<PatternToken['kind'], Colour['type'] | undefined>> = {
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
  slash: 'keyword',
  caret: 'keyword',
  dollar: 'keyword',
  eof: 'keyword',
  blank: undefined,
  invalid: undefined,
};

/** What flex itself reads, as flex reads it, in order. C code is left to the editor's own grammar. */
export function coloursOf({ spec, outcomes }: Analysis): Colour[] {
  if (foreignLanguage(spec)) return [];
  const colours: Colour[] = [];
  const dead = new Set(spec.rules.filter((rule) => outcomes.statusOf(rule) === 'dead').map(({ at }) => at));
  const add = (span: Span, at: number, type: Colour['type'] | undefined, modifier?: Colour['modifier']): void => {
    const last = colours.at(-1);
    if (!type || span.end <= span.start) return;
    // Neighbouring bytes make one run, which also keeps a character of several bytes whole.
    const joins = type === 'string' && last?.type === type && last.end === span.start + at;
    colours.push({ start: joins ? (colours.pop()?.start ?? 0) : span.start + at, end: span.end + at, type, modifier });
  };

  for (const { item, at } of placedItems(spec.tree)) {
    if ('span' in item && item.kind !== 'prefix')
      add(item.span, at, item.kind === 'open' || item.kind === 'close' ? 'operator' : 'keyword');
    if (item.kind === 'options') for (const setting of item.settings) add(setting, at, 'property');
    if (item.kind === 'conditions' || item.kind === 'prefix')
      for (const name of item.names) add(name, at, 'type', item.kind === 'conditions' ? 'declaration' : undefined);
    if (item.kind === 'definition') add(item.name, at, 'variable', 'declaration');
    const placed = patternOf(item);
    for (const token of placed ? significantTokens(placed.pattern) : [])
      add(token, at + (placed?.start ?? 0), BY_KIND[token.kind], dead.has(at) ? 'unreachable' : undefined);
  }
  for (const rule of spec.allRules.filter(({ item }) => item.code.form === 'bar')) {
    const bar = actionSpan(rule);
    colours.push({ ...bar, type: 'keyword' });
    add({ start: bar.end, end: spec.source.lineAt(bar.start).end }, 0, 'comment');
  }
  const operands = switchOperands(spec).filter(
    ({ kind, at }) => kind === 'name' && !at.expanded && conditionNamed(spec, at.text),
  );
  for (const at of new Set(operands.map((operand) => operand.at))) {
    const span = spanOfToken(spec, at);
    if (span) add(span, 0, 'type');
  }
  return colours.sort((a, b) => a.start - b.start);
}
