// A whole random spec, and the second C file that it is linked with and that Lexlens never sees.
import { Dice } from './dice';
import { condition, effect, INTEGER_TYPES, number, type Place, small, test, token, TOKENS } from './expressions';
import { block, buildTest, ending, statements } from './statements';

/** It writes only what the spec declares `extern` or hands to it, and keeps no address. */
export const HIDDEN_FILE = `
#include <string.h>
int outside = 1, outside_table[2] = { 2, 3 }, *outside_pointer = &outside;
struct { int count; } outside_record = { 1 };
static int calls;
int hidden_mode(void) { return 1; }
int hidden_next(void) { return ++calls % 3; }
int hidden_hash(int n) { return 1 + (n * 5 + 3 & 3); }
int hidden_kind(const char *text) { return strlen(text) & 1; }
int hidden_step(int *n) { return ++*n; }
void hidden_step_first(int **all) { ++**all; }
void hidden_fill(char *text) { strcpy(text, "ab"); }
void hidden_capitalize(char *text) { *text = 'A'; }
void hidden_call(int (*function)(int)) { function(1); }
void hidden_touch(void) { outside = !outside; outside_table[1]++; outside_record.count ^= 1; }
void from_parser(int token) __attribute__((weak));
void between_tokens(int token) {
  if (++calls % 2) hidden_touch();
  if (from_parser && calls % 3) from_parser(token);
}
`;

export const BUILD_FLAGS = ['-DBUILD_ON=2'];

const DECLARATIONS = `#include <ctype.h>
#include <limits.h>
#include <stdint.h>
#include <strings.h>
enum { ${Object.entries(TOKENS)
  .map(([name, value]) => `${name} = ${value}`)
  .join(', ')} };
enum colour { RED, GREEN, BLUE = GREEN + 3 };
typedef unsigned char byte_t;
#define LIMIT 2
#undef LIMIT
#define LIMIT 3
#define GONE 1
#undef GONE
#define OFF 0
#define SUM 1 + 2
#define HOME INITIAL
#define ALIAS OPEN
#define CAT(a, b) a ## b
#define STRING(a) #a
#define KEYWORD(name) KW_ ## name
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define SECOND(a, ...) (__VA_ARGS__)
#define TWICE(a) a * 2
#define APPLY_TWICE TWICE
#define BUMP(a) ((a) += 1)
#define GO(where) BEGIN where
#define WHEN(test, code) do { if (test) { code; } } while (0)
#define TOKEN(name) do { count++; return name; } while (0)
static int count, level = 1, depth, outer, fuel = 3, kind = WORD;
static int flag;
static int table[4] = { 1, 2 };
static const int fixed = 2, constants[] = { 3, 0, 1, 2 };
static char saved[1024];
static const struct { const char *text; int kind; } words[] = { { "a", KW_IF }, { "ab", KW_DO }, { NULL, 0 } };
static int add(int a, int b) { return a + b; }
static int lift(int by) { return level += by; }
static int keyword(const char *text) { for (int i = 0; words[i].text; i++) if (!strcmp(text, words[i].text)) return words[i].kind; return WORD; }
static void enter(int condition);
static void leave(void);
static void keep(int length);
static void give_back(void);
static void skip_line(void);`;

const FUNCTIONS = `static void enter(int condition) { if (YY_START != condition) { yy_push_state(condition); depth++; } }
static void leave(void) { if (!depth) return; depth--; yy_pop_state(); }
static void keep(int length) { yyless(length); }
static void give_back(void) { unput('b'); }
static void skip_line(void) { for (;;) { int c = input(); if (c == 0 || c == '\\n') break; } }`;

