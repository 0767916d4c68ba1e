// Random C expressions without undefined behaviour. Only `effect` changes anything, and only between sequence points.
// A `number` is a signed value that stays far from overflow; a `wide` one has any type and meets only total operators.
import type { Dice } from './dice';

/** What the code at some place may name and do. */
export interface Place {
  readonly dice: Dice;
  /** Variables of type int, to write and only to read. */
  readonly variables: readonly string[];
  readonly counters: readonly string[];
  /** Functions from int to int, which may do anything but move the input. */
  readonly functions: readonly string[];
  readonly hasText: boolean;
  /** What `return` gives here, if it may be used. */
  readonly returns?: 'token' | 'number';
  readonly jumps: readonly string[];
  /** Whether it is the body of a macro, which cannot hold a directive. */
  readonly inMacro?: boolean;
}

export const TOKENS = { WORD: 258, NUMBER: 259, OPEN: 260, CLOSE: 300, OTHER: 301, KW_IF: 400, KW_DO: 401 };

export const INTEGER_TYPES = {
  tiny: 'signed char',
  letter: 'char',
  octet: 'unsigned char',
  half: 'short',
  uhalf: 'unsigned short',
  natural: 'unsigned',
  big: 'long',
  ubig: 'unsigned long',
  huge: 'long long',
  size: 'size_t',
  truth: '_Bool',
  i8: 'int8_t',
  u16: 'uint16_t',
  u32: 'uint32_t',
  aliased: 'byte_t',
  colour: 'enum colour',
};

export const small = ({ dice }: Place) => String(dice.pick(0, 0, 1, 1, 1, 2, 2, 3, 5));
export const character = ({ dice }: Place) =>
  dice.pick("'a'", "'b'", "'c'", "'A'", "' '", "'\\n'", "'\\x61'", "'\\142'");
export const word = ({ dice }: Place) => dice.pick('"a"', '"b"', '"ab"', '"c"', '""', '"A"', '"a" "a"', '"\\n"');
export const condition = ({ dice }: Place) => dice.pick('INITIAL', 'INITIAL', 'S', 'X');
const comparison = ({ dice }: Place) => dice.pick('==', '==', '!=', '<', '>', '<=', '>=');
const index = (place: Place) => (place.dice.oneIn(2) ? `${place.dice.below(4)}` : `${number(place, 0)} & 3`);

export function text({ dice, hasText }: Place): string {
  return dice.derive(
    [hasText && 4, () => 'yytext'],
    [2, () => 'saved'],
    [dice.has('pointers') && 3, () => dice.pick('copy', 'label', '(copy + (*copy != 0))')],
    [dice.has('records') && 2, () => 'state.name'],
  );
}

export function byte(place: Place): string {
  const { dice, hasText } = place;
  if (!hasText || dice.oneIn(6)) return `${text(place)}[0]`;
  return dice.pick('yytext[0]', '*yytext', 'yytext[yyleng / 2]', 'yytext[yyleng ? yyleng - 1 : 0]', 'yytext[yyleng]');
}

/** An object of type int. */
export function variable(place: Place): string {
  const { dice, variables } = place;
  return dice.derive(
    [8, () => dice.pick(...variables)],
    [1, () => `table[${dice.below(4)}]`],
    [1, () => `table[${dice.pick(...variables)} & 3]`],
    [
      dice.has('pointers') && 6,
      () =>
        dice.pick(
          '(*pointer)',
          'pointer[0]',
          '(*cursor)',
          '(**handle)',
          '(*(table + 1))',
          'pointers[0][1]',
          '(*pointers[1])',
          '(*holder.at)',
          'holder.last',
          '1[table]',
        ),
    ],
    [dice.has('pointers') && 1, () => `grid[${dice.below(2)}][${dice.pick(...variables)} & 1]`],
    [
      dice.has('records') && 5,
      () => `${dice.pick('state.', 'other.', 'current->', '(*current).', 'states[1].')}${field(place)}`,
    ],
    [dice.has('records') && 1, () => dice.pick('either.first', 'either.second', 'states[level & 1].count')],
    [
      dice.has('externs') && 4,
      () => dice.pick('outside', 'outside', 'outside_table[1]', 'outside_record.count', '(*outside_pointer)'),
    ],
  );
}

