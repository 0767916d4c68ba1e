// What a call calls.

import { ABORTING, isLibraryFunction } from './library';
import type { Expression, ExpressionOf, Statement, Variable } from './parser/tree';
import { inHeader, type Program, type Routine } from './program';
import type { Operation, Query } from './runtime';

export type Callee =
  | { readonly kind: 'builtin'; readonly meaning: Operation | Query }
  | { readonly kind: 'function'; readonly routine: Routine; readonly body: () => Statement }
  /** One of several functions of the program, or none of them. */
  | { readonly kind: 'ambiguous'; readonly routines: readonly Routine[] }
  | { readonly kind: 'library' | 'method' | 'creation' }
  | { readonly kind: 'unseen'; readonly prototype?: Routine };

const NO_ROUTINES: readonly Routine[] = [];

export function calleeOf(program: Program, { name, base, operands, creates }: ExpressionOf<'call'>): Callee {
  if (creates) return { kind: 'creation' };
  const routines = program.routines.get(name) ?? NO_ROUTINES;
  const pointed = base ? (name ? program.fields.get(name) : undefined) : program.variables.get(name);
  const isIndirect = base && !name ? !program.java : pointed?.type.kind === 'pointer' && !inHeader(pointed.at);
  if (isIndirect)
    return oneOf(
      ownRoutines(program).filter((each) => each.name !== 'main' && takes(each.parameters, operands.length)),
    );
  if (base) {
    if (name === 'exit' && base.kind === 'name' && base.name === 'System') return { kind: 'builtin', meaning: 'abort' };
    const members = routines.filter(({ qualified, body }) => qualified && body);
    return members.length > 0 ? { kind: 'ambiguous', routines: members } : { kind: name ? 'method' : 'unseen' };
  }
  const builtin = program.builtin(name);
  if (builtin) return { kind: 'builtin', meaning: builtin.meaning };
  const fitting =
    routines.length > 1 ? routines.filter(({ parameters }) => takes(parameters, operands.length)) : routines;
  const routine = fitting.at(0);
  if (routine?.body)
    return fitting.length === 1
      ? { kind: 'function', routine, body: routine.body }
      : { kind: 'ambiguous', routines: fitting };
  if (ABORTING.test(name) && !program.java) return { kind: 'builtin', meaning: 'abort' };
  if (isLibraryFunction(name)) return { kind: 'library' };
  const passed: Routine[] = [];
  for (let i = 0; i < operands.length; i++) addFunctionsNamed(program, operands[i], passed);
  return oneOf(passed, routine);
}

/** Code that we cannot see, which may call these functions. */
function oneOf(routines: readonly Routine[], prototype?: Routine): Callee {
  return routines.length > 0 ? { kind: 'ambiguous', routines } : { kind: 'unseen', prototype };
}

function addFunctionsNamed(program: Program, operand: Expression, into: Routine[]): void {
  if (operand.kind === 'unary' || operand.kind === 'cast') return addFunctionsNamed(program, operand.operand, into);
  const routines = operand.kind === 'name' && !operand.variable ? program.routines.get(operand.name) : undefined;
  if (routines) into.push(...routines.filter(({ body }) => body));
}

/** The functions that the spec itself defines. */
export function ownRoutines({ routines }: Program): Routine[] {
  const own: Routine[] = [];
  for (const named of routines.values()) for (const each of named) if (each.body && !inHeader(each.at)) own.push(each);
  return own;
}

function takes(parameters: readonly Variable[], count: number): boolean {
  return count <= parameters.length && parameters.slice(count).every(({ initial }) => initial);
}

/** The operation or query that a name stands for without a call, such as `REJECT` or `yytext`. */
export function builtinNamed(program: Program, expression: Expression): Operation | Query | undefined {
  const builtin = expression.kind === 'name' && !expression.variable ? program.builtin(expression.name) : undefined;
  return builtin?.form === 'name' ? builtin.meaning : undefined;
}

export const isMacroName = (name: string): boolean => /^[A-Z][A-Z\d_]*$/.test(name);

/** `ID`, `yIF` or `Plus`, but not `kind`. */
export function isConstantName(program: Program, name: string): boolean {
  return /^(?:[a-z]{1,3}_|[a-z])?_*[A-Z]/.test(name) || program.sources.grammar?.isToken(name) === true;
}

/** A statement that is just a name in capitals, or a call of one, which nothing that we can see defines. */
export function unseenMacroIn(program: Program, statement: Statement): ExpressionOf<'name' | 'call'> | undefined {
  const expression = statement.kind === 'do' ? statement.expression : undefined;
  if (expression?.kind !== 'name' && expression?.kind !== 'call') return undefined;
  const { name } = expression;
  const isPlain = expression.kind === 'name' ? !expression.variable : !expression.base && !expression.creates;
  if (program.java || !isPlain || program.isValue(name)) return undefined;
  return isMacroName(name) || ACTING_NAME.test(name) ? expression : undefined;
}

const ACTING_NAME = /(?:^|_)(?:unput|yyless|yymore|(?:push|pop)_?state)|BEGIN/;
export const RETURNING_WORD = /\bT\b|TOK|RET|EMIT|KEYWORD|KW/;

/** What such a macro most likely does, going by its name and arguments. */
export function likelyEffect(program: Program, macro: ExpressionOf<'name' | 'call'>): 'returns' | 'acts' | undefined {
  const operands = macro.kind === 'call' ? macro.operands : [];
  if (RETURNING_WORD.test(macro.name) && /^[A-Z_]+$/.test(macro.name) && operands.length > 0) return 'returns';
  const namesCondition = operands.some((operand) => operand.kind === 'name' && program.conditions.has(operand.name));
  return namesCondition ||
    ACTING_NAME.test(macro.name) ||
    /(?:^|_)(?:PUSH|POP|UNPUT|LESS|ROLLBACK|RETURN)(?:_|$)/.test(macro.name)
    ? 'acts'
    : undefined;
}

/** Whether the call takes from the scanner's input file behind its back. */
export function readsInputFile({ name, operands }: ExpressionOf<'call'>): boolean {
  return (
    /get|read|scanf|seek/.test(name) && operands.some((operand) => operand.kind === 'name' && operand.name === 'yyin')
  );
}

/** The key of whatever table other files keep for the scanner, such as one of macros or symbols. */
export const TABLE = '#table';

/** Whether a function that we cannot see seems to file a text under a name, or to fetch one. That is good for a guess only. */
export function tableUse({ name, operands }: ExpressionOf<'call'>, { kind }: Callee): 'stores' | 'fetches' | undefined {
  if (kind !== 'unseen') return undefined;
  if (operands.length === 2 && /instal|insert|define|add|put|enter|store/i.test(name)) return 'stores';
  return operands.length === 1 && /look_?up|find|search|get/i.test(name) ? 'fetches' : undefined;
}
