/** What is known of a C value. It has a number, a symbol such as an enum constant, both, or neither. */
export interface Value {
  readonly number?: number;
  readonly symbol?: string;
  /** False if it is only the likeliest value. */
  readonly sure: boolean;
}

export const UNKNOWN: Value = { sure: false };

export const exactly = (number: number): Value => ({ number, sure: true });

export function truthOf({ number }: Value): boolean | undefined {
  return number === undefined ? undefined : number !== 0;
}

const UNARY: Readonly<Record<string, (a: number) => number>> = {
  '-': (a) => -a,
  '+': (a) => a,
  '!': (a) => +!a,
  '~': (a) => ~a,
};

const BINARY: Readonly<Record<string, (a: number, b: number) => number>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => Math.imul(a, b),
  '/': (a, b) => Math.trunc(a / b),
  '%': (a, b) => a % b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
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

export function calculate(op: string, [a, b]: readonly Value[]): Value {
  if (!a) return UNKNOWN;
  const sure = a.sure && (b?.sure ?? true);
  if (b && (op === '==' || op === '!=') && a.symbol && b.symbol && (a.number === undefined || b.number === undefined)) {
    // Two names may stand for one number, so only equal names are a fact.
    return { number: +((a.symbol === b.symbol) === (op === '==')), sure: sure && a.symbol === b.symbol };
  }
  if (a.number === undefined || (b && b.number === undefined)) return UNKNOWN;
  const number = b?.number === undefined ? UNARY[op]?.(a.number) : BINARY[op]?.(a.number, b.number);
  return Number.isFinite(number) ? { number, sure } : UNKNOWN;
}