const field = ({ dice }: Place) => dice.pick('count', 'count', 'level', 'inner.count', 'slots[1]');

export function typedVariable({ dice }: Place): string {
  if (dice.has('records') && dice.oneIn(2))
    return dice.pick('state.bits', 'state.sign', 'current->octet', 'other.bits');
  return dice.pick(...Object.keys(INTEGER_TYPES), 'octets[1]', 'letters[0]');
}

export function number(place: Place, depth = 2): string {
  const { dice, counters, hasText } = place;
  const deep = depth > 0;
  const inner = () => number(place, depth - 1);
  return dice.derive(
    [4, () => small(place)],
    [8, () => variable(place)],
    [counters.length > 0 && 4, () => dice.pick(...counters)],
    [hasText && 3, () => 'yyleng'],
    [
      1,
      () =>
        dice.pick('YY_START', 'LIMIT', 'SUM', 'GREEN', 'BLUE', 'fixed', '010', '0x11', '(-1)', 'CAT(le, vel)', 'depth'),
    ],
    [1, () => `(unsigned char) ${byte(place)}`],
    [1, () => `(int) strlen(${text(place)})`],
    [deep && 4, () => `(${inner()} ${dice.pick('+', '-', '+', '&', '|', '^')} ${inner()})`],
    [deep && 2, () => `(${inner()} ${dice.pick('*', '/', '%')} ${dice.pick(2, 3)})`],
    [deep && 1, () => `(${inner()} + ${inner()} * 2 - ${small(place)})`],
    [deep && 1, () => `((${inner()} & 7) ${dice.pick('<<', '>>')} ${dice.below(3)})`],
    [deep && 1, () => `${dice.pick('-', '~', '!')}(${inner()})`],
    [deep && 1, () => `(${test(place, depth - 1)})`],
    [deep && 1, () => `(${test(place, depth - 1)} ? ${inner()} : ${inner()})`],
    [deep && 1, () => `${dice.pick('MAX', 'SECOND', 'add')}(${inner()}, ${inner()})`],
    [deep && 1, () => `(${dice.pick('TWICE', 'APPLY_TWICE')}(${inner()}))`],
    [deep && 1, () => `constants[${index(place)}]`],
    [dice.has('integer types') && 8, () => `(int) (${wide(place, depth)} ${dice.pick('% 7', '% 1000', '& 511')})`],
    [
      dice.has('integer types') && 2,
      () => `(${dice.pick('short', 'char', 'signed char', '_Bool', 'uint16_t')}) ${wide(place, depth)}`,
    ],
    [dice.has('plain chars') && 6, () => dice.pick(byte(place), byte(place), "'\\xc3'", `(${byte(place)} & 0xff)`)],
    [dice.has('pointers') && 1, () => '(int) (cursor - table)'],
    [dice.has('library') && 6, () => libraryNumber(place)],
    [dice.has('hidden functions') && 4, () => (deep ? `hidden_hash(${inner()})` : `hidden_kind(${text(place)})`)],
    [
      dice.has('build switches') && 4,
      () => dice.pick('CHOSEN', 'CHOOSE(1, 2)', 'built', 'by_build()', 'BUILT_CONSTANT', 'LAST_BUILT'),
    ],
    [dice.has('extensions') && deep && 2, () => `(${inner()} ?: ${inner()})`],
    [dice.has('extensions') && deep && 1, () => `((int[]){ ${inner()}, ${inner()} })[${dice.below(2)}]`],
    [dice.has('extensions') && deep && 1, () => `(int) (${inner()} / ${dice.pick('2.0', '(double) 2')} * 2)`],
    [
      dice.has('extensions') && 2,
      () =>
        dice.pick(
          'YY_AT_BOL()',
          '(int) sizeof(STRING(a  b))',
          '"abc"[1]',
          '1["abc"]',
          'sparse[2]',
          'sparse[1]',
          'yylineno',
        ),
    ],
  );
}

