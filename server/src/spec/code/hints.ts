// Parsing every action of a large spec can take as long as building its automata, and most checks care for few of them.
// A hint picks those out by their raw text, comments and strings included. It decides nothing: the trees do.

import { ownRoutines } from '../../actions/callees';
import type { Program, Routine } from '../../actions/program';
import { Does } from '../../actions/runtime';
import type { Code } from '../../actions/tokens';
import { memoized } from '../../text/memo';
import { anyOf } from '../../text/reading';
import { Selection } from '../selection';
import type { Rule, Spec } from '../spec';

/** A regular expression, or the like. */
export interface TextTest {
  test(text: string): boolean;
}

interface Named {
  readonly name: string;
  readonly text: string;
}

/** With more macros and functions that lead to what is looked for, all code counts as a hit. */
const MOST_NAMES = 300;
const MOST_ROUNDS = 10;
const ALL: TextTest = { test: () => true };

export class Hint {
  private readonly known = memoized((program: Program) => ({
    test: widened(this.testFor(program), program, this.reach),
    selection: new Selection(),
    routines: undefined as Routine[] | undefined,
  }));

  constructor(
    private readonly testFor: (program: Program) => TextTest,
    /** Code is a hit if it passes the test, or names a macro that is one. With `calls`, a function counts too. */
    private readonly reach: 'macros' | 'calls',
    /** The last word on an action. */
    private readonly refine: (text: string, isHit: boolean) => boolean = (_, isHit) => isHit,
  ) {}

  /** The rules whose action is a hit, in the order of the file. */
  rulesOf(spec: Spec): Rule[] {
    const program = spec.program();
    const { test, selection } = this.known(program);
    const { beforeAction, afterAction, defaultAction } = program.runtime;
    if (test.test(beforeAction.text) || test.test(afterAction.text)) return [...spec.allRules];
    const isHit = ({ code }: Rule): boolean => code.form === 'bar' || this.refine(code.text, test.test(code.text));
    const hits = new Set(selection.update(spec.allRules, ({ actions }) => actions, isHit));
    return [...hits].filter(({ actionRule }) => (actionRule ? hits.has(actionRule) : test.test(defaultAction.text)));
  }

  isHit(program: Program, { text }: Code): boolean {
    return this.known(program).test.test(text);
  }

  /** The spec's own functions that are hits. */
  routinesOf(program: Program): readonly Routine[] {
    const known = this.known(program);
    return (known.routines ??= ownRoutines(program).filter((routine) => known.test.test(textOf(routine))));
  }
}

/** The source of a regular expression for the generator's names of these operations. */
export function wordsFor({ runtime }: Program, does: number): string {
  const bits: Readonly<Record<string, number>> = Does;
  return `\\b${anyOf([...runtime.builtins].flatMap(([name, { meaning }]) => (bits[meaning] & does ? name : [])))}\\b`;
}

export const namingAny = (does: number, reach: 'macros' | 'calls'): Hint =>
  new Hint((program) => new RegExp(wordsFor(program, does)), reach);

function textOf({ extent }: Routine): string {
  return extent ? extent[1].code.text.slice(extent[0].start, extent[1].end) : '';
}

const macrosOf = memoized(({ preprocessor }: Program): readonly Named[] =>
  preprocessor.macros.definitions.map(({ at, body }) => ({
    name: at.text,
    text: at.code.text.slice(at.end, body.at(-1)?.end ?? at.end),
  })),
);

const macrosAndFunctionsOf = memoized((program: Program): readonly Named[] => [
  ...macrosOf(program),
  ...[...program.routines.values()]
    .flat()
    .flatMap((each) => (each.extent ? { name: each.name, text: textOf(each) } : [])),
]);

function widened(own: TextTest, program: Program, reach: 'macros' | 'calls'): TextTest {
  let rest = reach === 'calls' ? macrosAndFunctionsOf(program) : macrosOf(program);
  const names = new Set<string>();
  // A macro that pastes tokens can make any name.
  let found = [
    ...rest.filter(({ text }) => own.test(text)),
    ...macrosOf(program).filter(({ text }) => text.includes('##')),
  ];
  let named: RegExp | undefined;
  for (let round = 0; found.length > 0; round++) {
    for (const { name } of found) names.add(name);
    if (names.size > MOST_NAMES || round === MOST_ROUNDS) return ALL;
    const words = (named = new RegExp(`(?<!\\w)${anyOf(names)}(?!\\w)`));
    rest = rest.filter(({ name }) => !names.has(name));
    found = rest.filter(({ text }) => words.test(text));
  }
  return named ? { test: (text) => own.test(text) || named.test(text) } : own;
}
