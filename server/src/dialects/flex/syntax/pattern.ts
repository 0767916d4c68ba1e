import { ByteSet } from '../../../automata/byte-set';
import type { NodeShape, PatternNode, PatternTree } from '../../../spec/pattern';
import type { Problem } from '../../../spec/problem';
import { LIMITS } from '../../../text/limits';
import type { Span } from '../../../text/span';
import { bytesOfClass, type CharClass, swapCase } from './char-class';
import { Expansion, type Part } from './expansion';
import * as say from './pattern-problems';
import { flagAfter, type PatternText } from './pattern-tokens';

/** What a pattern's meaning depends on besides its text. */
export interface Compatibility {
  readonly caseless: boolean;
  readonly lexCompat: boolean;
  readonly posixCompat: boolean;
  /** All 256 bytes, or the lower 128. */
  readonly alphabet: ByteSet;
}

export interface ParsedPattern {
  /** Absent exactly when there is a fault. */
  readonly tree?: PatternTree;
  /** The problem's offsets are in the body of `definition`, or else in the pattern itself. */
  readonly fault?: { readonly problem: Problem; readonly definition?: string };
  /** Each definition that was looked up, and what was found. */
  readonly uses: ReadonlyMap<string, PatternText | undefined>;
  /** The pieces read, as a measure of work. */
  readonly size: number;
}

export type Lookup = (name: string) => PatternText | undefined;

/** With `inContext`, definitions are inserted as if trailing context had already begun. */
export function parsePattern(
  source: PatternText,
  dialect: Compatibility,
  lookup: Lookup,
  inContext: boolean,
): ParsedPattern {
  return new PatternParser(source, dialect, lookup, inContext).parse();
}

/** The pattern as flex reads it once its definitions are inserted. */
export function expandedText(source: PatternText, dialect: Compatibility, lookup: Lookup): string {
  let text = '';
  new PatternParser(source, dialect, lookup, false, ({ token, frame, inserted }) => {
    text += inserted ? (token.kind === 'open' ? '(' : ')') : frame.source.text.slice(token.start, token.end);
  }).parse();
  return text;
}

/** An open parenthesis, or the whole head or tail. */
interface Group {
  readonly opener?: Part;
  readonly from: number;
  readonly caseless: boolean;
  readonly dotAll: boolean;
  readonly extended: boolean;
  alternatives: number;
  /** Operands in the current alternative, and the index at which they begin. */
  items: number;
  itemsFrom: number;
  /** The operator that the current alternative follows. */
  separator?: Part;
  ownsBar: boolean;
}

type Fault = ParsedPattern['fault'];
const NEWLINE = ByteSet.single(10);

/** A shift-reduce loop with an explicit stack of groups. It stops at the first fault. */
class PatternParser {
  private readonly input: Expansion;
  private readonly nodes: PatternNode[] = [];
  private readonly uses = new Map<string, PatternText | undefined>();
  private readonly outer: Group[] = [];
  private group: Group;
  private previous?: Part;
  private readonly compat: boolean;
  private anchored = false;
  private head = -1;
  private context?: 'slash' | 'dollar';
  /** What the last class listed, which is all that flex's `{+}` looks at. */
  private listed = ByteSet.EMPTY;
  /** A parenthesis in a definition that paired with one from outside it: to blame if the count comes out wrong. */
  private suspect?: Part;

  constructor(
    private readonly source: PatternText,
    private readonly dialect: Compatibility,
    private readonly lookup: Lookup,
    private readonly inContext: boolean,
    private readonly observe?: (piece: Part) => void,
  ) {
    this.input = new Expansion(source);
    this.compat = dialect.lexCompat || dialect.posixCompat;
    this.group = this.newGroup(undefined, dialect.caseless, false, false);
  }

  parse(): ParsedPattern {
    const fault = this.readAll();
    const { nodes, anchored, context, uses } = this;
    const { size } = this.input;
    if (fault) return { fault, uses, size };
    return { tree: { nodes, anchored, head: context ? this.head : nodes.length - 1, context }, uses, size };
  }

  private readAll(): Fault {
    for (let piece; (piece = this.input.next());) {
      const { token } = piece;
      // A run of parentheses is read on, since the limit on nesting says better what is wrong with it.
      if (this.input.size > LIMITS.expandedTokens && token.kind !== 'open')
        return { problem: say.expansionTooLarge(this.source.text.length) };
      if (token.kind === 'blank' && !this.group.extended) {
        if (this.outer.length > 0) return faultAt(piece, say.blankInDefinition);
        break; // Without parentheses, the rest of the definition simply begins the action.
      }
      const fault = token.kind === 'reference' ? this.insert(piece, token.name) : this.read(piece);
      if (fault) return fault;
    }
    const last = this.previous;
    if (last && isClassOperator(last)) return faultAt(last, say.classOperatorWithoutClass);
    if (this.group.opener) return faultAt(this.suspect ?? this.group.opener, say.unclosedGroup);
    return this.context === 'dollar' || !last ? undefined : this.closeChoice(last);
  }

