// Declarations outside functions. A function's body is only skipped here, so a large header costs little.

import type { Task } from '../text/task';
import { isMacroName } from './callees';
import { Cursor, newScope, type Scope, TooDeep } from './parser/cursor';
import {
  type Declarator,
  declareVariable,
  readDeclarators,
  readSpecifiers,
  type Specifiers,
} from './parser/declarations';
import { SKIP, type Statement, type Variable } from './parser/tree';
import { TAG_WORDS, UNKNOWN_TYPE } from './parser/types';
import type { Selection } from './preprocessor/directives';
import { Expander, TooLong } from './preprocessor/expand';
import { inHeader, type Program, type Routine } from './program';
import { afterBrackets, type Lexeme } from './tokens';

export function* readTopLevel(program: Program, selection: Selection): Task<void> {
  const { tokens, disputes } = selection;
  let { time } = selection;
  const unread = disputes.filter(({ from }) => !(tokens[from] && inHeader(tokens[from]))).reverse();
  for (const { from, head, end } of declarationsIn(tokens)) {
    // A type must be in doubt before a variable is declared with it.
    while (unread.length > 0 && unread[unread.length - 1].to <= from)
      readRivalTypes(program, unread.pop()?.rivals ?? [], time);
    const within = disputes.find((each) => each.from > from && each.from < head);
    const inside = disputes.filter((each) => each.from > head && each.from < end);
    const body = head < end ? { tokens: tokens.slice(head, end), disputes: inside } : undefined;
    time = timeAfter(program, tokens, from, head) ?? time;
    const declared = readDeclaration(program, tokens.slice(from, head), body && { ...body, time }, time);
    if (within) for (const variable of declared) if (variable.initial) dispute(program, variable, within.reason);
    time = timeAfter(program, tokens, head, end) ?? time;
    if (from >> 9 < end >> 9) yield;
  }
  for (const { rivals, reason, from } of disputes) {
    if (tokens[from] && inHeader(tokens[from])) continue;
    for (const each of declarationsIn(rivals))
      readRival(program, rivals.slice(each.from, each.head), rivals.slice(each.head, each.end), reason, time);
  }
}

/** The macros' time after the last directive among these tokens that changes one. */
function timeAfter({ preprocessor }: Program, tokens: readonly Lexeme[], from: number, to: number): number | undefined {
  for (let at = to - 1; at >= from; at--) {
    const time = tokens[at].kind === 'directive' ? preprocessor.macros.timeAfter.get(tokens[at]) : undefined;
    if (time !== undefined) return time;
  }
  return undefined;
}

/** Each declaration runs `from` one index to `end`. A function's body begins at `head`; for any other that is the end. */
function* declarationsIn(tokens: readonly Lexeme[]): Iterable<{ from: number; head: number; end: number }> {
  let [from, hasParameters, isData] = [0, false, false];
  for (let at = 0; at < tokens.length;) {
    const { text } = tokens[at];
    let head: number | undefined;
    if (text === '(') {
      hasParameters ||= !isData;
      at = afterBrackets(tokens, at);
      if (hasParameters) at = afterOldStyleParameters(tokens, at);
      continue;
    }
    if (
      text === '=' ||
      (TAG_WORDS.has(text) && !hasParameters && tokens[at + 2]?.text !== '*' && tokens[at + 3]?.text !== '(')
    )
      isData ||= tokens[at - 1]?.text !== 'operator';
    if (text === '{' && opensNamespace(tokens, from, at)) from = at + 1;
    else if (text === '{' && isData) at = afterBrackets(tokens, at) - 1;
    else if (text === '{') [head, at] = [at, afterBrackets(tokens, at) - 1];
    at++;
    if (head === undefined && text !== ';' && text !== '}' && at < tokens.length) continue;
    yield { from, head: head ?? at, end: at };
    [from, hasParameters, isData] = [at, false, false];
  }
}

function opensNamespace(tokens: readonly Lexeme[], from: number, brace: number): boolean {
  return (
    tokens[brace - 1]?.kind === 'string' ||
    tokens.slice(Math.max(from, brace - 8), brace).some(({ text }) => text === 'namespace')
  );
}

