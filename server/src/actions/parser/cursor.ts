import { afterBrackets, lex, type Lexeme } from '../tokens';
import type { Value } from '../values';
import type { Type, Variable } from './tree';

/** Thrown for code that nests deeper than the recursive passes over it may go. */
export class TooDeep extends Error {}

const DEEPEST = 250;

/** What the parser must know of the rest of the program. */
export interface Context {
  readonly java: boolean;
  /** By name; a tag is `struct NAME`. */
  readonly types: ReadonlyMap<string, Type>;
  /** Whether the name takes its operand without parentheses, as flex's `BEGIN` does. */
  isPrefix(name: string): boolean;
  /** Whether the name is a function, a variable or a constant outside this code, and so no type. */
  isValue(name: string): boolean;
  constantOf(name: string): Value;
}

/** The names that an action, a function or the top level declares. */
export interface Scope {
  readonly variables: Map<string, Variable>;
  readonly types: Map<string, Type>;
  readonly parent?: Scope;
}

export const newScope = (parent?: Scope): Scope => ({ variables: new Map(), types: new Map(), parent });

const NOWHERE = lex({ text: ';' }).tokens[0];

/** A place in a list of tokens, with the names in force there. */
export class Cursor {
  at = 0;
  private depth = 0;
  /** Every variable declared so far, whatever its scope. */
  readonly declared: Variable[] = [];
  /** Scopes are made only when something is declared, which few blocks do. */
  private inherited = false;

  constructor(
    readonly tokens: readonly Lexeme[],
    readonly context: Context,
    public scope: Scope,
    /** What sets the keys of this code's variables apart from all others; empty at the top level. */
    readonly unit: string,
    /** The storage of a variable that asks for none. */
    public storage: Variable['storage'],
  ) {}

  get done(): boolean {
    return this.at >= this.tokens.length;
  }

  /** The next token, or at the end the last one. */
  get token(): Lexeme {
    return this.tokens[this.at] ?? this.tokens.at(-1) ?? NOWHERE;
  }

  peek(ahead = 0): string {
    return this.at + ahead < this.tokens.length ? this.tokens[this.at + ahead].text : '';
  }

  isName(ahead = 0): boolean {
    return this.tokens[this.at + ahead]?.kind === 'name';
  }

  take(text: string): boolean {
    if (this.peek() !== text) return false;
    this.at++;
    return true;
  }

  /** Passes the bracket at the cursor and all up to its partner. */
  skipBrackets(): void {
    this.at = afterBrackets(this.tokens, this.at);
  }

  /** Notes that the tree under construction gets one level deeper, and gives the level to `rise` to afterwards. */
  deepen(): number {
    if (this.depth >= DEEPEST) throw new TooDeep();
    return this.depth++;
  }

  rise<T>(depth: number, result: T): T {
    this.depth = depth;
    return result;
  }

  inBlock<T>(read: () => T): T {
    const { scope, storage, inherited } = this;
    this.inherited = true;
    if (storage === 'entry') this.storage = 'local';
    const result = read();
    this.scope = scope;
    this.storage = storage;
    this.inherited = inherited;
    return result;
  }

  /** The scope that takes new names. */
  get own(): Scope {
    if (this.inherited) this.scope = newScope(this.scope);
    this.inherited = false;
    return this.scope;
  }

  declare(variable: Variable): Variable {
    this.own.variables.set(variable.name, variable);
    this.declared.push(variable);
    return variable;
  }

  variable(name: string): Variable | undefined {
    for (let scope: Scope | undefined = this.scope; scope; scope = scope.parent) {
      const variable = scope.variables.get(name);
      if (variable) return variable;
    }
    return undefined;
  }

  type(name: string): Type | undefined {
    for (let scope: Scope | undefined = this.scope; scope; scope = scope.parent) {
      const type = scope.types.get(name);
      if (type) return type;
    }
    return this.context.types.get(name);
  }

  isValue(name: string): boolean {
    return this.variable(name) !== undefined || this.context.isValue(name);
  }
}
