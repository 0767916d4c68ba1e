import { parseStatements } from '../../syntax/c/statements';
import { SKIP, type Statement } from '../../syntax/c/tree';
import { memoized, Recent } from '../../text/recent';
import { actionOf, type Rule, type Spec } from '../spec';
import { preprocess } from './preprocess';
import { type Routines, routinesOf } from './routines';
import { type Slice, Slicer } from './slice';

/** Code as it was parsed. */
export interface Parsed {
  readonly whole: Statement;
  /** Why this may not be what the compiler makes of the code. */
  readonly doubt?: string;
}

export type Program = Parsed & Slice;

/** The actions of a spec, cut down to what can change its tokens. */
export interface Programs {
  of(rule: Rule): Program;
  /** The code before the first rule, which runs on each call of `yylex`. */
  readonly entry: Program;
  /** `YY_USER_ACTION`, which runs before each action. */
  readonly beforeAction: Program;
  readonly slicer: Slicer;
  parse(text: string): Parsed;
}

interface Cache {
  readonly parsed: Recent<string, Parsed>;
  last?: { readonly programs: ReadonlyMap<Parsed, Program>; readonly slicer: Slicer };
}

/** Parsing depends on the macros, so each table of routines has its own cache. */
const cacheOf = memoized<Routines, Cache>(() => ({ parsed: new Recent() }));

export const programsOf = memoized((spec: Spec): Programs => {
  const routines = routinesOf(spec);
  const cache = cacheOf(routines);
  cache.parsed.nextRound();
  const parse = (text: string): Parsed => cache.parsed.get(text) ?? cache.parsed.set(text, parseCode(text, routines));
  const textOf = (rule: Rule): string => actionOf(rule)?.text ?? 'ECHO;';
  const entryText = spec.code.find(({ place }) => place === 'prologue')?.code.text ?? '';
  const byText = new Map(
    [entryText, 'YY_USER_ACTION', ...spec.allRules.map(textOf)].map((text) => [text, parse(text)]),
  );
  const parsed = [...byText.values()];

  // An edit that changes no action leaves the slices as they are.
  if (cache.last?.programs.size !== parsed.length || !parsed.every((each) => cache.last?.programs.has(each))) {
    const slicer = new Slicer((name) => {
      const routine = routines.get(name);
      return routine?.kind === 'function' ? parse(routine.body.text).whole : undefined;
    });
    const slices = slicer.sliceAll(parsed.map(({ whole }) => whole));
    cache.last = { slicer, programs: new Map(parsed.map((each, i) => [each, { ...each, ...slices[i] }])) };
  }
  const { slicer, programs } = cache.last;
  const programOf = (text: string): Program => {
    const known = byText.get(text);
    return (known && programs.get(known)) ?? { whole: SKIP, body: SKIP, does: 0 };
  };
  return {
    of: (rule) => programOf(textOf(rule)),
    entry: programOf(entryText),
    beforeAction: programOf('YY_USER_ACTION'),
    slicer,
    parse,
  };
});

function parseCode(text: string, routines: Routines): Parsed {
  const { tokens, doubt } = preprocess(text, routines);
  const whole = parseStatements(tokens);
  return whole ? { whole, doubt } : { whole: SKIP, doubt: 'its code nests too deeply to be followed' };
}
