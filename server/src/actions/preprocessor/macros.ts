import { afterBrackets, type Lexeme } from '../tokens';

export interface Macro {
  readonly at: Lexeme;
  /** Absent for a macro without parentheses. The last of a `variadic` one takes the remaining arguments. */
  readonly parameters?: readonly string[];
  readonly variadic: boolean;
  readonly body: readonly Lexeme[];
  /** A default that the generator supplies only if the spec does not. */
  readonly weak: boolean;
}

/** What a name stands for from some `time` on. Without a macro it is not defined. */
export interface Meaning {
  readonly time: number;
  readonly macro?: Macro;
  /** The `#if` on which that depends, if the build decides it, and the other macros that it could be. */
  readonly guess?: string;
  readonly rivals: readonly Macro[];
}

/** Every meaning that each name has had, so that code can be expanded late and still as it stood. */
export class Macros {
  time = 0;
  private readonly history = new Map<string, Meaning[]>();
  /** The time after each directive that changed a meaning. */
  readonly timeAfter = new Map<Lexeme, number>();

  /** Every definition that was met, whether or not the build takes it. */
  readonly definitions: Macro[] = [];

  get names(): Iterable<string> {
    return this.history.keys();
  }

  meaning(name: string, time = this.time): Meaning | undefined {
    const meanings = this.history.get(name);
    if (!meanings) return undefined;
    for (let i = meanings.length - 1; i >= 0; i--) if (meanings[i].time <= time) return meanings[i];
    return undefined;
  }

  /** Defines or undefines a name. With a `guess` the build may not do so, and unless it is `likely` we take it not to. */
  change(directive: Lexeme, name: string, macro: Macro | undefined, guess: string | undefined, likely: boolean): void {
    const old = this.meaning(name);
    if (macro) this.definitions.push(macro);
    const loser = likely ? old?.macro : macro;
    const rivals = guess ? [...(old?.rivals ?? []), ...(loser ? [loser] : [])].slice(-8) : [];
    const meaning = { time: ++this.time, macro: likely ? macro : old?.macro, guess, rivals };
    if (!this.history.get(name)?.push(meaning)) this.history.set(name, [meaning]);
    this.timeAfter.set(directive, this.time);
  }
}

/** Reads what follows `#define`. */
export function readMacro(line: readonly Lexeme[], weak: boolean): Macro {
  const [at, next] = line;
  if (next?.text !== '(' || next.start !== at.end) return { at, variadic: false, body: line.slice(1), weak };
  const end = afterBrackets(line, 1);
  const list = line.slice(2, end - 1);
  const variadic = list.at(-1)?.text === '...';
  const parameters = list.filter(({ kind }) => kind === 'name').map(({ text }) => text);
  if (variadic && list.at(-2)?.kind !== 'name') parameters.push('__VA_ARGS__');
  return { at, parameters, variadic, body: line.slice(end), weak };
}