/** In `f(a, b) int a; char *b; {` the semicolons end no declaration. */
export function afterOldStyleParameters(tokens: readonly Lexeme[], from: number): number {
  if (
    tokens[from]?.kind !== 'name' ||
    tokens[from - 2]?.kind !== 'name' ||
    !/^[(,]$/.test(tokens[from - 3]?.text ?? '')
  )
    return from;
  let at = from;
  while (at < tokens.length && at < from + 100 && !/^[{}(=]$/.test(tokens[at].text)) at++;
  return tokens[at]?.text === '{' && tokens[at - 1].text === ';' ? at : from;
}

interface Head {
  readonly cursor: Cursor;
  readonly specifiers: Specifiers;
  readonly declarators: readonly Declarator[];
}

function readHead(program: Program, tokens: readonly Lexeme[], time: number, isRival = false): Head | undefined {
  try {
    const expanded = new Expander(program.preprocessor.macros, time, isRival).expand(tokens);
    const cursor = new Cursor(expanded, program, newScope(), '', 'global');
    const specifiers = readSpecifiers(cursor);
    let declarators = readDeclarators(cursor, specifiers.type, true);
    // What looked like a function was a macro that we cannot see, such as an attribute, if a declarator follows.
    while (isMacroName(declarators[0].at?.text ?? '') && declarators[0].parameters && cursor.isName())
      declarators = readDeclarators(cursor, readSpecifiers(cursor).type, true);
    return { cursor, specifiers, declarators };
  } catch (error) {
    if (error instanceof TooDeep || error instanceof TooLong) return undefined;
    throw error;
  }
}

type Body = Parameters<Program['parse']>[0];

function readDeclaration(
  program: Program,
  tokens: readonly Lexeme[],
  body: Body | undefined,
  time: number,
): readonly Variable[] {
  const head = readHead(program, tokens, time);
  if (!head) return [];
  const { cursor, specifiers, declarators } = head;
  for (const declarator of declarators) {
    const { at, parameters } = declarator;
    if (at && inHeader(at) && !specifiers.words.has('static')) program.published.add(at.text);
    if (at && parameters)
      addRoutine(program, {
        ...routineOf(program, at, declarator, tokens.find(({ kind }) => kind !== 'directive') ?? at, body),
        isPrivate:
          specifiers.words.has(program.java ? 'private' : 'static') || program.routines.get(at.text)?.[0].isPrivate,
      });
    else declareVariable(cursor, specifiers, declarator);
  }
  for (const variable of cursor.declared) {
    const known = program.variables.get(variable.name);
    if (!known || known.storage === 'extern' || variable.initial) program.variables.set(variable.name, variable);
  }
  for (const [name, type] of cursor.scope.types) program.types.set(name, type);
  for (const field of specifiers.type.fields ?? []) {
    // Two records may give one name different types.
    const known = program.fields.get(field.name);
    const clashes = known && known.type.kind !== field.type.kind;
    program.fields.set(field.name, clashes ? { ...field, type: UNKNOWN_TYPE } : field);
  }
  return cursor.declared;
}

function routineOf(
  program: Program,
  at: Lexeme,
  { type, qualified, parameters: declared = [] }: Declarator,
  first: Lexeme,
  body: Body | undefined,
): Routine {
  const unit = program.newUnit();
  const parameters = declared.map((each, i): Variable => {
    const name = each.at?.text ?? String(i);
    return {
      name,
      key: `${unit}:${name}`,
      at: each.at ?? at,
      type: each.type,
      storage: 'local',
      initial: each.initial,
    };
  });
  const routine = { name: at.text, at, type, parameters, qualified, unit };
  if (!body) return routine;
  let tree: Statement | undefined;
  const scope = (): Scope => ({ ...newScope(), variables: new Map(parameters.map((each) => [each.name, each])) });
  return {
    ...routine,
    extent: [first, body.tokens[body.tokens.length - 1]],
    body: () => (tree ??= program.parse(body, scope(), unit, 'local')),
  };
}

function addRoutine({ routines }: Program, routine: Routine): void {
  const known = routines.get(routine.name);
  if (!known || (routine.body && !known[0].body)) routines.set(routine.name, [routine]);
  else if (Boolean(routine.body) === Boolean(known[0].body) && known.length < 20) known.push(routine);
}

function readRivalTypes(program: Program, rivals: readonly Lexeme[], time: number): void {
  for (const { from, head } of declarationsIn(rivals)) {
    if (rivals[from].text !== 'typedef') continue;
    for (const { at, type } of readHead(program, rivals.slice(from, head), time)?.declarators ?? [])
      if (at && program.types.get(at.text)?.kind !== type.kind) program.types.set(at.text, UNKNOWN_TYPE);
  }
}

/** Notes that the build may declare the variable as `other` instead. */
function dispute(program: Program, other: Variable, reason: string): void {
  const { name, at } = other;
  const known = program.variables.get(name);
  if (!known || other.storage === 'extern') return;
  // The name of a constant is as sure as it was. Only its number is not.
  if (known.storage === 'enumerator')
    program.variables.set(name, { ...known, initial: { kind: 'constant', at, value: { symbol: name } } });
  else if (known.initial ?? other.initial) program.disputedVariables.set(name, reason);
  if (known.type.kind !== other.type.kind) program.variables.set(name, { ...known, type: UNKNOWN_TYPE });
}

/** A function or variable that the build may define otherwise is disputed. */
function readRival(
  program: Program,
  tokens: readonly Lexeme[],
  body: readonly Lexeme[],
  reason: string,
  time: number,
): void {
  const head = readHead(program, tokens, time, true);
  if (!head) return;
  for (const declarator of head.declarators) {
    const { at, parameters } = declarator;
    if (!parameters) declareVariable(head.cursor, head.specifiers, declarator);
    if (!at || !parameters || body.length === 0) continue;
    const known = program.routines.get(at.text);
    if (!known && !program.preprocessor.macros.meaning(at.text)?.macro) continue;
    const rival = routineOf(program, at, declarator, at, { tokens: body, disputes: [], time });
    const [own, ...others] = known ?? [];
    let tree: Statement | undefined;
    const disputed = (): Statement => {
      const chosen = own?.body?.() ?? SKIP;
      return {
        kind: 'disputed',
        reason,
        body: chosen,
        rivals: { kind: 'block', body: [chosen, rival.body?.() ?? SKIP] },
      };
    };
    program.routines.set(at.text, [
      { ...(own?.body ? own : rival), body: () => (tree ??= disputed()) },
      ...(own?.body ? others : []),
    ]);
  }
  for (const variable of head.cursor.declared) dispute(program, variable, reason);
}
