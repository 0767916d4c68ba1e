// A pattern's tree as a figure. It follows what the generator reads, which is not always what the text suggests.

import { BYTES } from '../../../spec/alphabet';
import { childrenOf, parentsOf, type Pattern, type PatternNode } from '../../../spec/pattern';
import type { Spec } from '../../../spec/spec';
import { excerpt, quoted } from '../../../text/phrases';
import { shifted, type Span } from '../../../text/span';
import type { PatternSite } from '../../locate';
import { edgeLabel } from '../draw-automaton';
import { type Box, box, BUFFER, BYPASS, choice, type Figure, framed, loop, sequence, wrapped } from './figures';

export const MOST_DRAWN_NODES = 2_000;
const ROW_WIDTH = 560;
const LONGEST_LABEL = 40;

/** A box before it has an id. Its span counts in the spec. */
export interface Stop extends Omit<Box, 'id'> {
  readonly span: Span;
  readonly description: string;
  readonly definition?: string;
}

/** Text stays text for as long as it may be joined with its neighbours. */
interface Literal {
  readonly bytes: string;
  readonly caseless: boolean;
  readonly span: Span;
}
type Item = Figure | Literal;

/**
 * The nodes that are each the whole of one `{name}`. flex inserts some definitions without parentheses; one that then
 * mixes with its neighbours has no such node, and is drawn in full.
 */
function referencesIn({ text }: PatternSite, { nodes }: Pattern): Map<number, string> {
  const parents = parentsOf(nodes);
  const uses = new Map(text.tokens.flatMap((token) => (token.kind === 'reference' ? [[token.start, token]] : [])));
  const roots = new Map<(typeof text.tokens)[number] & { name: string }, number[]>();
  nodes.forEach(({ start, end }, index) => {
    const [use, parent] = [uses.get(start), nodes[parents[index]]];
    const isTop = parent?.start !== start || parent.end !== end;
    if (use?.end === end && isTop && !roots.get(use)?.push(index)) roots.set(use, [index]);
  });
  return new Map([...roots].flatMap(([{ name }, found]) => (found.length === 1 ? [[found[0], name]] : [])));
}

function repeated(body: Figure, min: number, max: number): Figure {
  if (max === 0) return BYPASS;
  let count = `${Math.max(min, 1)} to ${max} times`;
  if (min === max) count = `${min} times`;
  else if (max === Infinity) count = min > 1 ? `${min} or more times` : '';
  const once = max === 1 ? body : loop(body, count);
  return min === 0 ? choice([BYPASS, once], 1) : once;
}

function joined(items: readonly Item[]): Item[] {
  const result: Item[] = [];
  for (const item of items) {
    const last = result.at(-1);
    if (last && 'bytes' in last && 'bytes' in item && fitTogether(last, item)) {
      const span = { start: last.span.start, end: item.span.end };
      result[result.length - 1] = { bytes: last.bytes + item.bytes, caseless: last.caseless || item.caseless, span };
    } else result.push(item);
  }
  return result;
}

/** Signs and digits have no case, so they go with either kind. */
function fitTogether(a: Literal, b: Literal): boolean {
  const exact = a.caseless ? b : a;
  return a.caseless === b.caseless || !/[A-Za-z\x80-\xff]/.test(exact.bytes);
}

/** `idOf` hears of each box. Nothing comes back for a pattern that is too large to draw. */
export function drawPattern(
  { source, definitions }: Spec,
  site: PatternSite,
  pattern: Pattern,
  expands: boolean,
  idOf: (stop: Stop) => number,
): Figure | undefined {
  const { nodes, head, anchored, context } = pattern;
  const alphabet = pattern.coding?.alphabet ?? BYTES;
  const references = referencesIn(site, pattern);
  const drawn = [];
  for (
    let index = nodes.length - 1;
    index >= 0;
    index = (!expands && references.has(index) ? nodes[index].from : index) - 1
  )
    drawn.push(index);
  if (drawn.length > MOST_DRAWN_NODES) return undefined;

  const stop = (each: Stop): Figure => box({ ...each, id: idOf(each) });
  const figureOf = (item: Item): Figure => {
    if (!('bytes' in item)) return item;
    const [text, full] = [LONGEST_LABEL, 400].map(
      (limit) => quoted(item.bytes, source.codec, limit) + (item.caseless ? ' in any case' : ''),
    );
    return stop({ kind: 'literal', text, span: item.span, description: `The text ${full}.` });
  };
  const whole = (items: readonly Item[]): Figure => sequence(items.map(figureOf));

  function leaf(node: PatternNode & { kind: 'bytes' | 'automaton' }, span: Span): Item {
    const written = node.own ? excerpt(source.show(span), LONGEST_LABEL) : undefined;
    if (node.kind === 'automaton')
      return stop({
        kind: 'class',
        text: written ?? 'a complement',
        span,
        description: 'A complement or an "up to". Its parts are not drawn; the automata show it.',
      });
    const members = node.set.members();
    if (node.form === 'byte' && !node.terms && members.length > 0)
      return {
        bytes: alphabet.spell(String.fromCharCode(members[members.length - 1])),
        caseless: members.length > 1,
        span,
      };
    const label = edgeLabel(node.set, alphabet, LONGEST_LABEL);
    const text =
      node.form === 'dot' ? `any ${alphabet.unit}${node.set.has(10) ? '' : ' but a line end'}` : (written ?? label);
    return stop({
      kind: 'class',
      text,
      span,
      description: `One ${alphabet.unit}: ${node.terms ? text : alphabet.describe(node.set)}.`,
    });
  }

  const items = new Map<number, Item[]>();
  function itemsOf(index: number): Item[] {
    const node = nodes[index];
    const span = shifted(node, site.start);
    if (node.kind === 'bytes' || node.kind === 'automaton') return [leaf(node, span)];
    const operands = childrenOf(nodes, index).map((child) => items.get(child) ?? []);
    if (node.kind === 'choice') return [choice(operands.map(whole))];
    return node.kind === 'repeat' ? [repeated(whole(operands[0]), node.min, node.max)] : joined(operands.flat());
  }
  function referenceTo(name: string, index: number): Figure {
    const text = `{${excerpt(name, LONGEST_LABEL)}}`;
    if (expands) return framed(whole(itemsOf(index)), text);
    const body = definitions.get(name)?.bodySpan;
    const description = `${text} stands for ${body ? excerpt(source.show(body), 200) : 'a definition'}`;
    return stop({
      kind: 'reference',
      text,
      span: body ?? shifted(nodes[index], site.start),
      description,
      definition: name,
    });
  }
  for (const index of drawn.reverse()) {
    const name = references.get(index);
    items.set(index, name === undefined ? itemsOf(index) : [referenceTo(name, index)]);
  }

  const figures = (items.get(head) ?? []).map(figureOf);
  if (anchored) figures.unshift(framed(BYPASS, 'at a line start'));
  if (context) figures.push(framed(whole(items.get(nodes.length - 1) ?? []), 'must follow, not taken'));
  return wrapped([BUFFER, ...figures, BUFFER], ROW_WIDTH);
}
