// From an expression that can be assigned to the cell that it means, and what cells hold at first.

import { builtinNamed } from '../callees';
import { contentOf, keyOf, rootOf, TEXT, typeOf } from '../data-flow';
import type { Expression, ExpressionOf, Type, Variable } from '../parser/tree';
import { UNKNOWN_TYPE } from '../parser/types';
import {
  calculate,
  type Cell,
  doubted,
  exactly,
  FIRST_BYTE,
  type Store,
  sureNumber,
  UNKNOWN,
  type Value,
} from '../values';
import type { Evaluator } from './evaluate';
import { type Place, textValue } from './memory';

type Contents = Omit<Cell, 'time'>;

export function placeOf(evaluator: Evaluator, expression: Expression): Place | undefined {
  const { program, memory } = evaluator;
  switch (expression.kind) {
    case 'name': {
      const variable = expression.variable ?? program.variables.get(expression.name);
      if (variable) return placeOfVariable(evaluator, variable);
      const key = keyOf(program, expression) ?? expression.name;
      return program.builtin(expression.name)
        ? { keys: [key] }
        : { store: memory.globals, slot: key, keys: [key], initial: () => ({ value: { origin: key } }) };
    }
    case 'index': {
      const keys = [keyOf(program, expression) ?? '?'];
      const pointer = evaluator.value(expression.base);
      const index = evaluator.value(expression.index);
      if (pointer.origin === TEXT && sureNumber(index) === 0 && !memory.doubtSince(contentOf(TEXT), 0))
        return {
          keys,
          store: { cells: new Map([[0, { value: { origin: FIRST_BYTE }, time: Infinity }]]), time: 0, constant: true },
          slot: 0,
        };
      return elementAt(calculate('+', { ...pointer, isString: false }, index), keys, typeOf(program, expression));
    }
    case 'member':
      return placeOfMember(evaluator, expression);
    case 'cast':
      return { keys: placeOf(evaluator, expression.operand)?.keys ?? ['?'] };
    default:
      evaluator.value(expression);
      return undefined;
  }
}

export function elementAt({ store, offset, doubt }: Value, keys: readonly string[], declared?: Type): Place {
  const type = store?.element ?? (store?.text === undefined ? declared : { kind: 'char' });
  // Read through a pointer of another type, the same cell has another value.
  const isReinterpreted =
    declared && type && declared.kind !== type.kind && !(declared.kind === 'byte' && type.kind === 'char');
  if (!store || offset === undefined || (isReinterpreted && declared.kind !== 'unknown'))
    return { keys, type: declared };
  return {
    store,
    slot: offset,
    keys,
    type: declared?.kind === 'byte' ? declared : type,
    doubt,
    initial: store.zeroed ? () => zeroOf(type, store.time) : undefined,
  };
}

export function placeOfVariable(evaluator: Evaluator, variable: Variable): Place {
  const { memory, program, control } = evaluator;
  const { key, type, storage, name } = variable;
  if (storage === 'local') return { store: control.locals, slot: variable, keys: [key], type };
  const initial = (): Contents => {
    if (storage === 'extern' && type.kind === 'array')
      return { value: { store: { cells: new Map(), time: 0, element: type.element }, offset: 0 } };
    if (storage === 'extern' || storage === 'entry') return { value: { origin: key } };
    const contents = memory.initially(
      () => evaluator.nested(() => contentsOf(evaluator, type, variable.initial, true)) ?? { value: UNKNOWN },
    );
    return { ...contents, value: doubted(contents.value, program.disputedVariables.get(name)) };
  };
  const isFixed = (type.constant === true || storage === 'enumerator') && storage !== 'entry';
  return {
    store: memory.globals,
    slot: storage === 'extern' ? key : variable,
    keys: isFixed ? ['0:constant'] : [key],
    type,
    initial,
  };
}

