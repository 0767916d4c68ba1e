import type { Cut, Pattern, PatternNode, PatternTree } from '../../../spec/pattern';
import type { Definition } from '../../../spec/spec';
import { sameLists } from '../../../text/lists';
import { memoized } from '../../../text/memo';
import { Recent } from '../../../text/recent';
import { type Compatibility, type ParsedPattern, parsePattern } from '../syntax/pattern';
import type { PatternText } from '../syntax/pattern-tokens';
import { bodyOf } from './spec';

export interface ReadPattern extends Omit<ParsedPattern, 'tree'> {
  readonly pattern?: Pattern;
}

/** The ways in which the rule before a pattern changes how flex reads it. */
export interface Predecessor {
  readonly barAction: boolean;
  /** Flex notices that trailing context has ended only after the first piece of the next rule. */
  readonly trailingContext: boolean;
}

const ALONE: Predecessor = { barAction: false, trailingContext: false };

/** Parses each distinct pattern once, and again only when a definition that it uses or the dialect changes. */
export class PatternReader {
  private cache = new Recent<string, { readonly read: ReadPattern; validIn: object }>();
  /** The same list for as long as no definition changes. */
  private bodies: readonly (string | object)[] = [];
  private dialect?: Compatibility;
  /** How many patterns were parsed, as opposed to found in the cache. */
  parsed = 0;

  /** Call before each reading of a file. It gives the `version` of the definitions. */
  begin(dialect: Compatibility, definitions: ReadonlyMap<string, Definition>): object {
    const bodies = [...definitions.keys(), ...Array.from(definitions.values(), ({ body }) => body)];
    if (!sameLists(bodies, this.bodies)) this.bodies = bodies;
    const old = this.dialect;
    const same =
      old && (['caseless', 'lexCompat', 'posixCompat', 'alphabet'] as const).every((key) => old[key] === dialect[key]);
    if (same) this.cache.nextRound();
    else this.cache = new Recent();
    this.dialect = dialect;
    return this.bodies;
  }

  read(
    source: PatternText,
    dialect: Compatibility,
    definitions: ReadonlyMap<string, Definition>,
    version: object,
    before: Predecessor,
  ): ReadPattern {
    const sensitive = before.barAction || (before.trailingContext && source.tokens.length === 1);
    // A leading ^ is an anchor or not by where it stands.
    const literalCaret = source.text[0] === '^' && source.tokens[0].kind !== 'caret';
    const key =
      sensitive || literalCaret
        ? `\n${+before.barAction}${+before.trailingContext}${+literalCaret}${source.text}`
        : source.text;
    const cached = this.cache.get(key);
    if (cached && (cached.validIn === version || isCurrent(cached.read, definitions))) {
      cached.validIn = version;
      return cached.read;
    }
    this.parsed++;
    return this.cache.set(key, { read: readPattern(source, dialect, definitions, before), validIn: version }).read;
  }
}

function isCurrent({ uses }: ReadPattern, definitions: ReadonlyMap<string, Definition>): boolean {
  if (uses.size === 0) return true;
  for (const [name, body] of uses) if (definitions.get(name)?.body !== body) return false;
  return true;
}

export function readPattern(
  source: PatternText,
  dialect: Compatibility,
  definitions: ReadonlyMap<string, Definition>,
  before = ALONE,
): ReadPattern {
  const inContext = before.trailingContext && source.tokens.length === 1;
  const parsed = parsePattern(source, dialect, (name) => bodyOf(definitions, name), inContext);
  const { tree, fault, uses, size } = parsed;
  const cut = tree && cutOf(tree, dialect.lexCompat || before.barAction);
  return {
    pattern: cut && { nodes: tree.nodes, anchored: tree.anchored, head: tree.head, context: tree.context, cut },
    fault,
    uses,
    size,
  };
}

function cutOf({ nodes, head, context }: PatternTree, alwaysVariable: boolean): Cut {
  if (!context) return { kind: 'none' };
  if (alwaysVariable) return { kind: 'variable' };
  const headLength = fixedLength(nodes.slice(0, head + 1));
  if (headLength && context === 'slash') return { kind: 'head', length: headLength };
  const length = fixedLength(nodes.slice(head + 1));
  return length === undefined ? { kind: 'variable' } : { kind: 'tail', length };
}

/** Flex goes by the spelling: a part with any operator is not fixed, whatever it matches. */
function fixedLength(nodes: readonly PatternNode[]): number | undefined {
  return nodes.some(({ kind }) => kind === 'choice' || kind === 'repeat')
    ? undefined
    : nodes.filter(({ kind }) => kind === 'bytes').length;
}

/** Whether the trailing context would be variable even without lex mode or a `|` action before it. */
export const isVariableBySpelling = memoized((pattern: Pattern): boolean => cutOf(pattern, false).kind === 'variable');
