import { readByte } from '../escapes';

export interface CToken {
  /** A directive is a whole preprocessor line. */
  readonly kind: 'name' | 'number' | 'string' | 'char' | 'symbol' | 'directive';
  readonly text: string;
  /** For a name that a macro pasted together: the argument that went into it. */
  readonly argument?: string;
}

const TOKEN =
  /\/\*[^]*?(?:\*\/|$)|\/\/.*|\\\r?\n|\s+|(R"\([^]*?(?:\)"|$)|"(?:\\[^]|[^"\\\n])*"?)|([A-Za-z_]\w*)|(\d[\w.']*)|('(?:\\.|[^'\\\n])*'?)|(->|::|\+\+|--|&&|\|\||##|(?:<<|>>|[-+*/%&|^<>=!])=?|[^])/y;
const DIRECTIVE = /#(?:\\\r?\n|.)*/y;

/** The tokens of C or C++, without comments. In a macro's body `#` is an operator, and begins no directive. */
export function lexC(text: string, inMacro = false): CToken[] {
  const tokens: CToken[] = [];
  for (let at = 0; at < text.length;) {
    const expression = text[at] === '#' && !inMacro ? DIRECTIVE : TOKEN;
    expression.lastIndex = at;
    const match = expression.exec(text);
    if (!match) break;
    at += match[0].length;
    const kind =
      expression === DIRECTIVE
        ? 'directive'
        : match[1]
          ? 'string'
          : match[2]
            ? 'name'
            : match[3]
              ? 'number'
              : match[4]
                ? 'char'
                : match[5] && 'symbol';
    if (kind) tokens.push({ kind, text: match[0] });
  }
  return tokens;
}

/** The value of an integer or character constant. */
export function constantValue({ kind, text }: CToken): number | undefined {
  if (kind === 'char') return readByte(text, 1).end === text.length - 1 ? readByte(text, 1).byte : undefined;
  const digits = text.replace(/[uUlL]+$/, '');
  const value = /^0[0-7]+$/.test(digits) ? parseInt(digits, 8) : Number(digits);
  return Number.isInteger(value) ? value : undefined;
}

/** Tokens as a reader would write them. */
export function spelling(tokens: readonly CToken[]): string {
  return tokens
    .map(({ text }) => text)
    .join(' ')
    .replace(/ ?(->|::|\.|\[|\+\+|--) ?|(?<=[(!]) | (?=[),\]])|(?<=\w) (?=\()/g, '$1');
}