function placeOfMember(evaluator: Evaluator, { base, name }: ExpressionOf<'member'>): Place {
  const { program, memory } = evaluator;
  const field = program.fields.get(name);
  const keys = [`.${name}`, contentOf(rootOf(program, base))];
  const isPlace =
    (base.kind === 'name' && !builtinNamed(program, base)) || base.kind === 'member' || base.kind === 'index';
  let holder = isPlace ? placeOf(evaluator, base) : undefined;
  const pointer = holder ? memory.read(holder) : evaluator.value(base);
  if (pointer.store) holder = elementAt(pointer, [keys[1]]);
  const cell = holder && memory.cellAt(holder);
  if (!holder || !cell) return { keys, type: field?.type };
  const store: Store = (cell.members ??= { cells: new Map(), time: cell.time });
  const type = holder.type?.fields?.find((each) => each.name === name)?.type ?? field?.type;
  const initial = (): Contents => {
    if (store.zeroed) return zeroOf(type, store.time);
    const value = field?.initial?.kind === 'constant' ? field.initial.value : { origin: `.${name}` };
    return { value: doubted(value, `${name} is set where Lexlens cannot see`) };
  };
  // Whether an object that we know only by a variable is still the same one is as sure as that variable.
  const doubt = pointer.store ? holder.doubt : memory.doubtOf(holder, cell);
  const isForeign =
    base.kind === 'name' &&
    holder.type?.kind === 'record' &&
    memory.slice?.exposureOf(holder.keys[0]) === 'other files';
  return {
    store,
    slot: name,
    keys: isForeign ? [...keys, holder.keys[0]] : keys,
    within: [...holder.keys, ...(holder.within ?? [])],
    type,
    doubt: memory.now > store.time && doubt && cell.time > 0 ? doubt : holder.doubt,
    initial,
  };
}

function zeroOf(type: Type | undefined, time: number): Contents {
  const store: Store = { cells: new Map(), time, zeroed: true, element: type?.element };
  if (type?.kind === 'record')
    return { value: UNKNOWN, members: type.fields?.some(({ initial }) => initial) ? undefined : store };
  if (type?.kind === 'array') return { value: { store, offset: 0 } };
  if (type?.kind === 'string') return { value: { ...textValue('', time, true), isString: true } };
  if (type?.kind === 'stack') return { value: { store: { cells: new Map(), time, constant: true }, offset: 0 } };
  return {
    value:
      type?.kind === 'real' || type?.kind === 'unknown' ? doubted(exactly(0), 'its type is not known') : exactly(0),
  };
}

/** Whether an initializer is for just the next element or field: it has no designator, and leaves out no braces. */
function fillsOne(type: Type | undefined, { kind }: Expression): boolean {
  if (type?.kind === 'array') return kind === 'list' || kind === 'string';
  return type?.kind === 'record' ? kind === 'list' : kind !== 'assign';
}

/** What a declaration puts in a variable. Without an initial value a `lasting` one is zero. */
export function contentsOf(
  evaluator: Evaluator,
  type: Type,
  initial: Expression | undefined,
  lasting: boolean,
): Contents {
  const { memory, program } = evaluator;
  const time = memory.now;
  if (type.kind === 'array' && (!initial || initial.kind === 'list' || initial.kind === 'string')) {
    const declared = type.length && sureNumber(evaluator.value(type.length));
    const store: Store = {
      cells: new Map(),
      time,
      zeroed: lasting || initial !== undefined,
      element: type.element,
      constant: type.constant,
      length: declared,
    };
    if (initial?.kind === 'string')
      [store.text, store.length] = [initial.bytes, type.length ? declared : initial.bytes.length + 1];
    if (initial?.kind === 'list') {
      if (!type.length) store.length = initial.operands.length;
      if (!initial.operands.every((operand) => fillsOne(type.element, operand)))
        return { value: evaluator.value(initial) };
      initial.operands.forEach((operand, i) =>
        store.cells.set(i, { ...contentsOf(evaluator, type.element ?? UNKNOWN_TYPE, operand, true), time }),
      );
    }
    return { value: { store, offset: 0 } };
  }
  const isEmptyObject =
    type.kind === 'stack' &&
    (!initial || (initial.kind === 'call' && initial.creates && initial.operands.length === 0));
  if (isEmptyObject || (!initial && (lasting || (type.kind === 'string' && !program.java)))) return zeroOf(type, time);
  if (!initial) return { value: UNKNOWN };
  if (initial.kind !== 'list') return { value: evaluator.storable(evaluator.value(initial), type, initial) };
  const { fields } = type;
  if (!fields || !initial.operands.every((operand, i) => fillsOne(fields.at(i)?.type, operand)))
    return { value: evaluator.value(initial) };
  const members: Store = { cells: new Map(), time, zeroed: true, constant: type.constant };
  initial.operands
    .slice(0, fields.length)
    .forEach((operand, i) =>
      members.cells.set(fields[i].name, { ...contentsOf(evaluator, fields[i].type, operand, true), time }),
    );
  return { value: UNKNOWN, members };
}