function libraryNumber(place: Place): string {
  const { dice } = place;
  const [string, char] = [text(place), `(unsigned char) ${byte(place)}`];
  return dice.pick(
    `atoi(${string})`,
    `(int) strtol(${string}, NULL, 16) % 100`,
    `abs(${variable(place)})`,
    `${dice.pick('toupper', 'tolower')}(${char})`,
    `!!${dice.pick('isalpha', 'isupper', 'islower', 'isspace', 'isxdigit', 'ispunct', 'isalnum', 'isprint')}(${char})`,
    `(int) ${dice.pick('strspn', 'strcspn')}(${string}, ${word(place)})`,
    `(${dice.pick('strchr', 'strrchr')}(${dice.pick(string, '"ab"')}, ${dice.pick(char, character(place), '0')}) != NULL)`,
    `(strstr(${string}, ${word(place)}) != 0)`,
    `(${dice.pick('strcmp', 'strcasecmp')}(${string}, ${word(place)}) ${comparison(place)} 0)`,
    `!${dice.pick('strncmp', 'strncasecmp')}(${string}, ${word(place)}, ${small(place)})`,
    `!memcmp(${string}, ${word(place)}, 1)`,
  );
}

export function wide(place: Place, depth = 2): string {
  const { dice } = place;
  const deep = depth > 0;
  const inner = () => wide(place, depth - 1);
  return dice.derive(
    [6, () => typedVariable(place)],
    [
      2,
      () =>
        dice.pick(
          '1u',
          '200',
          '255',
          '256',
          '(-1)',
          '(-2L)',
          '40000',
          '70000',
          '0x7fffffff',
          '0x80000000',
          '4294967295u',
          '3ul',
          'UINT_MAX',
        ),
    ],
    [
      1,
      () =>
        dice.pick(
          'sizeof(int)',
          'sizeof table',
          'sizeof saved',
          '(sizeof constants / sizeof *constants)',
          'sizeof "ab"',
          `strlen(${text(place)})`,
        ),
    ],
    [deep && 3, () => `(${number(place, depth - 1)})`],
    [deep && 3, () => `(${dice.pick(...Object.values(INTEGER_TYPES), 'int')}) ${inner()}`],
    [
      deep && 3,
      () =>
        `(${dice.pick('natural', 'ubig', 'size', 'u32', '2u', 'octet', 'uhalf', `strlen(${text(place)})`)} ${dice.pick('-', '-', '+')} ${number(place, 0)})`,
    ],
    [deep && 2, () => `(${inner()} ${dice.pick('&', '|', '^', '<', '>', '==')} ${inner()})`],
    [deep && 2, () => `(${inner()} ${dice.pick('/', '%', '>>')} ${dice.pick(2, 3, '2u', 7)})`],
    [deep && 1, () => `((unsigned) ${inner()} ${dice.pick('<< 28', '* 65537u', '<< 1')})`],
    [deep && 1, () => `(${dice.pick('~', '-(unsigned) ')}${inner()})`],
    [deep && 1, () => `(${test(place, 0)} ? ${inner()} : ${inner()})`],
  );
}

