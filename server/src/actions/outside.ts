// The code of a spec that actions do not run: what starts the scanner, and what a parser may call between two tokens.

import { doesOf, effectsOf, reachableFrom, routineDoes } from './effects';
import { nodesOf, SKIP, type Statement } from './parser/tree';
import { inHeader, Program, type Routine } from './program';
import { Does } from './runtime';

export interface Outside {
  /** The functions that start the scanner and that nothing here calls, `main` first. */
  readonly drivers: readonly Routine[];
  /** Code that may run between two tokens. That of a `callback` may also run before the first. */
  readonly between: readonly { readonly routine: Routine; readonly code: Statement; readonly callback: boolean }[];
  /** Whether the file is a whole program, so that no other code knows its variables. */
  readonly isWhole: boolean;
}

const SCANS = Does.scan | Does.parse;

export function outsideOf(program: Program, actions: readonly Statement[]): Outside {
  const own = ownRoutines(program).filter(({ name }) => !/(?:yy|_)wrap$/.test(name));
  const inActions = reachableFrom(
    program,
    actions.flatMap((action) => effectsOf(program, action).calls),
  );
  const bodyOf = (routine: Routine): Statement => routine.body?.() ?? SKIP;
  const called = new Set(
    own.flatMap((routine) => effectsOf(program, bodyOf(routine)).calls.filter((callee) => callee !== routine)),
  );
  const isRoot = (routine: Routine): boolean => !called.has(routine) && !inActions.has(routine);
  const scanning = own.filter((routine) => routineDoes(program, routine) & SCANS && !inActions.has(routine));
  const main = own.find(({ name }) => name === 'main');
  const drivers = main && scanning.includes(main) ? [main] : [...(main ? [main] : []), ...scanning.filter(isRoot)];
  const isWhole = main !== undefined && (routineDoes(program, main) & SCANS) === Does.scan && !program.sources.grammar;
  const isKnownOutside = ({ name }: Routine): boolean =>
    program.published.has(name) || program.sources.grammar?.words.has(name) === true;

  const between: Outside['between'][number][] = [];
  for (const routine of own) {
    const code = bodyOf(routine);
    if (!scanning.includes(routine)) {
      if (routine !== main && !isWhole && (isRoot(routine) || isKnownOutside(routine)))
        between.push({ routine, code, callback: true });
      continue;
    }
    const loops = nodesOf(code).filter(
      (node): node is Statement => node.kind === 'loop' && (doesOf(program, node) & Does.scan) !== 0,
    );
    // Without a loop of its own, a function that only asks for tokens is called once for each, or asks several times.
    const asks = nodesOf(code).filter(
      (node) => node.kind === 'call' && effectsOf(program, node).does & Does.scan,
    ).length;
    const isWrapper = loops.length === 0 && asks > 0 && (routine !== main || asks > 1);
    for (const each of isWrapper ? [code] : loops) between.push({ routine, code: each, callback: false });
  }
  return { drivers, between, isWhole };
}

/** The functions that the spec itself defines. */
export function ownRoutines({ routines }: Program): Routine[] {
  return [...routines.values()].flat().filter(({ body, at }) => body && !inHeader(at));
}
