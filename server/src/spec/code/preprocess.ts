import { type CToken, lexC, spelling } from '../../syntax/c/tokens';
import { memoized } from '../../text/recent';
import { EFFECTS } from './builtins';
import { Conditionals } from './conditionals';
import { reaching, type Routine, type Routines } from './routines';

const MOST_TOKENS = 200_000;

export interface Preprocessed {
  readonly tokens: readonly CToken[];
  /** Why these may not be the tokens that the compiler sees. */
  readonly doubt?: string;
}

/** The names that can change the scan or end an action, directly or through the file's own code. */
const weightyNames = memoized(
  (routines: Routines) => new Set([...reaching(routines, EFFECTS), ...reaching(routines, ['return'], 'macro')]),
);
const bodyOf = memoized((routine: Routine) => lexC(routine.body.text, true));

/** A macro that is a mere constant keeps its name, which is how its author thinks of it. So does `TOK(X)` as a value. */
function isWorthExpanding(macro: Routine, routines: Routines): boolean {
  return (
    weightyNames(routines).has(macro.name) ||
    bodyOf(macro).some(({ text }) => /^([-+]?=|\+\+|--|;|YY_START|YYSTATE|yyleng)$/.test(text))
  );
}

/** Picks the branches of `#if`, and inserts the file's own macros. */
export function preprocess(text: string, routines: Routines): Preprocessed {
  const conditionals = new Conditionals((name) => routines.has(name));
  const weighty = weightyNames(routines);
  let doubt: string | undefined;
  const written = lexC(text).filter((token) => {
    if (token.kind === 'directive') conditionals.read(token.text);
    else if (weighty.has(token.text) && conditionals.guess) doubt ??= `it depends on ${conditionals.guess}`;
    return token.kind !== 'directive' && conditionals.active;
  });

  // The input is a stack, as in a real preprocessor. A macro stays disabled until its name is popped.
  const pending: (CToken | string)[] = written.reverse();
  const disabled = new Set<string>();
  const next = (): CToken | undefined => {
    for (let top; (top = pending.pop()) !== undefined; disabled.delete(top)) if (typeof top !== 'string') return top;
    return undefined;
  };
  const tokens: CToken[] = [];
  let budget = MOST_TOKENS;
  for (let token; (token = next());) {
    const macro = token.kind === 'name' && !disabled.has(token.text) ? routines.get(token.text) : undefined;
    const isCalled = (): boolean => pending.findLast((each) => typeof each !== 'string')?.text === '(';
    if (macro?.kind !== 'macro' || !isWorthExpanding(macro, routines) || (macro.parameters && !isCalled())) {
      tokens.push(token);
      continue;
    }
    const body = substituted(macro, macro.parameters ? readArguments(next) : [], budget);
    if ((budget -= body.length + 1) < 0) return { tokens: [], doubt: 'its macros expand past the limit' };
    if (macro.guess && weighty.has(macro.name)) doubt ??= `${macro.name} depends on ${macro.guess}`;
    disabled.add(macro.name);
    pending.push(macro.name);
    for (let i = body.length - 1; i >= 0; i--) pending.push(body[i]);
  }
  return { tokens, doubt };
}

function readArguments(next: () => CToken | undefined): CToken[][] {
  const values: CToken[][] = [[]];
  next();
  for (let token, depth = 0; (token = next());) {
    if ((depth += token.text === '(' ? 1 : token.text === ')' ? -1 : 0) < 0) break;
    if (token.text === ',' && depth === 0) values.push([]);
    else values[values.length - 1].push(token);
  }
  return values;
}

function substituted(macro: Routine, values: readonly CToken[][], most: number): CToken[] {
  const parameters = macro.parameters ?? [];
  const result: CToken[] = [];
  bodyOf(macro).forEach((token, i, body) => {
    if (token.text === '#' || token.text === '##' || result.length > most) return;
    const index = parameters.indexOf(token.text === '__VA_ARGS__' ? '...' : token.text);
    let value = index < 0 ? [token] : (values[index] ?? []);
    const argument = index >= 0 && value.length === 1 && value[0].kind === 'name' ? value[0].text : undefined;
    if (body[i - 1]?.text === '#') value = [{ kind: 'string', text: JSON.stringify(spelling(value)) }];
    const left = body[i - 1]?.text === '##' && value.length > 0 ? result.pop() : undefined;
    if (left)
      value = [
        { kind: left.kind, text: left.text + value[0].text, argument: argument ?? left.argument },
        ...value.slice(1),
      ];
    else if (argument && body[i + 1]?.text === '##') value = [{ ...value[0], argument }];
    for (const each of value) result.push(each);
  });
  return result;
}
