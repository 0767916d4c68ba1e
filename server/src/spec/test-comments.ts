// Reads `@test` comments. Users keep these in their files, so whatever is accepted here must stay accepted.

import { type Code, lex } from '../actions/tokens';
import { UTF8 } from '../text/codec';
import { readByte } from '../text/escapes';
import { memoized } from '../text/memo';
import { matchAt, NAME } from '../text/reading';
import { shifted, type Span } from '../text/span';
import type { Spec } from './spec';

/** `name` and `text` are byte strings. */
export interface Expected extends Span {
  readonly name: string;
  readonly text?: string;
}

export interface TestComment {
  /** The whole comment. */
  readonly span: Span;
  readonly condition?: Span & { readonly name: string };
  /** The bytes of the text, or of the path. */
  readonly input: Span & { readonly kind: 'text' | 'file'; readonly bytes: string };
  /** Absent without `=>`. */
  readonly expected?: readonly Expected[];
  /** If there is a fault, the rest is what could be read before it. */
  readonly fault?: Span & { readonly message: string };
}

export const testsOf = memoized((spec: Spec): readonly TestComment[] =>
  spec.code.flatMap(({ code, at, place }) =>
    place === 'between' || place === 'prologue' ? testsIn(code).map((test) => moved(test, at)) : [],
  ),
);

const testsIn = memoized((code: Code): TestComment[] => (code.text.includes('@test') ? testsInText(code.text) : []));

/** A test counts even behind `//`, which flex does not know. */
function testsInText(text: string): TestComment[] {
  return lex({ text }).comments.flatMap(({ start, end }) => {
    const comment = text.slice(start, end);
    const inner = comment.startsWith('//') ? comment.indexOf('/*', 2) : -1;
    if (inner >= 0) return testsInText(comment.slice(inner)).map((test) => moved(test, start + inner));
    const opening = comment.endsWith('*/') && /^\/\*\s*@test\b/.exec(comment);
    return opening ? moved(new TestReader(comment.slice(0, -2), opening[0].length).read(), start) : [];
  });
}

function moved({ span, condition, input, expected, fault }: TestComment, by: number): TestComment {
  const move = <T extends Span>(part: T): T => ({ ...part, ...shifted(part, by) });
  return {
    span: move(span),
    condition: condition && move(condition),
    input: move(input),
    expected: expected?.map(move),
    fault: fault && move(fault),
  };
}

class TestReader {
  private fault?: TestComment['fault'];

  constructor(
    private readonly text: string,
    private at: number,
  ) {}

  read(): TestComment {
    const span = { start: 0, end: this.text.length + 2 };
    const condition = this.condition();
    const kind = this.take(/file\b/y) ? 'file' : 'text';
    const start = this.skipSpace();
    let bytes =
      this.string() ??
      this.fail(
        kind === 'file' ? 'Expected a path in double quotes.' : 'Expected the input in double quotes, or file "path".',
      );
    let end = this.at;
    for (let more; (more = this.string()) !== undefined; end = this.at) bytes += more;
    const expected = this.take(/=>/y) ? this.expectations() : undefined;
    if (this.skipSpace() < this.text.length) this.fail('Expected => and the tokens, or the end of the comment.');
    return { span, condition, input: { kind, bytes, start, end }, expected, fault: this.fault };
  }

  private condition(): TestComment['condition'] {
    if (!this.take(/</y)) return undefined;
    const name = this.take(NAME);
    const end = this.at;
    if (name && this.take(/>/y)) return { name, start: end - name.length, end };
    this.fail('Expected one start condition, as in <STRING>.');
    return undefined;
  }

  private expectations(): Expected[] {
    const expected: Expected[] = [];
    for (let start; !this.fault && (start = this.skipSpace()) < this.text.length;) {
      const name =
        this.string() ??
        this.take(/'(?:\\.[^'\s]*|[^\\\n])'|(?:(?!\(")[^ \t\r\n])+/y) ??
        this.fail('Expected the name of a token.');
      const hasText = this.text[this.at] === '(' && this.take(/\(/y);
      const text = hasText
        ? (this.string() ?? this.fail('Expected the text of the token in double quotes.'))
        : undefined;
      if (hasText && !this.take(/\)/y)) this.fail('Expected a ) after the text of the token.');
      expected.push({ name, text, start, end: this.at });
    }
    return expected;
  }

  private string(): string | undefined {
    const start = this.skipSpace();
    if (this.fault || this.text[start] !== '"') return undefined;
    let bytes = '';
    for (this.at++; this.text[this.at] !== '"';) {
      if (this.at >= this.text.length || this.text[this.at] === '\n') {
        this.at = start;
        return this.fail(
          'This string is not closed. Inside it, write \\" for a quote, \\n for a line end and *\\/ for */.',
        );
      }
      const unicode = matchAt(/\\(?:u([\da-fA-F]{4})|U(00(?:0[\da-fA-F]|10)[\da-fA-F]{4}))/y, this.text, this.at);
      const { byte, end } = readByte(this.text, this.at);
      bytes += unicode
        ? UTF8.encode(String.fromCodePoint(parseInt(unicode[1] ?? unicode[2], 16)))
        : String.fromCharCode(byte);
      this.at = unicode ? this.at + unicode[0].length : end;
    }
    this.at++;
    return bytes;
  }

  private take(expression: RegExp): string | undefined {
    const found = this.fault ? undefined : matchAt(expression, this.text, this.skipSpace())?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private skipSpace(): number {
    return (this.at += matchAt(/[ \t\r\n]*/y, this.text, this.at)?.[0].length ?? 0);
  }

  private fail(message: string): string {
    const word = matchAt(/[^ \t\r\n]*/y, this.text, this.at)?.[0] ?? '';
    this.fault ??= { start: this.at, end: this.at + (word.length || 2), message };
    return '';
  }
}
