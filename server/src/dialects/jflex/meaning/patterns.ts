// The expressions of all rules of a spec.

import { changeTo, cited, type Problem, problem } from '../../../spec/problem';
import type { Name } from '../../../spec/spec';
import { CodePoints, LAST_CODE_POINT } from '../../../text/code-points';
import { memoized } from '../../../text/memo';
import { shifted } from '../../../text/span';
import type { Task } from '../../../text/task';
import type { RuleExpression } from '../patterns/expression';
import type { Character } from '../syntax/reading';
import { isEof, type ItemOf, itemsOf, type Placed } from '../syntax/tree';
import type { Unicode } from '../unicode/unicode';
import { DEFAULT_VERSION, unicodeVersion } from '../unicode/versions';
import { type Contexts, type Macro, Macros, Resolutions } from './macros';
import type { Context, Resolved } from './resolve';
import type { Settings } from './settings';
import type { Quirk } from './spec';

const PATTERNS_PER_SLICE = 200;

export interface Patterns {
  readonly macros: Macros;
  /** For the rules other than `<<EOF>>` ones. */
  readonly resolved: readonly (Resolved | undefined)[];
  readonly problems: readonly Problem[];
  readonly quirks: readonly Quirk[];
}

function charactersIn({ body }: Macro): Character[] {
  return body.tokens.flatMap(({ atom }): readonly Character[] => {
    if (atom?.kind === 'string') return atom.characters;
    return atom?.kind === 'character' ? [atom] : [];
  });
}

const borrowing = memoized((own: RuleExpression) =>
  memoized((lender: RuleExpression): RuleExpression => ({ ...own, lender }), new WeakMap()),
);

/** Resolves the patterns of successive versions of a spec. */
export class PatternReader {
  private readonly resolutions = new Resolutions();

  constructor(private readonly unicode: Unicode) {}

  get parsed(): number {
    return this.resolutions.count;
  }

  /** The expression of a `|` rule, given that of the rule whose action it runs. */
  withLender(own: RuleExpression, lender: RuleExpression | undefined): RuleExpression {
    return lender && (lender.tail ?? lender.dollar) ? borrowing(own)(lender) : own;
  }

  *read(items: readonly Placed[], settings: Settings): Task<Patterns> {
    const definitions = definitionsIn(items, settings);
    const rules = itemsOf(items, 'rule').filter(({ item }) => !isEof(item.pattern));
    const usual = this.context(settings);
    const key = `${usual.version} ${usual.lastCodePoint} ${usual.caseless}`;
    const patterns = yield* this.resolve(rules, definitions, { key, usual, early: usual });
    const problems = [...patterns.problems, ...this.unknownCharacters(items, settings)];

    // Above %caseless a letter is not folded, but stands for all that JFlex's partition of the alphabet keeps with it.
    const early = [...patterns.macros.reached.keys()].filter(({ isEarly }) => isEarly);
    const parts = new Map<number, CodePoints>();
    const classes = [...new Set(patterns.macros.classes)];
    for (const code of new Set(early.flatMap(charactersIn).map((character) => character.code))) {
      const folded = usual.matching(code);
      const part =
        folded.size === 1
          ? folded
          : classes.reduce((kept, set) => (set.has(code) ? kept.intersection(set) : kept.minus(set)), folded);
      if (part.size < folded.size) parts.set(code, part);
    }
    if (parts.size === 0) return { ...patterns, problems };
    const again = yield* this.resolve(rules, definitions, {
      key: [key, ...[...parts].map(([code, part]) => `${code}:${part.key}`).sort()].join(' '),
      usual,
      early: { ...usual, matching: (code) => parts.get(code) ?? usual.matching(code) },
    });
    const unfolded = early.flatMap((macro): Quirk[] => {
      // Few would miss the Kelvin sign in a k.
      const letter = charactersIn(macro).find(({ code }) => parts.get(code)?.size === 1);
      return letter ? [{ kind: 'unfolded', ...shifted(letter, macro.bodySpan.start) }] : [];
    });
    return { ...again, problems, quirks: [...again.quirks, ...unfolded] };
  }

  private context({ version: written, lastCodePoint, caselessFrom }: Settings): Context {
    const { unicode } = this;
    const [version, caseless] = [written?.name, caselessFrom !== undefined];
    const sets = new Map<number, CodePoints>();
    const matching = (code: number): CodePoints => {
      const set =
        sets.get(code) ?? (caseless ? unicode.folded(CodePoints.range(code), version) : CodePoints.range(code));
      sets.set(code, set);
      return set;
    };
    return { unicode, version, lastCodePoint, caseless, matching };
  }

  private *resolve(
    rules: readonly Placed<ItemOf<'rule'>>[],
    definitions: ReadonlyMap<string, Macro>,
    contexts: Contexts,
  ): Task<Patterns> {
    const macros = new Macros(definitions, contexts, this.resolutions);
    const resolved: (Resolved | undefined)[] = [];
    let paused = this.parsed;
    for (const { item, at } of rules) {
      resolved.push(macros.rule(item.pattern, at + item.patternStart));
      if (this.parsed < paused + PATTERNS_PER_SLICE) continue;
      paused = this.parsed;
      yield;
    }
    return { macros, resolved, problems: [...macros.problems], quirks: [...macros.quirks] };
  }

  /** JFlex checks these as it reads them, even in a macro that nothing uses. */
  private *unknownCharacters(items: readonly Placed[], { version }: Settings): Iterable<Problem> {
    const hasAstral = unicodeVersion(version?.name)?.lastCodePoint === LAST_CODE_POINT;
    for (const { item, at } of items) {
      if ((item.kind !== 'rule' && item.kind !== 'macro') || !item.pattern.syntax) continue;
      const start = at + item.patternStart;
      for (const property of item.pattern.properties)
        if (!this.unicode.property(property.name, version?.name))
          yield this.unknownProperty({ ...property, ...shifted(property, start) }, version?.name);
      for (const escape of hasAstral ? [] : item.pattern.astral)
        yield problem(
          'invalid-escape',
          shifted(escape, start),
          `Unicode ${version?.name} ends at FFFF, so it has no such character.`,
        );
    }
  }

  private unknownProperty({ name, start, end }: Name, version: string | undefined): Problem {
    const spellings = [name.replace(/^(?:Is|java)/, ''), name.replace(/^In/, 'Block=')];
    const meant = spellings.find((each) => this.unicode.property(each));
    if (!meant && !unicodeVersion(version)?.exact) {
      const doubt = `Lexlens lacks the data of Unicode ${version}, and ${DEFAULT_VERSION} has no property ${cited(name)}, so this pattern is not analysed.`;
      return problem('limit-exceeded', { start, end }, doubt);
    }
    const message = `JFlex knows no Unicode property ${cited(name)}.${meant ? ` Did you mean ${cited(meant)}?` : ''}`;
    return problem('unknown-property', { start, end }, message, changeTo({ start: start + 3, end: end - 1 }, meant));
  }
}

/** The last definition of a name counts. */
function definitionsIn(items: readonly Placed[], { caselessFrom = 0 }: Settings): Map<string, Macro> {
  const definitions = new Map<string, Macro>();
  items.forEach(({ item, at }, index) => {
    if (item.kind !== 'macro') return;
    const start = at + item.patternStart;
    definitions.set(item.name.name, {
      name: { ...item.name, ...shifted(item.name, at) },
      body: item.pattern,
      bodySpan: { start, end: start + item.pattern.text.length },
      isEarly: index < caselessFrom,
    });
  });
  return definitions;
}
