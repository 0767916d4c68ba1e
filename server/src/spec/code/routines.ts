// The macros and functions that a spec defines for its actions to call.

import { matchAt } from '../../syntax/reading';
import type { Code } from '../../syntax/tree';
import { sameLists } from '../../text/lists';
import { memoized } from '../../text/recent';
import type { Spec } from '../spec';
import { bare, namesIn } from './bare';
import { Conditionals } from './conditionals';

export interface Routine {
  readonly name: string;
  readonly kind: 'macro' | 'function';
  /** Absent for a macro without parentheses. */
  readonly parameters?: readonly string[];
  /** These offsets are in the code that defines it. */
  readonly nameStart: number;
  readonly body: Code;
  /** The `#if` on which this definition depends, if the build decides it. */
  readonly guess?: string;
}

export type Routines = ReadonlyMap<string, Routine>;

const DIRECTIVE = /^[ \t]*#(?:\\\r?\n|.)*/gm;
const DEFINE = /[ \t]*#[ \t]*define[ \t]+(\w+)(?:\(([^)]*)\))?/y;
/** The name and parameters before a body, with any K&R declarations or C++ qualifiers after them. */
const HEADER = /(\w+)\s*\(([^()]*)\)(?:[\w\s*,;[\]:&<>-]*)$/;
const LONGEST_HEADER = 400;

export const routinesIn = memoized((code: Code): Routine[] => {
  const routines: Routine[] = [];
  const body = (start: number, end: number): Code => ({ start, end, text: code.text.slice(start, end) });
  const inactive: Routine[] = [];
  const conditionals = new Conditionals((name) => routines.some((routine) => routine.name === name));
  const text = bare(code).replace(DIRECTIVE, (directive, at: number) => {
    const define = matchAt(DEFINE, directive, 0);
    conditionals.read(directive);
    if (define) {
      const parameters = define[2] === undefined ? undefined : (define[2].match(/\w+|\.\.\./g) ?? []);
      // `#ifndef X` around `#define X` merely gives a default.
      const guess = conditionals.guess === `#ifndef ${define[1]}` ? undefined : conditionals.guess;
      (conditionals.active ? routines : inactive).push({
        name: define[1],
        nameStart: at + define[0].lastIndexOf(define[1], define[0].length - (define[2]?.length ?? 0)),
        kind: 'macro',
        parameters,
        guess,
        body: body(at + define[0].length, at + directive.length),
      });
    }
    return ' '.repeat(directive.length);
  });

  let depth = 0;
  let from = 0;
  let open: { header: RegExpExecArray; start: number } | undefined;
  for (const { 0: brace, index } of text.matchAll(/[{}]/g)) {
    // Braces that are no function's, such as a namespace's or a class's, are looked through.
    const header =
      !open && brace === '{' ? HEADER.exec(text.slice(Math.max(from, index - LONGEST_HEADER), index)) : null;
    if (header && !/\b(struct|class|enum|union|namespace)\b[^;]*$/.test(header[0].slice(header[0].indexOf(')'))))
      open = { header, start: index };
    if (open && (depth += brace === '{' ? 1 : -1) === 0) {
      const parameters = open.header[2]
        .split(',')
        .map((declaration) => /(\w+)\s*(?:\[\w*\]\s*)?(?:=.*)?$/s.exec(declaration)?.[1] ?? '');
      routines.push({
        name: open.header[1],
        nameStart: open.start - open.header[0].length,
        kind: 'function',
        parameters,
        body: body(open.start, index + 1),
      });
      open = undefined;
    }
    from = index + 1;
  }
  return [...routines, ...inactive];
});

/** By the first piece of code, the last table built: most edits change no routine, and then it is used again. */
const latest = new WeakMap<Code, { pieces: readonly Code[]; routines: Routines }>();
const NONE: Routines = new Map();

/** The same object for as long as the code outside the actions stays the same. The first definition of a name wins. */
export const routinesOf = memoized((spec: Spec): Routines => {
  const pieces = spec.code
    .filter(({ place, code }) => place !== 'comment' && (place !== 'between' || code.text.includes('#')))
    .map(({ code }) => code);
  if (pieces.length === 0) return NONE;
  const last = latest.get(pieces[0]);
  if (last && sameLists(last.pieces, pieces)) return last.routines;
  const routines = new Map(
    pieces
      .flatMap(routinesIn)
      .map((routine) => [routine.name, routine] as const)
      .reverse(),
  );
  latest.set(pieces[0], { pieces, routines });
  return routines;
});

/** The names, and every routine that uses one of them, directly or through others. */
export function reaching(routines: Routines, names: Iterable<string>, kind?: Routine['kind']): Set<string> {
  const callers = callersOf(routines);
  const found = new Set(names);
  for (const name of found)
    for (const caller of callers.get(name) ?? []) if (!kind || caller.kind === kind) found.add(caller.name);
  return found;
}

const callersOf = memoized((routines: Routines): ReadonlyMap<string, Routine[]> => {
  const callers = new Map<string, Routine[]>();
  for (const routine of routines.values()) {
    for (const name of namesIn(routine.body)) {
      if (!callers.get(name)?.push(routine)) callers.set(name, [routine]);
    }
  }
  return callers;
});
