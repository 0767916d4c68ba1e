// What is known of a value at run time. Only integers within 32 bits, names of constants and pointers are followed.

import { quoted } from '../text/phrases';
import type { Type } from './parser/tree';

/** With neither a number, a symbol nor a store, nothing is known of it. */
export interface Value {
  readonly number?: number;
  /** The name of the constant that it is, such as a token's. */
  readonly symbol?: string;
  /** Whether its type is unsigned, or may be. */
  readonly unsigned?: boolean;
  /** What a pointer, an array or an object leads to. */
  readonly store?: Store;
  /** A pointer's place in its store; for the origin `LENGTH`, what has been added. */
  readonly offset?: number;
  /** Whether `==` compares its text, as with `std::string`. */
  readonly isString?: boolean;
  /** Whether only the number's sign is defined, as with the result of `strcmp`. */
  readonly onlySign?: boolean;
  /** Why this is only the likeliest value. */
  readonly doubt?: string;
  /** What must hold for it to be right. */
  readonly assumes?: string;
  /** Where an unknown comes from. Unknowns of one origin are guessed alike. */
  readonly origin?: string;
}

export interface Cell {
  readonly value: Value;
  /** When it was written, by the memory's clock. */
  readonly time: number;
  /** The fields of an object that we know only by this cell. */
  members?: Store;
}

/** An array, an object or a set of variables. */
export interface Store {
  readonly cells: Map<unknown, Cell>;
  readonly time: number;
  /** What the cells held at first: these characters and then a zero, or all zeros, or else nothing known. */
  text?: string;
  zeroed?: boolean;
  /** False for a text whose end is not marked. */
  terminated?: boolean;
  length?: number;
  readonly element?: Type;
  readonly constant?: boolean;
  /** Why none of it can be trusted any more. */
  spoiled?: string;
}

export const UNKNOWN: Value = {};
export const INT_MAX = 2 ** 31 - 1;

/** The origins that a summary gives to what differs from match to match. */
export const LENGTH = 'the length of the text';
export const FIRST_BYTE = 'the first byte of the text';
export const CURRENT = 'the current condition';

const SIGNED_CHAR = 'a char above 127 is negative on some machines only';
const WRAPS = 'it depends on the width or sign of a type';

export const exactly = (number: number): Value => ({ number });

export function doubted(value: Value, doubt: string | undefined): Value {
  return doubt === undefined || (value.doubt !== undefined && value.doubt !== SIGNED_CHAR)
    ? value
    : { ...value, doubt };
}

export function isKnown({ number, symbol, store }: Value): boolean {
  return number !== undefined || symbol !== undefined || store !== undefined;
}

export function sureNumber({ number, doubt, onlySign }: Value): number | undefined {
  return doubt === undefined && !onlySign ? number : undefined;
}

export function truthOf({ number, store }: Value): boolean | undefined {
  return store ? true : number === undefined ? undefined : number !== 0;
}

/** The doubt that is left where the sign of a char makes no difference. */
export function doubtAsByte({ doubt }: Value): string | undefined {
  return doubt === SIGNED_CHAR ? undefined : doubt;
}

/** A byte as a C character constant. */
export function symbolOfByte(byte: number): string {
  const char = String.fromCharCode(byte);
  return `'${char === '"' ? char : char === "'" ? "\\'" : quoted(char).slice(1, -1)}'`;
}

const CHARACTERS: Value[] = [];

/** A byte as a plain `char`. */
export function ofCharacter(byte: number): Value {
  const symbol = CHARACTERS[byte]?.symbol ?? symbolOfByte(byte);
  return (CHARACTERS[byte] ??=
    byte < 128 ? { number: byte, symbol } : { number: byte - 256, symbol, doubt: SIGNED_CHAR });
}

const UNARY: Readonly<Record<string, (a: number) => number>> = {
  '-': (a) => 0 - a,
  '+': (a) => a,
  '!': (a) => +!a,
  '~': (a) => ~a,
};

const BINARY: Readonly<Record<string, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b + 0,
  '/': (a, b) => Math.trunc(a / b) + 0,
  '%': (a, b) => (a % b) + 0,
  '<<': (a, b) => (b < 0 || b > 30 ? NaN : a * 2 ** b),
  '>>': (a, b) => (b < 0 || b > 31 ? NaN : a >> b),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '==': (a, b) => +(a === b),
  '!=': (a, b) => +(a !== b),
  '<': (a, b) => +(a < b),
  '>': (a, b) => +(a > b),
  '<=': (a, b) => +(a <= b),
  '>=': (a, b) => +(a >= b),
};

export const compares = (op: string): boolean => /^(?:[<>]=?|[=!]=)$/.test(op);