  private insert(piece: Part, name: string): Fault {
    const body = this.lookup(name);
    this.uses.set(name, body);
    if (!body) return faultAt(piece, () => say.undefinedDefinition(piece, name));
    if (this.input.isOpen(name)) return faultAt(piece, () => say.recursiveDefinition(piece, name));
    const { extended } = this.group;
    const inContext = this.context !== undefined || (this.inContext && !this.previous);
    const endsContext = inContext && !extended && this.input.beforeBlank;
    const bare = this.dialect.lexCompat || body.text.startsWith('^') || body.text.endsWith('$') || endsContext;
    this.input.insert(name, body, piece, !bare, extended);
    return undefined;
  }

  private read(piece: Part): Fault {
    const { token, frame, inserted } = piece;
    this.observe?.(piece);
    if (this.compat && !inserted && frame.source.text.startsWith('(?', token.start))
      return faultAt(piece, say.groupInCompatMode);
    if (token.kind === 'blank' || token.kind === 'comment') return undefined;
    const { previous } = this;
    this.previous = piece;
    if (previous && isClassOperator(previous) && token.kind !== 'class' && token.kind !== 'invalid') {
      return faultAt(previous, say.classOperatorWithoutClass);
    }

    switch (token.kind) {
      case 'byte':
        return this.bytes(piece, String.fromCharCode(token.byte), false);
      case 'string':
        return this.bytes(piece, token.bytes, true);
      case 'class':
        return this.charClass(piece, token.value, previous);
      case 'dot': {
        const { alphabet } = this.dialect;
        this.operand(
          { kind: 'bytes', set: this.group.dotAll ? alphabet : alphabet.minus(NEWLINE), form: 'dot' },
          piece,
        );
        return undefined;
      }
      case 'union':
      case 'difference':
        return previous?.token.kind === 'class' ? undefined : faultAt(piece, say.classOperatorWithoutClass);
      case 'repeat':
        return this.repeat(piece, { kind: 'repeat', min: token.min, max: token.max, form: token.form }, previous);
      case 'open':
        return this.open(piece, token.flags);
      case 'close':
        return this.close(piece);
      case 'bar':
        return this.bar(piece);
      case 'dollar':
        return this.input.beforeBlank ? this.beginContext(piece, 'dollar') : this.bytes(piece, '$', false);
      case 'slash':
        return this.beginContext(piece, 'slash');
      case 'caret':
        if (previous) return faultAt(piece, say.misplacedCaret);
        this.anchored = true;
        this.group.separator = piece;
        return undefined;
      case 'invalid':
        return faultAt(piece, () => token.problem);
      default:
        return faultAt(piece, say.misplacedEof);
    }
  }

  private bytes(piece: Part, bytes: string, quoted: boolean): Fault {
    const from = this.nodes.length;
    if (bytes.length > 1) this.input.size += bytes.length;
    if (this.input.size > LIMITS.expandedTokens) return { problem: say.expansionTooLarge(this.source.text.length) };
    const site = siteOf(piece);
    const own = !piece.frame.site;
    for (let i = 0; i < bytes.length; i++) {
      const byte = bytes.charCodeAt(i);
      if (byte >= this.dialect.alphabet.size) return faultAt(piece, () => say.eightBitByte(piece, byte));
      this.add(byteShape(byte, this.group.caseless), from + i, site, own);
    }
    if (quoted) this.add({ kind: 'string', count: bytes.length }, from, site, own);
    this.group.items++;
    return undefined;
  }

  private charClass(piece: Part, written: CharClass, previous: Part | undefined): Fault {
    const { alphabet } = this.dialect;
    const { listed, set } = bytesOfClass(written, this.group.caseless, alphabet);
    if (alphabet !== ByteSet.ALL && !alphabet.contains(listed))
      return faultAt(piece, () => say.eightBitByte(piece, listed.minus(alphabet).members()[0]));
    const left = previous && isClassOperator(previous) ? this.nodes.pop() : undefined;
    if (left?.kind === 'bytes') {
      this.listed = previous?.token.kind === 'union' ? ByteSet.unionOf([this.listed, listed]) : left.set.minus(set);
      this.add(
        { kind: 'bytes', set: this.listed, form: 'class' },
        left.from,
        { start: left.start, end: siteOf(piece).end },
        left.own,
      );
    } else {
      this.listed = listed;
      this.operand({ kind: 'bytes', set, form: 'class' }, piece);
    }
    return undefined;
  }

