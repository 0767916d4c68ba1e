import { afterBrackets, lex, type Lexeme, spelling } from '../tokens';
import type { Macro, Macros, Meaning } from './macros';

const MOST_TOKENS = 200_000;
const DEEPEST = 60;

/** Code whose being compiled is the build's choice: the arms of an `#if`, or the bodies of a macro that has several. */
export interface Dispute {
  readonly reason: string;
  readonly tokens: readonly Lexeme[];
  /** Whether each arm is whole statements. One that is not can change what the code around it does. */
  readonly whole: boolean;
}

export class TooLong extends Error {}

/** Inserts macros into one piece of code. */
export class Expander {
  readonly disputes: Dispute[] = [];
  private budget = MOST_TOKENS;
  private depth = 0;
  /** A macro is not inserted into itself, and a name that was passed over for that reason stays as it is. */
  private readonly disabled = new Set<string>();
  private readonly passedOver = new Set<Lexeme>();

  constructor(
    private readonly macros: Macros,
    private time: number,
    /** Whether to leave out a macro with parameters that the build may not define, for code that it compiles instead. */
    private readonly isRival = false,
  ) {}

  /** Throws `TooLong` past the limits. */
  expand(tokens: readonly Lexeme[]): readonly Lexeme[] {
    if (
      !tokens.some(
        ({ kind, text }) => kind === 'directive' || (kind === 'name' && this.macros.meaning(text, this.time)),
      )
    )
      return tokens;
    if (++this.depth > DEEPEST) throw new TooLong();
    // The input is a stack. A string in it marks the end of that macro's body.
    const pending: (Lexeme | string)[] = tokens.toReversed();
    const result: Lexeme[] = [];
    for (let token; (token = this.next(pending));) {
      const meaning = token.kind === 'name' ? this.macros.meaning(token.text, this.time) : undefined;
      if (token.kind === 'directive') this.time = this.macros.timeAfter.get(token) ?? this.time;
      else if (!meaning || !this.insert(token, meaning, pending)) result.push(token);
    }
    this.depth--;
    return result;
  }

  private next(pending: (Lexeme | string)[]): Lexeme | undefined {
    for (let top; (top = pending.pop()) !== undefined; this.disabled.delete(top))
      if (typeof top !== 'string') return top;
    return undefined;
  }

  private insert(use: Lexeme, meaning: Meaning, pending: (Lexeme | string)[]): boolean {
    const macro = meaning.macro ?? meaning.rivals.at(0);
    if (!macro || this.passedOver.has(use) || (this.isRival && meaning.guess && macro.parameters)) return false;
    if (this.disabled.has(use.text)) return (this.passedOver.add(use), false);
    if (macro.parameters && pending.findLast((each) => typeof each !== 'string')?.text !== '(') return false;
    const call = macro.parameters ? this.readCall(pending) : [];
    const last = call.at(-1);
    const site = last?.code === use.code && last.end > use.end ? copyOf(use, use.doubt, last.end) : use;
    // Where the build leaves such a macro out, a function has its name.
    const mayBeFunction = macro.parameters !== undefined && /[a-z]/.test(use.text);
    const reason = meaning.rivals.length > 0 ? `${use.text} depends on ${meaning.guess}` : undefined;
    const body = meaning.macro ? this.substituted(macro, call, site, reason) : [copyOf(use, reason), ...call];
    if (reason) {
      const rivals = meaning.rivals.map((rival) => this.substituted(rival, call, site, reason));
      const semicolon: Lexeme = { ...site, kind: 'symbol', text: ';' };
      const arms = [meaning.macro || mayBeFunction ? body : [], ...rivals];
      this.disputes.push({
        reason,
        tokens: arms.flatMap((arm) => [...arm, semicolon]),
        whole: !arms.some(opensStatement),
      });
    }
    if (!reason && meaning.guess && mayBeFunction) {
      const name = copyOf(use, use.doubt);
      this.passedOver.add(name);
      this.disputes.push({ reason: `${use.text} depends on ${meaning.guess}`, tokens: [name, ...call], whole: true });
    }
    if ((this.budget -= body.length + 1) < 0) throw new TooLong();
    // Without a macro the name stands for itself, and its arguments are ordinary code.
    if (!meaning.macro) this.passedOver.add(body[0]);
    else {
      this.disabled.add(use.text);
      pending.push(use.text);
    }
    for (let i = body.length - 1; i >= 0; i--) pending.push(body[i]);
    return true;
  }

