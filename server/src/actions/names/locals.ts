// The names that the statements of one action, function or macro declare, each with the offset up to which it holds.

import { TooDeep } from '../parser/cursor';
import { startsDeclaration } from '../parser/types';
import type { Declaration } from './declaration';
import { readDeclaration, readHead } from './declarators';
import type { Reading } from './reading';

/** Whether the parenthesis after each word can declare a variable without giving it a value. */
const HEADS = new Map([
  ...['for', 'catch'].map((word) => [word, true] as const),
  ...['if', 'while', 'switch', 'try'].map((word) => [word, false] as const),
]);

/** For a function, the cursor is at its list of `parameters`, which in the old style holds only `names`. */
export function readLocals(reading: Reading, end: number, list?: 'parameters' | 'names'): readonly Declaration[] {
  const whole = end >= reading.tokens.length && !list ? Infinity : reading.span(reading.at, end).end;
  try {
    if (list) readParameters(reading.from(reading.at), whole, reading.declarations, list === 'names');
    if (list) reading.step();
    // In the old style, the declarations before the body only tell the parameters' types.
    if (list === 'names') while (reading.at < end && reading.peek() !== '{') reading.step();
    readStatements(reading, end, whole);
  } catch (error) {
    if (!(error instanceof TooDeep)) throw error;
  }
  return reading.declarations;
}

function readStatements(reading: Reading, end: number, whole: number): void {
  const { tokens } = reading;
  const open: { readonly text: string; readonly after: number }[] = [];
  const offsetBefore = (at: number): number => (at >= tokens.length ? whole : tokens[at - 1].end);
  let [statement, declared] = [reading.at, reading.at];
  for (let at = reading.at; at < end; at++) {
    while (at >= (open.at(-1)?.after ?? Infinity)) open.pop();
    const { text } = tokens[at];
    const [before, inner] = [tokens[at - 1]?.text ?? '', open.at(-1)];
    reading.at = at;
    if (at === statement && at >= declared && startsDeclaration(reading)) {
      const regions = reading.regions.length;
      readDeclaration(reading, { until: inner ? offsetBefore(inner.after) : whole });
      // The fields of a record are no variables, but a lambda in a first value has its own.
      if (reading.regions.length > regions) declared = reading.at;
    } else if (text === '(') readParenthesis(reading, before, () => offsetBefore(governedEnd(reading, at)));
    else if (
      reading.context.java &&
      reading.isName() &&
      reading.peek(1) === '->' &&
      tokens[statement].text !== 'case'
    ) {
      reading.skipTo(',', ';');
      reading.declarations.push({
        kind: 'parameter',
        at: tokens[at],
        parts: [tokens[at]],
        until: offsetBefore(reading.at),
      });
    }
    if (text === '(' || text === '{') open.push({ text, after: reading.after(at) });
    const endsLabel = text === ':' && (tokens[statement]?.text === 'case' || at === statement + 1);
    const opensBlock = text === '{' && before !== '=';
    if (opensBlock || text === '}' || endsLabel || (text === ';' && inner?.text !== '(')) statement = at + 1;
  }
}

/** The head of a loop or a test, or the parameters of a lambda or of a method of a local class. */
function readParenthesis(reading: Reading, before: string, until: () => number): void {
  const open = reading.at;
  const next = reading.tokens[reading.after(open)]?.text;
  const needsNoValue = HEADS.get(before);
  if (needsNoValue === undefined) {
    const isLambda = reading.context.java ? next === '->' : before === ']' && /^(?:\{|->|mutable)$/.test(next ?? '');
    const isMethod = reading.context.java && next === '{';
    if (isLambda || isMethod) readParameters(reading.from(open), until(), reading.declarations, next === '->');
    return;
  }
  const head = reading.from(open + 1);
  if (before === 'catch') return readParameters(reading.from(open), until(), reading.declarations);
  if (!startsDeclaration(head)) return;
  readHead(head, {});
  if (!needsNoValue && head.peek() !== '=') return;
  reading.at = open + 1;
  readDeclaration(reading, { until: until() });
}

/** The index after the statement that follows the parentheses at `open`, with its `else`. */
function governedEnd(whole: Reading, open: number): number {
  const reading = whole.from(whole.after(open));
  do {
    reading.skipTo('{', ';');
    reading.step();
  } while (reading.take('else'));
  return reading.at;
}

function readParameters(reading: Reading, until: number, into: Declaration[], untyped = false): void {
  reading.at++;
  do {
    const from = reading.at;
    let head = readHead(reading, { until });
    // Java catches `A | B e`.
    while (reading.take('|')) head = readHead(reading, { until });
    const { name, type } = head;
    reading.skipTo(',', ';');
    if (name && (type ?? untyped))
      into.push({ kind: 'parameter', at: name.at, parts: [reading.span(from)], type, until });
  } while (reading.take(','));
}
