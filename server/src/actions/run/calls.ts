import { type Callee, calleeOf, readsInputFile, tableUse } from '../callees';
import { lentKeys } from '../data-flow';
import type { ExpressionOf } from '../parser/tree';
import { doubtAsByte, doubted, FIRST_BYTE, isKnown, UNKNOWN, type Value } from '../values';
import type { Evaluator } from './evaluate';
import { libraryValue, methodValue } from './library';
import { textValue } from './memory';
import { textOf } from './tests';

/** The reason for doubting what a function that we cannot see was given the address of. */
export const LENT = 'it is passed to a function that Lexlens cannot see';

export function callValue(evaluator: Evaluator, call: ExpressionOf<'call'>): Value {
  const { program, memory, world, control } = evaluator;
  const callee = calleeOf(program, call);
  if (callee.kind === 'method') {
    const result = methodValue(evaluator, call);
    if (result) return result;
  }
  if (call.base && callee.kind !== 'method') evaluator.value(call.base);
  const operands = call.operands.map((operand) => evaluator.value(operand));
  if (world.over) return UNKNOWN;
  if (callee.kind === 'builtin') return evaluator.builtin(callee.meaning, operands[0] ?? UNKNOWN, call.at);
  const modelled =
    callee.kind === 'library' || callee.kind === 'unseen' ? libraryValue(evaluator, call, operands) : undefined;
  if (modelled) return modelled;
  const fetched = useTable(evaluator, call, callee, operands);
  if (callee.kind === 'ambiguous') control.mayRun(`which ${call.name} is called is not known`, [call]);
  const result = callee.kind === 'function' ? control.call(callee.routine, operands) : fetched;
  for (const key of lentKeys(program, call, callee))
    memory.doubt(key, callee.kind === 'library' ? `${call.name} changes it` : LENT);
  if (callee.kind !== 'function' && callee.kind !== 'library') memory.calledUnseen();
  if (readsInputFile(call)) world.operate('buffer', UNKNOWN, call.at);
  return isKnown(result) || result.origin === FIRST_BYTE ? result : unknownResult(call, operands, callee.kind);
}

/** `make_ID(…)` and `new Symbol(ID, …)` name their token. Any other call with a constant among its arguments may. */
function unknownResult(call: ExpressionOf<'call'>, operands: readonly Value[], kind: Callee['kind']): Value {
  const origin = textOf(call);
  const made = /^make_(\w+)$/.exec(call.name)?.[1];
  if (made && !/^(?:token|symbol|pair|tuple|unique|shared)$/.test(made)) return { symbol: made, origin };
  const named = operands.find(({ symbol }) => symbol !== undefined);
  if (!named) return { origin };
  const builds = kind === 'creation' || /^(?:symbol_type|newSymbol)$/.test(call.name);
  return {
    symbol: named.symbol,
    origin,
    doubt: builds ? doubtAsByte(named) : `what ${call.name || 'the call'} gives is known only at run time`,
  };
}

/** A scanner that expands names pushes back what it filed earlier, so the likeliest result of a lookup is that text. */
function useTable(evaluator: Evaluator, call: ExpressionOf<'call'>, callee: Callee, operands: readonly Value[]): Value {
  const { table, now } = evaluator.memory;
  const use = tableUse(call, callee);
  const [name, text] = use ? operands.map((operand, i) => evaluator.text(operand, call.operands[i])?.text) : [];
  if (name === undefined) return UNKNOWN;
  if (text !== undefined) table.set(name, text);
  const filed = use === 'fetches' ? table.get(name) : undefined;
  return filed === undefined
    ? UNKNOWN
    : doubted(textValue(filed, now, false), `what ${call.name} gives is known only at run time`);
}
