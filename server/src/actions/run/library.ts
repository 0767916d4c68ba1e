// The values of the library functions and methods that scanners decide by.

import { isAscii, UTF8 } from '../../text/codec';
import { contentOf, rootOf, typeOf } from '../data-flow';
import { doesOf } from '../effects';
import { isAllocator } from '../library';
import type { Expression, ExpressionOf } from '../parser/tree';
import { ACTS, Does } from '../runtime';
import {
  calculate,
  converted,
  doubtAsByte,
  doubted,
  exactly,
  INT_MAX,
  ofCharacter,
  type Store,
  sureNumber,
  UNKNOWN,
  type Value,
} from '../values';
import type { Evaluator } from './evaluate';
import { elementAt, placeOf } from './places';

type Call = ExpressionOf<'call'>;

const CLASSES: Readonly<Record<string, RegExp>> = {
  isalpha: /[A-Za-z]/,
  isalnum: /[A-Za-z\d]/,
  isdigit: /\d/,
  isxdigit: /[\dA-Fa-f]/,
  isspace: /[ \t-\r]/,
  isblank: /[ \t]/,
  isupper: /[A-Z]/,
  islower: /[a-z]/,
  ispunct: /[!-/:-@[-`{-~]/,
  isprint: /[ -~]/,
  isgraph: /[!-~]/,
  iscntrl: /[\0-\x1f\x7f]/,
};

const lowerCase = (text: string): string => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());

/** Nothing if the call is not modelled, which leaves its result and what it writes unknown. */
export function libraryValue(evaluator: Evaluator, call: Call, operands: readonly Value[]): Value | undefined {
  const { name } = call;
  const [first = UNKNOWN, second = UNKNOWN, third = UNKNOWN] = operands;
  const text = (index: number, most?: number): ReturnType<Evaluator['text']> =>
    operands[index] && evaluator.text(operands[index], call.operands[index], most);
  if (isAllocator(name)) {
    const copied = /strn?dup$/.test(name)
      ? text(0, name.endsWith('ndup') ? (sureNumber(second) ?? -1) : undefined)
      : undefined;
    const store: Store = {
      cells: new Map(),
      time: evaluator.memory.now,
      text: name.endsWith('ndup') && sureNumber(second) === undefined ? undefined : copied?.text,
      spoiled: copied?.doubt,
    };
    return { store, offset: 0, assumes: 'Allocations succeed.' };
  }
  const compared = /^(?:str(n?)(case|i)?|mem)cmp$/.exec(name);
  if (compared) {
    const most = compared[1] === '' ? undefined : third.number;
    const [a, b] = compared[1] !== '' && most === undefined ? [] : [text(0, most), text(1, most)];
    if (!a || !b || (name === 'memcmp' && Math.min(a.text.length, b.text.length) !== most)) return undefined;
    const [x, y] = [a, b].map((each) => (compared[2] ? lowerCase(each.text) : each.text));
    return { number: x === y ? 0 : x < y ? -1 : 1, onlySign: x !== y, doubt: a.doubt ?? b.doubt ?? third.doubt };
  }
  if (/^(?:is[a-z]+|to(?:upper|lower))$/.test(name)) return characterValue(name, first);
  if (/^(?:ato(?:i|l|ll)|strtou?ll?)$/.test(name)) return numberValue(evaluator, call, operands);
  if (name === 'strncpy') {
    // Whether all of the text fits, with its zero, may be a guess. What lies beyond that zero is not followed.
    const source = text(1, third.number);
    const doubt =
      source?.doubt ??
      (sureNumber(third) === undefined ? 'the length of the copy is known only at run time' : undefined);
    evaluator.memory.doubt(contentOf(rootOf(evaluator.program, call.operands[0])), 'strncpy changes it');
    return copy(
      evaluator,
      call,
      first,
      { text: '' },
      source && { text: source.text, doubt },
      source?.text.length !== third.number,
    );
  }
  if (name === 'strcpy' || name === 'strcat')
    return copy(evaluator, call, first, name === 'strcat' ? text(0) : { text: '' }, text(1));
  const subject = /^str(?:len|r?chr|str)$/.test(name) ? text(0) : undefined;
  if (!subject) return undefined;
  if (name === 'strlen') return { number: subject.text.length, unsigned: true, doubt: subject.doubt };
  const sought =
    name === 'strstr'
      ? text(1)
      : second.number === undefined
        ? undefined
        : { text: String.fromCharCode(second.number & 255), doubt: doubtAsByte(second) };
  if (!sought) return undefined;
  const index =
    name === 'strrchr' ? `${subject.text}\0`.lastIndexOf(sought.text) : `${subject.text}\0`.indexOf(sought.text);
  return doubted(index < 0 ? exactly(0) : calculate('+', first, exactly(index)), subject.doubt ?? sought.doubt);
}

function characterValue(name: string, { number, doubt }: Value): Value | undefined {
  if (number === undefined || (name[0] === 'i' && !(name in CLASSES))) return undefined;
  const char = number >= 0 && number < 128 ? String.fromCharCode(number) : undefined;
  const unsure = doubt ?? (char === undefined ? 'it depends on the locale' : undefined);
  if (name[0] === 'i')
    return { number: +CLASSES[name].test(char ?? '\x80'), onlySign: CLASSES[name].test(char ?? '\x80'), doubt: unsure };
  return char === undefined
    ? { number, doubt: unsure }
    : doubted(ofCharacter((name === 'toupper' ? char.toUpperCase() : char.toLowerCase()).charCodeAt(0)), unsure);
}

function numberValue(
  evaluator: Evaluator,
  { name, operands: written }: Call,
  [pointer, end, radix = exactly(10)]: readonly Value[],
): Value | undefined {
  const read = pointer && evaluator.text(pointer, written[0]);
  const target =
    written[1]?.kind === 'unary' && written[1].op === '&' && written[1].operand.kind === 'name'
      ? written[1].operand
      : undefined;
  let base = sureNumber(radix);
  if (!read || base === undefined || (end && !target && end.number !== 0)) return undefined;
  const [lead, sign, prefix] = /^[ \t-\r]*([-+]?)(0[xX](?=[\da-fA-F]))?/.exec(read.text) ?? [''];
  const isHex = prefix !== undefined && (base === 0 || base === 16);
  const from = lead.length - (prefix && !isHex ? 2 : 0);
  if (base === 0) base = isHex ? 16 : read.text[from] === '0' ? 8 : 10;
  let to = from;
  while (to < read.text.length && parseInt(read.text[to], 36) < base) to++;
  const place = target && placeOf(evaluator, target);
  if (place) evaluator.memory.write(place, doubted(calculate('+', pointer, exactly(to > from ? to : 0)), read.doubt));
  const number = to > from ? parseInt(sign + read.text.slice(from, to), base) + 0 : 0;
  const unsigned = name.includes('u');
  return Math.abs(number) > INT_MAX || (unsigned && number < 0) ? UNKNOWN : { number, unsigned, doubt: read.doubt };
}

function copy(
  { memory, program }: Evaluator,
  call: Call,
  target: Value,
  kept: ReturnType<Evaluator['text']>,
  added: ReturnType<Evaluator['text']>,
  terminates = true,
): Value | undefined {
  if (!kept || !added || !target.store || target.offset === undefined || added.text.length > 1_000) return undefined;
  const keys = [contentOf(rootOf(program, call.operands[0]))];
  [...(terminates ? `${added.text}\0` : added.text)].forEach((char, i) => {
    const place = elementAt(doubted(calculate('+', target, exactly(kept.text.length + i)), kept.doubt), keys);
    memory.write(
      place,
      doubted(converted(ofCharacter(char.charCodeAt(0)), place.type ?? { kind: 'char' }), added.doubt),
    );
  });
  return target;
}

/** A method of a string or a stack. Nothing if it is of neither; the object has then been evaluated, and the arguments not. */
export function methodValue(evaluator: Evaluator, call: Call): Value | undefined {
  const { base, name, operands } = call;
  if (!base) return undefined;
  const object = evaluator.value(base);
  if (operands.some((operand) => doesOf(evaluator.program, operand) & (ACTS | Does.work))) return undefined;
  const values = operands.map((operand) => evaluator.value(operand));
  if (typeOf(evaluator.program, base)?.kind === 'stack' && base.kind === 'name')
    return stackMethod(evaluator, base, name, object, values);
  const { java } = evaluator.program;
  const isMatch = base.kind === 'call' && base.name === 'yytext';
  const isString = object.isString || (java && (base.kind === 'string' || isMatch));
  const subject = isString ? evaluator.text(object, base) : undefined;
  if (!subject) return undefined;
  // A literal's escapes may stand for any character, so only the input is known to be UTF-8.
  if (java && !isAscii(subject.text) && !isMatch) return undefined;
  const text = java ? UTF8.decode(subject.text) : subject.text;
  const other = values[0] && evaluator.text(values[0], operands[0]);
  const doubt = subject.doubt ?? other?.doubt ?? values[0]?.doubt;
  const index = values[0]?.number;
  if (name === 'length' || name === 'size') return { number: text.length, unsigned: !java, doubt };
  if (name === 'empty' || name === 'isEmpty') return { number: +(text === ''), doubt };
  if (name === 'c_str' || name === 'data' || name === 'toString') return { ...object, isString: name === 'toString' };
  if ((name === 'at' || name === 'charAt') && index !== undefined && index >= 0 && index < text.length)
    return java ? { number: text.charCodeAt(index), doubt } : doubted(ofCharacter(text.charCodeAt(index)), doubt);
  if (!other || values.length > 1) return undefined;
  if (java && (!isAscii(other.text) || (name === 'equalsIgnoreCase' && !isAscii(text)))) return undefined;
  const tests: Readonly<Record<string, boolean>> = {
    equals: text === other.text,
    equalsIgnoreCase: lowerCase(text) === lowerCase(other.text),
    startsWith: text.startsWith(other.text),
    endsWith: text.endsWith(other.text),
  };
  return Object.hasOwn(tests, name) ? { number: +tests[name], doubt } : undefined;
}

/** A stack's value points just past its last element. */
function stackMethod(
  evaluator: Evaluator,
  base: Expression,
  name: string,
  stack: Value,
  values: readonly Value[],
): Value | undefined {
  const { store, offset: size, doubt } = stack;
  if (!store || size === undefined) return undefined;
  const resize = (offset: number): void => {
    const place = placeOf(evaluator, base);
    if (place) evaluator.memory.write(place, { store, offset, doubt: name === 'clear' ? undefined : doubt });
  };
  const top = doubted(store.cells.get(size - 1)?.value ?? UNKNOWN, doubt);
  if (/^push(?:_back)?$/.test(name) && values.length === 1) {
    store.cells.set(size, { value: values[0].store ? UNKNOWN : values[0], time: 0 });
    resize(size + 1);
    return UNKNOWN;
  }
  if (values.length > 0) return undefined;
  if (name === 'empty' || name === 'isEmpty') return { number: +(size === 0), doubt };
  if (name === 'size') return { number: size, unsigned: !evaluator.program.java, doubt };
  if (name === 'clear') return (resize(0), UNKNOWN);
  if (size === 0 || !/^(?:top|peek|back|pop|pop_back)$/.test(name)) return undefined;
  if (name.startsWith('pop')) resize(size - 1);
  return top;
}
