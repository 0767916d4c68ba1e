// The code of a spec that actions do not run: what starts the scanner, and what a parser may call between two tokens.

import { sameLists } from '../text/lists';
import { memoized } from '../text/memo';
import { ownRoutines } from './callees';
import { doesOf, effectsOf, ownEffects, reachableFrom, routineDoes } from './effects';
import { nodesOf, SKIP, type Statement } from './parser/tree';
import type { Program, Routine } from './program';
import { Does } from './runtime';

export interface Outside {
  /** The functions that start the scanner and that nothing here calls, `main` first. */
  readonly drivers: readonly Routine[];
  /** Code that may run between two tokens. That of a `callback` may also run before the first. */
  readonly between: readonly { readonly routine: Routine; readonly code: Statement; readonly callback: boolean }[];
  /** Whether the file is a whole program, so that no other code knows its variables. */
  readonly isWhole: boolean;
  /** Functions that the actions call and that other files could call too, though nothing suggests it. */
  readonly shared: readonly Routine[];
}

const SCANS = Does.scan | Does.parse;

/** It stays the same for as long as the actions call the same functions. */
export function outsideOf(program: Program, actions: readonly Statement[]): Outside {
  const [routines, names] = [new Set<Routine>(), new Set<string>()];
  for (const action of actions) {
    const { calls } = effectsOf(program, action);
    for (const routine of calls) routines.add(routine);
    if (calls.length > 0) for (const name of namesCalled(action)) if (program.routines.has(name)) names.add(name);
  }
  const called = [...routines, ...names];
  if (!program.outside || !sameLists(program.outside.called, called))
    program.outside = { called, outside: findOutside(program, routines, names) };
  return program.outside.outside;
}

const namesCalled = memoized((code: Statement): string[] =>
  nodesOf(code).flatMap((node) => (node.kind === 'call' ? node.name : [])),
);

const bodyOf = (routine: Routine): Statement => routine.body?.() ?? SKIP;

/** Of some of the spec's functions, those that start the scanner. All that call one of them must be among them. */
export function driversAmong(program: Program, routines: readonly Routine[]): readonly Routine[] {
  return rolesOf(program, routines, new Set(), new Set()).drivers;
}

function rolesOf(
  program: Program,
  routines: readonly Routine[],
  inActions: ReadonlySet<Routine>,
  namedByActions: ReadonlySet<string>,
): Record<'own' | 'scanning' | 'drivers', Routine[]> & { main?: Routine; isRoot: (routine: Routine) => boolean } {
  const own = routines.filter(({ name }) => !/(?:yy|_)wrap$/.test(name));
  // A function that is reached only through a pointer may have been handed to anyone.
  const namedIn = (routine: Routine): string[] =>
    ownEffects(program, routine).calls.length === 0 ? [] : namesCalled(bodyOf(routine));
  const called = new Set([
    ...namedByActions,
    ...[...new Set([...own, ...inActions])].flatMap((routine) =>
      namedIn(routine).filter((name) => name !== routine.name),
    ),
  ]);
  const isRoot = ({ name }: Routine): boolean => !called.has(name);
  const scanning = own.filter((routine) => !inActions.has(routine) && routineDoes(program, routine) & SCANS);
  const main = own.find(({ name }) => name === 'main');
  const drivers = main && scanning.includes(main) ? [main] : [...(main ? [main] : []), ...scanning.filter(isRoot)];
  return { own, scanning, drivers, main, isRoot };
}

function findOutside(
  program: Program,
  calledByActions: ReadonlySet<Routine>,
  namedByActions: ReadonlySet<string>,
): Outside {
  const inActions = reachableFrom(program, calledByActions);
  const { own, scanning, drivers, main, isRoot } = rolesOf(program, ownRoutines(program), inActions, namedByActions);
  const isWhole = main !== undefined && (routineDoes(program, main) & SCANS) === Does.scan && !program.sources.grammar;
  const isKnownOutside = ({ name }: Routine): boolean =>
    program.published.has(name) || program.sources.grammar?.words.has(name) === true;

  const between: Outside['between'][number][] = [];
  for (const routine of own) {
    const code = bodyOf(routine);
    if (!scanning.includes(routine)) {
      // In C, even a static function may be called from a file that includes the scanner.
      const isHidden = isWhole || (program.java && routine.isPrivate);
      if (routine !== main && !isHidden && (isRoot(routine) || isKnownOutside(routine)))
        between.push({ routine, code, callback: true });
      continue;
    }
    const loops = nodesOf(code).filter(
      (node): node is Statement => node.kind === 'loop' && (doesOf(program, node) & Does.scan) !== 0,
    );
    // Without a loop of its own, a function that only asks for tokens is called once for each, or asks several times.
    const asks = nodesOf(code).filter((node) => node.kind === 'call' && doesOf(program, node) & Does.scan).length;
    const isWrapper = loops.length === 0 && asks > 0 && (routine !== main || asks > 1);
    for (const each of isWrapper ? [code] : loops) between.push({ routine, code: each, callback: false });
  }
  const shared = isWhole
    ? []
    : own.filter((each) => inActions.has(each) && !each.isPrivate && !between.some(({ routine }) => routine === each));
  return { drivers, between, isWhole, shared };
}
