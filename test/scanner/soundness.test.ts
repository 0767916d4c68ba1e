import assert from 'node:assert/strict';
import { scanText } from '../support/analyze';

const MAIN = 'int main(void) { while (yylex()) {} }';

function scanWith(declarations: string, actions: string[], userCode = MAIN) {
  const rules = actions.map((action, i) => `${'abc'[i]} { ${action} }\n`).join('');
  return scanText(`%s S\n%{\n${declarations}\n%}\n%%\n${rules}%%\n${userCode}\n`, 'abc'.slice(0, actions.length));
}

/** Each action runs once, in order. `real` is what the last returns in C, built with ON defined. */
const CASES: Record<string, [declarations: string, actions: string[], real: number]> = {
  'a record that is overwritten as a whole': [
    'static struct { int x; } s;',
    ['memset(&s, 1, sizeof s);', 'return (s.x & 1) + 1;'],
    2,
  ],
  'a record that is overwritten through a pointer': [
    'static struct p { int x; } s; static void f(struct p *p) { memset(p, 1, sizeof *p); }',
    ['f(&s);', 'return (s.x & 1) + 1;'],
    2,
  ],
  'a record that may have been assigned': [
    'static struct { int x; } s, t = { 1 };',
    ['if (yes() > 0) s = t;', 'return s.x + 1;'],
    2,
  ],
  'a record of another file': ['extern struct { int x; } s;', ['s.x = 1; increase_x(); return s.x;'], 2],
  'a pointer of another file': ['extern int n, *to_n;', ['n = 1; *to_n = 2; return n;'], 2],
  'the members of a union': ['static union { int x, y; } u;', ['u.x = 1; u.y = 2; return u.x;'], 2],
  'a union without a name': ['static struct { union { int x, y; }; } u;', ['u.x = 1; u.y = 2; return u.x;'], 2],
  'an initializer without inner braces': ['static struct { int a[2], y; } t = { 2, 3, 4 };', ['return t.y;'], 4],
  'a declarator that uses the one before it': ['static int k = 5;', ['int k = 1, m = k; return m;'], 1],
  'a pointer in an array': ['static int t[2], *p[] = { t };', ['p[0][0] = 4;', 'return t[0] + 1;'], 5],
  'a pointer in a record': [
    'static int t[2]; static struct { int *p; } s = { t };',
    ['*s.p = 4;', 'return t[0] + 1;'],
    5,
  ],
  'a pointer that is static in an action': ['static int t[2];', ['static int *p = t; *p = 4;', 'return t[0] + 1;'], 5],
  'a pointer to a pointer': ['static int t[2], *p = t, **h = &p;', ['**h = 3;', 'return t[0] + 1;'], 4],
  'the address of a pointer, passed on': [
    'static int t[2];',
    ['int *p = t; increase_first(&p);', 'return t[0] + 1;'],
    2,
  ],
  'a pointer that is cast to another size': ['static int t[2];', ['return (char *) (t + 1) - (char *) t;'], 4],
  'an index before its array': ['static int t[2];', ['1[t] = 3;', 'return t[1] + 1;'], 4],
  'a count that printf stores': ['static int n;', ['printf("ab%n", &n); return n + 1;'], 3],
  'a call through a pointer': [
    'static int n; static int f(void) { return ++n; } static int (*p)(void) = f;',
    ['n = 0; p(); return n + 1;'],
    2,
  ],
  'a function that is passed on': ['static int n; static void f(void) { n++; }', ['n = 0; call(f); return n + 1;'], 2],
  'a table of functions that switch': [
    'static void f(void) { BEGIN(S); } static void (*t[])(void) = { f };',
    ['t[0]();', 'return YY_START + 1;'],
    2,
  ],
  'an unsigned arm that is not taken': ['', ['return (1 ? -1 : sizeof(int)) > 0 ? 1 : 2;'], 1],
  'a real arm that is not taken': ['', ['return (1 ? 1 : 2.0) / 2 > 0 ? 1 : 2;'], 1],
  'a first byte that is overwritten': ['', ['yytext[0] = 99; return yytext[0];'], 99],
  'a first byte that a function overwrites': [
    'static void f(char *p) { *p = 99; }',
    ['f(yytext); return yytext[0];'],
    99,
  ],
  'a first value that the build leaves out': [
    '#ifdef ON\nstatic int n;\n#else\nstatic int n = 1;\n#endif',
    ['return n + 1;'],
    1,
  ],
  'a type that the build chooses': [
    '#ifdef ON\nstatic unsigned char n;\n#else\nstatic int n;\n#endif',
    ['n = 300; return n;'],
    44,
  ],
  'a typedef that the build chooses': [
    '#ifdef ON\ntypedef unsigned char T;\n#else\ntypedef int T;\n#endif\nstatic T n;',
    ['n = 300; return n;'],
    44,
  ],
  'an enumerator that the build chooses': [
    '#ifdef ON\nenum { K = 1 };\n#else\nenum { K = 2 };\n#endif',
    ['return K + 1;'],
    2,
  ],
  'an enumerator that the build moves': ['enum { A = 1,\n#ifdef ON\nB,\n#endif\nC };', ['return C + 1;'], 4],
  'an element that the build adds': ['static int t[] = { 1,\n#ifdef ON\n2,\n#endif\n3 };', ['return t[1];'], 2],
  'an operand that the build adds': ['static int n;', ['n = 1\n#ifdef ON\n+ 1\n#endif\n; return n;'], 2],
  'an argument that the build chooses': [
    '#ifdef ON\n#define PICK(a, b) a\n#else\n#define PICK(a, b) b\n#endif',
    ['return PICK(1, 2);'],
    1,
  ],
  'a function that the build has for a macro': [
    'static int n;\n#ifdef ON\nstatic void f(void) { n++; }\n#else\n#define f()\n#endif',
    ['f();', 'return n + 1;'],
    2,
  ],
  'a macro that the build has for a function': [
    'static int n;\n#ifndef ON\nstatic void f(void) { n++; }\n#else\n#define f()\n#endif',
    ['f();', 'return n + 1;'],
    1,
  ],
  'a macro that a later action redefines': ['#define K 1', ['return K + 1;\n#undef K\n#define K 2\n'], 2],
};