const EXTRA_DECLARATIONS = `${Object.entries(INTEGER_TYPES)
  .map(([name, type], i) => `static ${type} ${name} = ${[0, 1, 200, -1][i % 4]};`)
  .join('\n')}
static unsigned char octets[2] = { 1, 257 };
static char letters[] = "a";
static unsigned char narrow(int n) { return n; }
static int is_large(unsigned short n) { return n > 300; }
static unsigned as_unsigned(long n) { return n; }
static int grid[2][2] = { { 1, 2 }, { 3 } }, sparse[4] = { [2] = 5, 1 };
static int *pointer = &flag, *cursor = table, **handle = &pointer;
static char first_copy[] = "b", *copy = first_copy;
static const char *label = "a", *maybe;
struct state { int count, level; struct { int count; } inner; int slots[2]; unsigned bits : 2; int sign : 2; unsigned char octet; char name[1024]; };
static struct state state, other = { 2, 1, { 3 } }, states[2], *current = &state;
static union { int first, second; } either;
static int *pointers[] = { table, &grid[1][0] };
static struct { int *at; int row[2], last; } holder = { table + 2, 1, 2, 3 };
static int by_value(struct state it) { return ++it.count + ++it.inner.count; }
static void by_address(struct state *it) { it->level++; }
extern int outside, outside_table[], *outside_pointer;
extern struct { int count; } outside_record;
int hidden_mode(void), hidden_next(void), hidden_hash(int), hidden_kind(const char *), hidden_step(int *);
void hidden_step_first(int **), hidden_fill(char *), hidden_capitalize(char *), hidden_call(int (*)(int)), hidden_touch(void);
static int step(int *n) { return (*n)++; }
static void pass_on(int *n) { hidden_step(n); }
static int *identity(int *n) { return n; }
static void overwrite(char *text) { text[0] = 'b'; }
static int descending(const void *a, const void *b) { flag = 1; return *(const int *) b - *(const int *) a; }
static int lower(int by) { return level -= by; }
static void recurse(int n) { int own = n; if (n > 0) recurse(n - 1); flag = own; }`;

const CALLBACKS = 'static int (*callback)(int) = lift, (*callbacks[])(int) = { lift, lower };';

const define = (name: string, body: string) => `#define ${name} ${body.replaceAll('\n', ' ')}`;

function buildSwitches(place: Place): string {
  const { dice } = place;
  const either = (arm: (n: number) => string) =>
    `#${buildTest(place).replace('CHOSEN', 'BUILD_ON')}\n${arm(1)}\n#else\n${arm(2)}\n#endif`;
  return [
    either((n) => `#define CHOSEN ${n}`),
    either((n) => `#define CHOOSE(a, b) ${n === 1 ? 'a' : 'b'}`),
    either((n) => (n === 1 ? 'static int built;' : 'static int built = 2;')),
    `enum { FIRST_BUILT,\n${either((n) => (n === 1 ? 'SECOND_BUILT,' : ''))}\nLAST_BUILT };`,
    either((n) => `enum { BUILT_CONSTANT = ${n} };`),
    either((n) => `static int by_build(void) { return ${n}; }`),
    either(() => define('BUILT_STEP', dice.pick('', 'flag++', `BEGIN(${condition(place)})`))),
    either((n) => (n === 1 ? 'static void built_step(void) { level++; }' : '#define built_step()')),
  ].join('\n');
}

/** The macros that flex itself uses. Those that run after an action do not look at its text. */
function hooks(outer: Place): string[] {
  const { dice } = outer;
  const place = { ...outer, inMacro: true };
  const withText = { ...place, hasText: true };
  return [
    dice.oneIn(5) && define('YY_USER_INIT', block(place, 1)),
    dice.oneIn(4) && define('YY_USER_ACTION', block({ ...withText, returns: dice.oneIn(4) ? 'token' : undefined }, 1)),
    dice.oneIn(6) && define('YY_BREAK', `${block({ ...place, returns: 'token' }, 0)} break;`),
    dice.oneIn(4) && define('ECHO', `do ${block({ ...withText, returns: 'token' }, 1)} while (0)`),
  ];
}