  /** From the opening parenthesis to the closing one. */
  private readCall(pending: (Lexeme | string)[]): Lexeme[] {
    const call: Lexeme[] = [];
    for (let token, depth = 0; (token = this.next(pending));) {
      call.push(token);
      if ((depth += Number(token.text === '(') - Number(token.text === ')')) === 0) break;
    }
    return call;
  }

  private substituted(macro: Macro, call: readonly Lexeme[], site: Lexeme, reason: string | undefined): Lexeme[] {
    const { body, parameters = [] } = macro;
    const values = macro.parameters ? argumentsOf(macro, call) : [];
    const expansions: (readonly Lexeme[] | undefined)[] = [];
    const alias = isConstant(macro) ? macro.at.text : undefined;
    const doubt = reason ?? site.doubt;
    const placed = (kind: Lexeme['kind'], text: string, name?: string): Lexeme => ({
      kind,
      text,
      start: site.start,
      end: site.end,
      code: site.code,
      inDirective: false,
      expanded: true,
      alias: name,
      doubt,
    });
    if (!macro.parameters && !body.some(({ text }) => text === '##'))
      return body.map(({ kind, text }, i) => placed(kind, text, i === 0 ? alias : undefined));
    const result: Lexeme[] = [];
    let previous: readonly Lexeme[] = [];
    body.forEach(({ kind, text }, i) => {
      const index = kind === 'name' ? parameters.indexOf(text) : -1;
      if (text === '##' || (text === '#' && macro.parameters)) return;
      const pasted = body[i - 1]?.text === '##';
      let value: readonly Lexeme[];
      if (index < 0) value = [placed(kind, text, i === 0 ? alias : undefined)];
      else if (body[i - 1]?.text === '#') value = [placed('string', JSON.stringify(spelling(values[index] ?? [])))];
      else if (pasted || body[i + 1]?.text === '##') value = values[index] ?? [];
      else value = expansions[index] ??= this.expand(values[index] ?? []);
      const left = pasted ? previous.at(-1) : undefined;
      // GNU C drops the comma of `, ## __VA_ARGS__` when no argument follows.
      if (left?.text === ',' && value.length === 0) result.pop();
      else if (left && left.text !== ',' && value.length > 0) {
        result.pop();
        const joined = left.text + value[0].text;
        value = [placed(lex({ text: joined }).tokens[0]?.kind ?? 'symbol', joined), ...value.slice(1)];
      }
      if (result.length + value.length > this.budget) throw new TooLong();
      for (const token of value)
        result.push(reason && !token.doubt && !this.passedOver.has(token) ? copyOf(token, reason) : token);
      if (value.length > 0 || !pasted) previous = value;
    });
    return result;
  }
}

/** A spread would give the copy another shape than all other tokens have, and slow down whatever reads tokens. */
function copyOf(
  { kind, text, start, end: own, code, inDirective, expanded, alias }: Lexeme,
  doubt: string | undefined,
  end = own,
): Lexeme {
  return { kind, text, start, end, code, inDirective, expanded, alias, doubt };
}

function argumentsOf({ parameters = [], variadic }: Macro, call: readonly Lexeme[]): Lexeme[][] {
  const values: Lexeme[][] = [[]];
  let depth = 0;
  for (const token of call.slice(1, -1)) {
    depth += Number(token.text === '(') - Number(token.text === ')');
    if (token.text === ',' && depth === 0 && !(variadic && values.length === parameters.length)) values.push([]);
    else values[values.length - 1].push(token);
  }
  return values;
}

/** Such a macro keeps its name, which is how its author thinks of it: `258`, `(BASE + 1)`. */
export function isConstant({ parameters, body }: Macro): boolean {
  if (parameters || body.length === 0) return false;
  if (body.length === 1) return body[0].kind === 'number' || body[0].kind === 'char';
  const isPlain = ({ kind, text }: Lexeme): boolean =>
    kind === 'number' || /^(?:[-+*|()]|<<|[A-Z][A-Z\d_]*)$/.test(text);
  return (
    body[0].text === '(' &&
    afterBrackets(body, 0) === body.length &&
    body.every(isPlain) &&
    body.some(({ kind }) => kind === 'number')
  );
}

/** Whether the code leaves a statement for what follows to finish, as `if (x)` does. */
export function opensStatement(tokens: readonly Lexeme[]): boolean {
  const count = (text: string): number => tokens.filter((token) => token.text === text).length;
  const last = tokens.at(-1)?.text;
  const governs = tokens.some(({ text }) => /^(?:if|else|for)$/.test(text) || (text === 'while' && count('do') === 0));
  return count('{') !== count('}') || tokens[0]?.text === 'else' || (governs && last !== ';' && last !== '}');
}
