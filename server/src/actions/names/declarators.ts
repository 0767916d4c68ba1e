// One declaration, be it at the top level, in a class or in a block.

import type { Span } from '../../text/span';
import { isMacroName } from '../callees';
import { argumentsEnd, BASE_WORDS, QUALIFIERS, TAG_WORDS } from '../parser/types';
import { afterOldStyleParameters } from '../top-level';
import type { Declaration, Home, TypeName } from './declaration';
import { readLocals } from './locals';
import type { Path, Reading } from './reading';
import { readRecord } from './records';

const ATTRIBUTES = new Set(['__attribute__', '__declspec', 'alignas', 'decltype']);
const MODIFIERS = new Set(['abstract', 'native', '*', '&', '&&', '...', '~']);

interface Head {
  /** The declared name, and the type if one is written. */
  readonly name?: Path;
  readonly type?: TypeName;
  readonly words: ReadonlySet<string>;
  /** The index at which the declarator begins. */
  readonly from: number;
}

/** Reads up to and including the declared name. A `known` type is that of an earlier declarator. */
export function readHead(reading: Reading, home: Home, known?: TypeName): Head {
  const words = new Set<string>();
  const { java } = reading.context;
  let [type, name, from] = [known, undefined as Path | undefined, reading.at];
  while (!reading.done) {
    const [word, next, at] = [reading.peek(), reading.peek(1), reading.at];
    const isAttributeMacro = type && name && isMacroName(word) && !isMacroName(name.name);
    if (word === '@' || ATTRIBUTES.has(word) || isAttributeMacro) {
      reading.at += word === '@' ? 2 : 1;
      if (reading.peek() === '(') reading.step();
    } else if (word === '[' && (next === '[' || (next === ']' && !type))) reading.step();
    else if (word === '<' && java) reading.at += argumentsEnd(reading, 0) ?? 1;
    else if (QUALIFIERS.has(word) || MODIFIERS.has(word)) words.add(reading.tokens[reading.at++].text);
    else if (BASE_WORDS.has(word)) {
      [type, name, from] = [{ name: word }, undefined, ++reading.at];
      while (reading.peek() === '[' && reading.peek(1) === ']') reading.step();
    } else if (TAG_WORDS.has(word) && !type) [type, name, from] = [readRecord(reading, home), undefined, reading.at];
    else if (word === '(' && next === '*' && reading.isName(2) && (type ?? name)) {
      // A pointer to a function.
      const pointer = reading.tokens[at + 2];
      while (reading.peek() === '(') reading.step();
      return { name: { name: pointer.text, at: pointer }, type: name ?? type, words, from };
    } else {
      const path = word === 'operator' ? undefined : reading.takePath();
      if (!path) break;
      if (name) [type, from] = [name, at];
      name = path;
    }
  }
  return { name, type, words, from };
}

/** Leaves the cursor at the `;`, or after a function's body. */
export function readDeclaration(reading: Reading, home: Home): void {
  const first = reading.at;
  let head = readHead(reading, home);
  const { words, type } = head;
  const shared = head.from > first ? [reading.span(first, head.from)] : [];
  for (let isFirst = true; ; isFirst = false) {
    const { name } = head;
    const isOperator = reading.peek() === 'operator' || name?.name === 'operator';
    if (isOperator) reading.skipTo('(', ';');
    const isFunction = reading.peek() === '(' && home.until === undefined && !words.has('typedef');
    if (isFunction) return readFunction(reading, home, isOperator ? { ...head, name: undefined } : head, first);
    reading.skipTo('=', ',', ';', ':');
    const isInitialised = reading.peek() === '=';
    const isElement = reading.peek() === ':' && home.until !== undefined;
    reading.skipTo(',', ';');
    if (name && type) {
      reading.declarations.push({
        ...home,
        owner: name.qualifier ?? home.owner,
        kind: words.has('typedef') ? 'type' : 'variable',
        at: name.at,
        parts: isFirst ? [reading.span(first)] : [...shared, reading.span(head.from)],
        isForward: words.has('extern'),
        type,
        isElement,
        like:
          (isInitialised || isElement) && (type.name === 'auto' || type.name === 'var')
            ? reading.tokens[reading.at - 1]
            : undefined,
      });
    }
    if (!type || !reading.take(',')) return;
    head = readHead(reading, home, type);
  }
}

function readFunction(reading: Reading, home: Home, { name, type }: Head, first: number): void {
  const open = reading.at;
  const parameters = operandsAt(reading, open);
  reading.step();
  const close = reading.at;
  // A macro that stands for whole declarations needs no semicolon.
  if (name && !type && isMacroName(name.name) && !/^[{:]$/.test(reading.peek())) return;
  reading.at = reading.context.java ? close : afterOldStyleParameters(reading.tokens, close);
  const isOldStyle = reading.at > close;
  reading.skipTo('{', ';', ':', ...(reading.context.java ? [] : [',']));
  if (reading.peek() === ':') skipInitialisers(reading);
  const hasBody = reading.peek() === '{';
  if (hasBody) reading.step();
  const owner = name?.qualifier ?? home.owner;
  const end = reading.at;
  let locals: readonly Declaration[] | undefined;
  reading.regions.push({
    ...reading.span(open),
    owner,
    locals: () => (locals ??= readLocals(reading.from(open), end, isOldStyle ? 'names' : 'parameters')),
  });
  // A constructor's name is its class's.
  if (name && name.name !== owner && (type ?? hasBody)) {
    const parts = [reading.span(first, close + Number(reading.tokens[close]?.text === 'const'))];
    reading.declarations.push({
      ...home,
      owner,
      kind: 'function',
      at: name.at,
      parts,
      isForward: !hasBody,
      type,
      parameters,
    });
  }
}

/** A constructor's `: a(1), b{2}`. */
function skipInitialisers(reading: Reading): void {
  while (reading.take(':') || reading.take(',')) {
    reading.takePath();
    if (reading.peek() === '(' || reading.peek() === '{') reading.step();
  }
}

/** What the commas part in the parentheses at `open`. `(void)` holds nothing. */
export function operandsAt(whole: Reading, open: number): Span[] {
  const reading = whole.from(open + 1);
  const spans: Span[] = [];
  if (reading.peek() === 'void' && reading.peek(1) === ')') return spans;
  do {
    const from = reading.at;
    reading.skipTo(',', ';');
    if (reading.at > from) spans.push(reading.span(from));
  } while (reading.take(','));
  return spans;
}
