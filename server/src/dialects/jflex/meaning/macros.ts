// The macros of one version of a spec. Each is resolved when a pattern first needs it, since JFlex looks at no other.

import { cited, type Problem, problem, shiftedProblem } from '../../../spec/problem';
import type { Definition } from '../../../spec/spec';
import type { CodePoints } from '../../../text/code-points';
import { Recent } from '../../../text/recent';
import { shifted } from '../../../text/span';
import type { PatternText, Reference, RuleSyntax } from '../syntax/tree';
import { type Context, resolve, type Resolved } from './resolve';
import type { Quirk } from './spec';

export interface Macro extends Definition {
  readonly body: PatternText;
  /** Whether it is written above `%caseless`. */
  readonly isEarly: boolean;
}

/** Equal keys give equal patterns equal meanings. */
export interface Contexts {
  readonly key: string;
  readonly usual: Context;
  readonly early: Context;
}

/** Keeps a pattern's meaning for as long as its text, its context and its macros stay the same. */
export class Resolutions {
  count = 0;
  private readonly byContext = new Recent<
    string,
    Recent<string, { readonly uses: readonly Resolved[]; readonly resolved: Resolved }[]>
  >(4);

  /** Each call begins a round. */
  in(
    key: string,
  ): (pattern: PatternText, syntax: RuleSyntax, macros: ReadonlyMap<string, Resolved>, context: Context) => Resolved {
    this.byContext.nextRound();
    const known = this.byContext.get(key) ?? this.byContext.set(key, new Recent());
    known.nextRound();
    return ({ text }, syntax, macros, context) => {
      const uses = [...macros.values()];
      const entries = known.get(text) ?? [];
      const found = entries.find((entry) => entry.uses.every((used, i) => used === uses[i]));
      if (found) return found.resolved;
      this.count++;
      const resolved = resolve(syntax, macros, context);
      // The one before is kept too, so that a draft does not displace the text that is being edited.
      known.set(text, [{ uses, resolved }, ...entries.slice(0, 2)]);
      return resolved;
    };
  }
}

const NONE: ReadonlyMap<string, Resolved> = new Map();

export class Macros {
  /** These are of the patterns that have been resolved so far. */
  readonly problems: Problem[] = [];
  readonly quirks: Quirk[] = [];
  readonly classes: CodePoints[] = [];
  /** Nothing for a macro with a mistake in it, or in one that it uses. */
  readonly reached = new Map<Macro, Resolved | undefined>();
  private readonly usual: ReturnType<Resolutions['in']>;
  private readonly early: ReturnType<Resolutions['in']>;

  constructor(
    readonly definitions: ReadonlyMap<string, Macro>,
    private readonly contexts: Contexts,
    resolutions: Resolutions,
  ) {
    this.usual = resolutions.in(contexts.key);
    this.early = contexts.early === contexts.usual ? this.usual : resolutions.in(`early ${contexts.key}`);
  }

  /** A rule's pattern, which begins at `at`. */
  rule(pattern: PatternText, at: number): Resolved | undefined {
    for (const reference of pattern.syntax ? pattern.references : []) {
      const macro = this.definitions.get(reference.name.name);
      if (macro) this.macro(macro);
    }
    return this.resolved(pattern, at, false);
  }

  macro(root: Macro): Resolved | undefined {
    if (this.reached.has(root)) return this.reached.get(root);
    const path = [{ macro: root, next: 0 }];
    const open = new Set([root]);
    for (let top; (top = path.at(-1));) {
      const { body, bodySpan, isEarly } = top.macro;
      const reference = body.syntax && body.references.at(top.next++);
      const used = reference && this.definitions.get(reference.name.name);
      if (!reference) {
        this.reached.set(top.macro, this.resolved(body, bodySpan.start, isEarly));
        open.delete(top.macro);
        path.pop();
      } else if (used && open.has(used)) this.problems.push(recursion(reference, top.macro));
      else if (used && !this.reached.has(used)) {
        open.add(used);
        path.push({ macro: used, next: 0 });
      }
    }
    return this.reached.get(root);
  }

  private resolved(pattern: PatternText, at: number, isEarly: boolean): Resolved | undefined {
    const macros = pattern.syntax && this.usedBy(pattern, at);
    if (!pattern.syntax || !macros) return undefined;
    const resolved = isEarly
      ? this.early(pattern, pattern.syntax, macros, this.contexts.early)
      : this.usual(pattern, pattern.syntax, macros, this.contexts.usual);
    for (const each of resolved.problems) this.problems.push(shiftedProblem(each, at));
    for (const quirk of resolved.quirks) this.quirks.push({ ...quirk, ...shifted(quirk, at) });
    for (const set of resolved.classes) this.classes.push(set);
    const { unicode, version } = this.contexts.usual;
    return resolved.problems.length === 0 && pattern.properties.every(({ name }) => unicode.property(name, version))
      ? resolved
      : undefined;
  }

  private usedBy({ references }: PatternText, at: number): ReadonlyMap<string, Resolved> | undefined {
    if (references.length === 0) return NONE;
    const macros = new Map<string, Resolved>();
    let isWhole = true;
    for (const reference of references) {
      const { name } = reference.name;
      const macro = this.definitions.get(name);
      if (!macro)
        this.problems.push({
          ...problem('undefined-definition', shifted(reference, at), `There is no macro ${cited(name)}.`),
          name,
        });
      const resolved = macro && this.reached.get(macro);
      if (resolved) macros.set(name, resolved);
      else isWhole = false;
    }
    return isWhole ? macros : undefined;
  }
}

function recursion(reference: Reference, { name, bodySpan }: Macro): Problem {
  const through = name.name === reference.name.name ? '' : `, by way of ${cited(name.name)}`;
  const message = `The macro ${cited(reference.name.name)} uses itself${through}. A pattern cannot be recursive: use * or +, or a state.`;
  return problem('recursive-definition', shifted(reference, bodySpan.start), message);
}