describe('previews that are right or marked', () => {
  for (const [title, [declarations, actions, real]] of Object.entries(CASES)) {
    it(`allows for ${title}`, () => {
      const { tokens, firstGuess } = scanWith(declarations, actions);
      const { name, uncertain } = tokens[actions.length - 1];
      const isMarked = uncertain !== undefined || firstGuess < actions.length;
      assert.ok(isMarked || name === String(real), `${name} is unmarked, and C gives ${real}`);
    });
  }

  it('lists a token that is returned after yymore', () => {
    const { tokens } = scanWith('', ['yymore(); return 1;', 'return 2;']);
    assert.deepEqual(
      tokens.map(({ name, text }) => `${name}:${text}`),
      ['1:a', '2:ab'],
    );
  });

  it('cannot count the tokens after a yymore that may be returned', () => {
    assert.equal(scanWith('', ['yymore(); if (yes()) return 1;', 'return 2;']).firstGuess, 0);
  });

  it('vouches for no token if the scanner stops before its first match', () => {
    assert.equal(scanWith('#define YY_USER_INIT yy_pop_state()', ['return 1;']).firstGuess, 0);
  });

  const assumed = (scan) => scan.assumptions.map(({ message }) => message).join('\n');

  it('states that a token chosen at run time does not end the scan', () => {
    assert.match(assumed(scanWith('', ['return lookup();'])), /is not 0/);
    assert.equal(assumed(scanWith('', ['if (yes()) return 1; return 2;'])), '');
  });

  it('states that only the actions call a function which other files can name', () => {
    assert.match(assumed(scanWith('', ['f();'], 'void f(void) { BEGIN(S); }')), /No other file calls f/);
    assert.equal(assumed(scanWith('static void f(void);', ['f();'], 'void f(void) { BEGIN(S); }')), '');
  });
});