function action(place: Place): string {
  const { dice } = place;
  const code = dice.derive(
    [1, () => dice.pick(';', 'ECHO;', `return ${token(place)};`, `${effect(place)};`)],
    [5, () => `{\n${statements(place, dice.steers ? 2 : 1, ending)}\n}`],
  );
  return code.replace(/\n(?!#)/g, '\n  ');
}

/** `overlapping` are rules without their actions. With no `extras`, the code uses only what is modelled exactly. */
export function randomSpec(seed: number, overlapping: readonly string[], extras: number): string {
  const dice = new Dice(seed, extras);
  const heads = dice.steers ? overlapping : ['a', 'b', 'ab+', 'c', 'A', 'B', '" "', '\\n', '.'];
  const file: Place = {
    dice,
    variables: ['count', 'level', 'flag'],
    counters: [],
    functions: [],
    hasText: false,
    jumps: [],
  };
  const functions = ['lift'];
  const definitions = [];
  for (let left = dice.below(3); left > 0; left--) {
    const name = dice.fresh('function');
    const place: Place = {
      ...file,
      variables: [...file.variables, 'n'],
      functions: [...functions],
      hasText: true,
      returns: 'number',
    };
    definitions.push(
      `static int ${name}(int n) {\nn %= 50;\n{\n${statements(place, 2, (last) => `return (${number(last)}) % 50;`)}\n}\n}`,
    );
    functions.push(name);
  }
  if (dice.has('caller'))
    definitions.push(
      `void from_parser(int token) {\nif (${dice.pick('1', 'token & 1', test(file))}) ${block(file, 1)}\n}`,
    );
  const entry = dice.oneIn(4) ? [`int calls = ${small(file)};`, dice.oneIn(2) ? block(file, 1) : ''] : [];
  const scanner: Place = {
    ...file,
    variables: [...file.variables, ...(entry.length > 0 ? ['calls'] : [])],
    returns: 'token',
  };
  const inRule = { ...scanner, functions, hasText: true, jumps: dice.oneIn(4) ? ['break'] : [] };
  // Flex leaves YY_USER_ACTION out where `|` meets trailing context.
  const rules = heads.map(
    (head, i) =>
      `${head} ${i < heads.length - 1 && !/[/$]/.test(head + heads[i + 1]) && dice.oneIn(12) ? '|' : action(inRule)}`,
  );
  const atEnd = ['S', 'X']
    .filter(() => dice.oneIn(3))
    .map(
      (name) =>
        `<${name}><<EOF>> { ${effect(scanner)}; BEGIN(INITIAL); ${dice.oneIn(4) ? '' : `return ${token(scanner)};`} }`,
    );
  // In a whole program, no other file can call the functions that the actions happen not to use.
  const isWhole = extras === 0 || (!dice.has('caller') && !dice.has('externs') && dice.oneIn(2));
  const parts = [
    `%option noyywrap stack${dice.oneIn(6) ? ' yylineno' : ''}`,
    '%s S',
    '%x X',
    '%{',
    DECLARATIONS,
    extras > 0 && EXTRA_DECLARATIONS,
    dice.has('extensions') && CALLBACKS,
    dice.has('build switches') && buildSwitches(file),
    ...functions.slice(1).map((name) => `static int ${name}(int n);`),
    ...hooks(file),
    '%}',
    '%%',
    entry.length > 0 && `%{\n${entry.join('\n')}\n%}`,
    ...rules,
    ...atEnd,
    '%%',
    FUNCTIONS,
    ...definitions,
    isWhole && 'int main(void) { while (yylex()) {} return 0; }',
  ];
  return withoutUnusedFunctions(
    parts
      .filter(Boolean)
      .map((line) => `${line}\n`)
      .join(''),
  );
}

/** Drops each one-line static function that nothing else names. */
function withoutUnusedFunctions(spec: string): string {
  const oneLiner = /^static [\w *]+?(\w+)\(.*(?:\}|\);)\n/gm;
  const uses = (name: string) =>
    spec.replace(oneLiner, (line, own) => (own === name ? '' : line)).match(`\\b${name}\\b`);
  const shorter = spec.replace(oneLiner, (line, name) => (name.startsWith('function') || uses(name) ? line : ''));
  return shorter === spec ? spec : withoutUnusedFunctions(shorter);
}