  private repeat(piece: Part, shape: NodeShape & { kind: 'repeat' }, previous: Part | undefined): Fault {
    if (this.group.items === 0) return faultAt(piece, say.nothingToRepeat);
    if (this.compat && shape.form !== 'operator') this.closeSequence();
    else if (this.compat && previous?.token.kind === 'repeat' && previous.token.form !== 'operator') {
      return faultAt(piece, say.repeatAfterPosixRepeat);
    }
    const operand = this.nodes[this.nodes.length - 1];
    this.add(shape, operand.from, { start: operand.start, end: siteOf(piece).end }, !piece.frame.site);
    return undefined;
  }

  private open(piece: Part, flags: string | undefined): Fault {
    if (this.outer.push(this.group) > LIMITS.nesting) return faultAt(piece, say.tooDeep);
    const { caseless, dotAll, extended } = this.group;
    this.group = this.newGroup(
      piece,
      flagAfter(flags, 'i', caseless),
      flagAfter(flags, 's', dotAll),
      flagAfter(flags, 'x', extended),
    );
    return undefined;
  }

  private close(piece: Part): Fault {
    const { opener, from } = this.group;
    const outer = this.outer.pop();
    if (!opener || !outer) return faultAt(this.suspect ?? piece, say.unopenedGroup);
    if (opener.inserted !== piece.inserted) this.suspect ??= piece.inserted ? opener : piece;
    const fault = this.closeChoice(piece);
    if (fault) return fault;
    this.group = outer;
    this.add({ kind: 'group' }, from, { start: siteOf(opener).start, end: siteOf(piece).end }, !piece.frame.site);
    outer.items++;
    return undefined;
  }

  private bar(piece: Part): Fault {
    const { group } = this;
    if (group.items === 0) return faultAt(piece, say.emptySide);
    this.closeSequence();
    group.alternatives++;
    group.items = 0;
    group.itemsFrom = this.nodes.length;
    group.separator = piece;
    group.ownsBar &&= !piece.frame.site;
    return undefined;
  }

  private beginContext(piece: Part, context: 'slash' | 'dollar'): Fault {
    if (this.context || this.group.opener)
      return faultAt(piece, () => say.misplacedContext(piece, this.context !== undefined));
    const fault = this.closeChoice(piece);
    if (fault) return fault;
    this.context = context;
    this.head = this.nodes.length - 1;
    this.group = { ...this.newGroup(undefined, this.dialect.caseless, false, false), separator: piece };
    if (context === 'dollar') this.operand({ kind: 'bytes', set: NEWLINE, form: 'byte' }, piece);
    return undefined;
  }

  private closeChoice(closer: Part): Fault {
    const { items, alternatives, separator, from, ownsBar } = this.group;
    if (items === 0) return faultAt(separator ?? closer, say.emptySide);
    this.closeSequence();
    if (alternatives > 0) this.add({ kind: 'choice', count: alternatives + 1 }, from, this.spanFrom(from), ownsBar);
    return undefined;
  }

  private closeSequence(): void {
    const { items, itemsFrom, opener } = this.group;
    if (items > 1)
      this.add({ kind: 'sequence', count: items }, itemsFrom, this.spanFrom(itemsFrom), !opener?.frame.site);
    this.group.items = 1;
  }

  /** The text of the finished operands whose nodes begin at `from`. */
  private spanFrom(from: number): Span {
    const { nodes } = this;
    let first = nodes.length - 1;
    while (nodes[first].from > from) first = nodes[first].from - 1;
    return { start: nodes[first].start, end: nodes[nodes.length - 1].end };
  }

  private operand(shape: NodeShape, piece: Part): void {
    this.add(shape, this.nodes.length, siteOf(piece), !piece.frame.site);
    this.group.items++;
  }

  private add(shape: NodeShape, from: number, { start, end }: Span, own: boolean): void {
    const { kind, set, form, count, min, max } = shape as Record<string, unknown>;
    // Every node gets every field. With one shape for all kinds, the loops over nodes stay fast.
    this.nodes.push({ kind, set, form, count, min, max, from, start, end, own } as PatternNode);
  }

  private newGroup(opener: Part | undefined, caseless: boolean, dotAll: boolean, extended: boolean): Group {
    const from = this.nodes.length;
    return {
      opener,
      from,
      caseless,
      dotAll,
      extended,
      alternatives: 0,
      items: 0,
      itemsFrom: from,
      separator: undefined,
      ownsBar: true,
    };
  }
}

function faultAt(piece: Part, describe: (piece: Part) => Problem): Fault {
  return { problem: describe(piece), definition: piece.frame.name };
}

function siteOf({ frame, token }: Part): Span {
  return frame.site ?? token;
}

function isClassOperator({ token }: Part): boolean {
  return token.kind === 'union' || token.kind === 'difference';
}

const BYTE_SHAPES: NodeShape[] = [];

function byteShape(byte: number, caseless: boolean): NodeShape {
  return (BYTE_SHAPES[caseless ? 256 + byte : byte] ??= {
    kind: 'bytes',
    set: ByteSet.of([byte, caseless ? swapCase(byte) : byte]),
    form: 'byte',
  });
}