export function test(place: Place, depth = 2): string {
  const { dice } = place;
  const inner = () => test(place, depth - 1);
  const operand = () => number(place, Math.max(0, depth - 1));
  return dice.derive(
    [5, () => `${operand()} ${comparison(place)} ${dice.oneIn(2) ? small(place) : operand()}`],
    [3, () => `${dice.pick('', '!')}${variable(place)}`],
    [3, () => `${byte(place)} ${dice.pick('==', '!=')} ${character(place)}`],
    [1, () => `YY_START ${dice.pick('==', '!=')} ${condition(place)}`],
    [
      2,
      () => `${dice.pick('!', '0 == ', '0 != ')}strcmp(${text(place)}, ${dice.oneIn(2) ? word(place) : text(place)})`,
    ],
    [1, () => `kind == ${dice.pick(...Object.keys(TOKENS))}`],
    [depth > 0 && 3, () => `(${inner()} ${dice.pick('&&', '||')} ${inner()})`],
    [depth > 0 && 1, () => `!(${inner()})`],
    [dice.has('integer types') && 8, () => `${wide(place, depth)} ${comparison(place)} ${wide(place, 0)}`],
    [
      dice.has('pointers') && 3,
      () => dice.pick('maybe', '!maybe', 'maybe == NULL', 'pointer == &level', 'pointer != cursor', 'cursor > table'),
    ],
    [dice.has('hidden functions') && 2, () => `${dice.pick('', '!')}hidden_mode()`],
  );
}

/** An expression that changes something, with a value of type int. */
export function effect(place: Place, depth = 1): string {
  const { dice, functions } = place;
  const inner = () => effect(place, depth - 1);
  // The index of a target reads only plain variables, so none of them is written twice.
  const target = () => variable(place);
  return dice.derive(
    [4, () => `${target()} = ${small(place)}`],
    [4, () => `${target()} = (${number(place)}) % 50`],
    [4, () => dice.pick(`${target()}++`, `++${target()}`, `${target()}--`, `--${target()}`)],
    [2, () => `${target()} ${dice.pick('+=', '-=', '|=', '&=', '^=')} ${small(place)}`],
    [1, () => `${target()} ${dice.pick('/=', '%=')} 2`],
    [1, () => `BUMP(${target()})`],
    [functions.length > 0 && 4, () => `${dice.pick(...functions)}(${number(place, 1)})`],
    [depth > 0 && 2, () => `(${dice.oneIn(2) ? test(place, 1) : inner()}) ${dice.pick('&&', '||')} (${inner()})`],
    [depth > 0 && 1, () => `${test(place, 1)} ? (${inner()}) : (${inner()})`],
    [depth > 0 && 1, () => `(${inner()}, ${number(place, 1)})`],
    [dice.has('hidden functions') && 2, () => 'hidden_next()'],
    [dice.has('addresses passed on') && 4, () => `${dice.pick('step', 'hidden_step')}(&${target()})`],
    [dice.has('extensions') && depth > 0 && 2, () => `({ ${inner()}; ${number(place, 1)}; })`],
    [
      dice.has('extensions') && 2,
      () => dice.pick('callback(1)', '(*callback)(2)', 'callbacks[level & 1](1)', '(int) sizeof(level++)'),
    ],
  );
}

export function token(place: Place): string {
  const { dice, hasText } = place;
  const name = () => dice.pick(...Object.keys(TOKENS));
  return dice.derive(
    [4, name],
    [6, () => `1000 + (${number(place)}) % 500`],
    [1, () => dice.pick('7', "'+'", 'kind', 'KEYWORD(IF)', 'CAT(KW_, DO)', 'ALIAS', '(WORD)', 'WORD + 1')],
    [2, () => `${test(place, 1)} ? ${name()} : ${name()}`],
    [hasText && 1, () => 'keyword(yytext)'],
    [hasText && dice.has('plain chars') && 3, () => dice.pick('yytext[0]', '*yytext', '(unsigned char) yytext[0]')],
    [dice.has('hidden functions') && 1, () => `hidden_hash(${number(place, 0)})`],
    [dice.has('integer types') && 1, () => `(${dice.pick('char', 'unsigned char', 'short', '_Bool')}) ${name()}`],
  );
}