export function calculate(op: string, a: Value, b?: Value): Value {
  if (!b) return unary(op, a);
  if (a.store || b.store) return onPointers(op, a, b);
  if (a.number === undefined || b.number === undefined) return onUnknowns(op, a, b);
  const againstZero = compares(op) && (a.number === 0 || b.number === 0);
  if ((a.onlySign || b.onlySign) && !againstZero) return UNKNOWN;
  const number = BINARY[op]?.(a.number, b.number);
  if (!(Math.abs(number) <= INT_MAX)) return UNKNOWN;
  const unsigned = a.unsigned === true || b.unsigned === true;
  const wraps = unsigned && Math.min(a.number, b.number, number) < 0;
  const doubt =
    ignoresSign(op, a, b) || ignoresSign(op, b, a) ? (doubtAsByte(a) ?? doubtAsByte(b)) : derivedDoubt(a, b);
  return {
    number,
    unsigned: unsigned && !compares(op),
    doubt: doubt ?? (wraps ? WRAPS : undefined),
    assumes: a.assumes ?? b.assumes,
  };
}

/** Only a char itself can shed its doubt by a cast, not what is calculated from it. */
function derivedDoubt(a: Value, b = a): string | undefined {
  return doubtAsByte(a) ?? doubtAsByte(b) ?? ((a.doubt ?? b.doubt) && WRAPS);
}

function ignoresSign(op: string, char: Value, { number = -1, doubt }: Value): boolean {
  if (char.doubt !== SIGNED_CHAR) return false;
  if (op === '&') return number >= 0 && number < 256;
  return (op === '==' || op === '!=') && (doubt === SIGNED_CHAR || (number >= 0 && number < 128));
}

function unary(op: string, a: Value): Value {
  const truth = truthOf(a);
  if (op === '!') return truth === undefined ? UNKNOWN : { number: +!truth, doubt: doubtAsByte(a), assumes: a.assumes };
  const number = a.number === undefined || a.onlySign ? undefined : UNARY[op]?.(a.number);
  if (number === undefined) return UNKNOWN;
  return { number, unsigned: a.unsigned, doubt: derivedDoubt(a) ?? (a.unsigned && number < 0 ? WRAPS : undefined) };
}

function onUnknowns(op: string, a: Value, b: Value): Value {
  if ((op === '==' || op === '!=') && a.symbol && b.symbol) {
    const same = a.symbol === b.symbol;
    const mayBeVariable = !same && /^[^'].*[a-z]/.test(a.symbol + b.symbol);
    const doubt = a.doubt ?? b.doubt ?? (mayBeVariable ? 'two names may stand for one number' : undefined);
    return {
      number: +(same === (op === '==')),
      doubt,
      assumes: same ? undefined : 'Constants with different names have different values.',
    };
  }
  const step = sureNumber(b);
  if (a.origin === LENGTH && step !== undefined && (op === '+' || op === '-'))
    return { origin: LENGTH, offset: BINARY[op](a.offset ?? 0, step) };
  return UNKNOWN;
}

function onPointers(op: string, a: Value, b: Value): Value {
  const doubt = a.doubt ?? b.doubt;
  if (a.isString || b.isString) return UNKNOWN;
  if (a.store && b.store) {
    const comparable =
      a.store === b.store && a.offset !== undefined && b.offset !== undefined && (op === '-' || compares(op));
    return comparable ? { number: BINARY[op](a.offset ?? 0, b.offset ?? 0), doubt } : UNKNOWN;
  }
  const [pointer, { number }] = a.store ? [a, b] : [b, a];
  if (number === 0 && (op === '==' || op === '!=')) return { number: +(op === '!='), doubt, assumes: pointer.assumes };
  if (op !== '+' && !(op === '-' && a.store)) return UNKNOWN;
  const offset = number === undefined || pointer.offset === undefined ? undefined : BINARY[op](pointer.offset, number);
  return { store: pointer.store, offset, doubt };
}

function differInSize(...types: (Type | undefined)[]): boolean {
  const [a, b] = types.map((type) => (type?.kind === 'byte' ? 'char' : (type?.kind ?? 'unknown')));
  return a !== b && a !== 'unknown' && b !== 'unknown';
}

/** The value as a variable of this type would hold it. */
export function converted(value: Value, { kind, element }: Type): Value {
  const { number, symbol } = value;
  if (kind === 'real') return UNKNOWN;
  if (kind === 'bool') return unary('!', unary('!', value));
  if (value.onlySign && kind !== 'int') return UNKNOWN;
  if (number === undefined) {
    const narrows = kind === 'char' || kind === 'byte';
    // Through a pointer to a type of another size, an offset counts other steps.
    if (kind === 'pointer' && differInSize(element, value.store?.element)) return { ...value, offset: undefined };
    if (value.store) return narrows || kind === 'int' || kind === 'unsigned' || kind === 'short' ? UNKNOWN : value;
    return narrows && value.origin !== FIRST_BYTE ? UNKNOWN : value;
  }
  if (kind === 'byte')
    return { number: number & 255, symbol: symbol?.[0] === "'" ? symbol : undefined, doubt: doubtAsByte(value) };
  if (kind === 'char')
    return number >= 0 && number < 128
      ? { ...value, unsigned: false }
      : doubted(ofCharacter(number & 255), doubtAsByte(value));
  if (kind === 'int' || kind === 'pointer') return value.unsigned ? { ...value, unsigned: false } : value;
  const most = kind === 'unsigned' || (kind !== 'short' && symbol) ? INT_MAX : kind === 'short' ? 0x7fff : 127;
  return doubted({ ...value, unsigned: kind !== 'short' }, number < 0 || number > most ? WRAPS : undefined);
}
