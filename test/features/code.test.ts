import assert from 'node:assert/strict';
import { readGrammar } from '../../server/src/dialects/flex/bison';
import { readCup } from '../../server/src/dialects/jflex/cup';
import { JFLEX } from '../../server/src/dialects/jflex/jflex';
import { withCodeNames } from '../../server/src/features/code/completion';
import { codeHoverAt } from '../../server/src/features/code/hover';
import { namesOf } from '../../server/src/features/code/names';
import { definitionsOf, referencesOf } from '../../server/src/features/code/navigation';
import { signaturesAt } from '../../server/src/features/code/signature';
import { codeSymbolAt } from '../../server/src/features/code/symbol';
import { MARKDOWN, PLAINTEXT } from '../../server/src/features/markup';
import { Source } from '../../server/src/text/source';
import { finish } from '../../server/src/text/task';
import { analyzeAt, dedent } from '../support/analyze';

function open(text, { headers = {}, ...settings } = {}) {
  const files = new Map(Object.entries(headers).map(([path, code]) => [path, { path, text: code }]));
  const bench = analyzeAt(text, { ...settings, readHeader: (written) => files.get(written) });
  const names = finish(namesOf(bench.spec, bench.settings));
  const { grammar } = bench.settings;
  return { ...bench, names, grammar, symbol: codeSymbolAt(names, bench.offset, grammar) };
}

const placeOf = ({ path, range }) => `${path}:${range.start.line + 1}`;

/** `»` stands before each reference in the spec, and `‸` before the one that is asked about. */
function expectReferences(marked, settings = {}, elsewhere = []) {
  const { names, symbol, grammar, source } = open(marked.replaceAll('»', ''), settings);
  const found = finish(referencesOf(names, symbol, grammar));
  const shown = found
    .filter(({ span }) => span)
    .reduceRight((text, { span }) => `${text.slice(0, span.start)}»${text.slice(span.start)}`, source.bytes);
  assert.equal(shown, dedent(marked).replace('‸', '»'));
  assert.deepEqual(found.filter(({ path }) => path).map(placeOf), elsewhere);
}

function definitions(text, settings?) {
  const { names, symbol, grammar, source } = open(text, settings);
  return definitionsOf(names, symbol, grammar).map((spot) =>
    spot.path ? placeOf(spot) : source.lineOf(spot.span.start) + 1,
  );
}

function hover(text, settings?, markup = PLAINTEXT) {
  const { names, offset, grammar, analysis } = open(text, settings);
  return finish(codeHoverAt(names, offset, grammar, analysis, markup))?.text;
}

function completions(text, settings?) {
  const { names, spec, offset, grammar } = open(text, settings);
  const offered = spec.dialect.completionsAt(spec, offset, grammar);
  const found = offered?.takesNames ? withCodeNames(names, offered) : offered;
  return (found?.items ?? []).map(({ label }) => label).filter((label) => !names.supplied.has(label));
}

/** With the active parameter marked. */
function signatures(text, settings?) {
  const { names, offset } = open(text, settings);
  return signaturesAt(names, offset).map(({ label, parameters, active }) => {
    const { start, end } = parameters[active] ?? {};
    return start ? `${label.slice(0, start)}‹${label.slice(start, end)}›${label.slice(end)}` : label;
  });
}

const JAVA = { dialect: JFLEX };

describe('names in code', () => {
  it('tells a global from locals, parameters, fields, labels, comments and strings', () =>
    expectReferences(`
      %{
      int other, »n;
      struct s { int n; } v, *p;
      void f(int n);
      #define TWICE(n) (n + n)
      #define MORE »n++
      %}
      %%
      a  { ‸n++; v.n = p->n + unknown.n; puts("n"); /* n */ }
      b  { »n = 1; { int n = 2; n++; } »n--; }
      c  { for (int n = 0; n < 3; n++) g(n); if (other && »n) g(other ? 1 : other * »n); }
      d  { goto n; n: auto h = [](int n) { return n; }; h(»n); }
      n  switch (»n) { case 1: int n; n = 1; }
      %%
      void f(int n) { n++; ::»n++; }
      int old(n) int n; { return n; }
      int g(int k) { return »n; }
    `));

  it('keeps a local to its block, and shares those before the first rule', () => {
    expectReferences('%%\na  { int »i = 0; ‸i++; }\nb  { int i; i++; }\n');
    expectReferences('%{\nint depth;\n%}\n%%\n  int »depth = 0;\na  ‸depth++;\n%%\nint f() { return depth; }\n');
  });

  it('tells one variable from thousands of locals of its name, in blocks, functions and actions', () => {
    const many = (piece) => `${piece}\n`.repeat(2_000);
    const blocks = many('{ »n++; int n; { int n; n++; } n++; } »n++;');
    expectReferences(`%{\nint ‸n;\n${many('void f(int n) { n++; } int g() { return »n; }')}%}\n%%\na {\n${blocks}}\n`);
    expectReferences(`%%\n  int ‸n;\n${many('  { int n; n++; }')}a {\n${blocks}}\nb { int n; n++; }\nc »n++;\n`);
    const methods = many('int f(int n) { return n + this.»n; }');
    expectReferences(`%%\n%int\n%{\nint ‸n;\n${methods}%}\n%%\na {\n${blocks}}\n`, JAVA);
  });

  it('reads every arm of an #if, and is not thrown by braces that only one arm closes', () => {
    const code =
      '%%\na  ‸g();\n%%\nvoid f() {\n#ifdef A\nif (a) {\n#else\nif (b) {\n#endif\n}\n}\n#ifdef B\nvoid g() {}\n#else\nvoid g() {}\n#endif\n';
    assert.deepEqual(definitions(code), [13, 15]);
  });

  it('goes to a definition rather than a prototype, and into headers', () => {
    assert.deepEqual(definitions('%{\nint f(void);\n%}\n%%\na  ‸f();\n%%\nint f(void) { return 1; }\n'), [7]);
    const headers = {
      'a.h': '#include <b.h>\n',
      'b.h': 'enum colour {\nRED,\nGREEN };\ntypedef struct { int x; } point;\nextern void (*hook)(int);\n',
    };
    for (const [code, line] of [
      ['f(‸GREEN);', 3],
      ['‸point p;', 4],
      ['{ point p; p.‸x = 1; }', 4],
      ['‸hook(1);', 5],
    ])
      assert.deepEqual(definitions(`%{\n#include "a.h"\n%}\n%%\na  ${code}\n`, { headers }), [`b.h:${line}`], code);
  });

  it('keeps tags apart from variables', () =>
    expectReferences('%{\nstruct »at { int x; };\nstruct ‸at at;\n%}\n%%\na  at.x++;\n'));

  describe('follows types to a member', () => {
    const headers = {
      'e.h': `struct Base { int line; };
        class API Entry final : public Base { public: Entry() : n(1), m{2} {} void parent(Entry *); Entry *parent() const SAFE { return up; }
          static Entry *root(); enum class Kind { line }; };
        using Entries = std::vector<Entry>; namespace io { int line; }`,
    };
    const head = `%option reentrant extra-type="struct state *"\n%{\n#include "e.h"
      struct state { std::shared_ptr<Entry> current; std::stack<Entry *> open; Entry all[3]; union { int line; }; };
      #define ROOT Entry::root()\n%}\n%%\na  `;
    for (const [code, place] of [
      ['yyextra->‸line++;', 4],
      ['yyget_extra(yyscanner)->‸line++;', 4],
      ['yyextra->current->‸line++;', 'e.h:1'],
      ['yyextra->open.top()->parent()->‸line++;', 'e.h:1'],
      ['yyextra->all[f(1)].‸line++;', 'e.h:1'],
      ['ROOT->‸line++;', 'e.h:1'],
      ['{ auto &e = yyextra->current; e->‸line++; }', 'e.h:1'],
      ['{ Entries all; for (auto &e : all) e.‸line++; }', 'e.h:1'],
      ['((struct state *)p)->‸line++;', 4],
      ['static_cast<Entry *>(p)->‸line++;', 'e.h:1'],
      ['f(Entry::Kind::‸line);', 'e.h:3'],
      ['f(io::‸line);', 'e.h:4'],
      ['f(std::‸line);', undefined],
      ['yyextra->current.‸line++;', undefined],
    ])
      it(code, () => assert.deepEqual(definitions(`${head}${code}\n`, { headers }), place ? [place] : []));

    it('YY_EXTRA_TYPE', () =>
      assert.deepEqual(
        definitions('%{\ntypedef struct s { int n; } T;\n#define YY_EXTRA_TYPE T *\n%}\n%%\na  yyextra->‸n++;\n'),
        [2],
      ));
    it("the grammar's %union", () => {
      const grammar = readGrammar(Source.fromText('%union {\n  int n;\n}\n%%\n'), 'p.y', 'p.y');
      expectReferences('%%\na  yylval.‸n = n;\nb  yylval->»n = other.n;\n', { grammar }, ['p.y:2']);
    });
    it('in a method', () =>
      expectReferences(
        '%{\nint n;\nclass A { int »n; void f(); };\n%}\n%%\na  n++;\n%%\nvoid A::f() { ‸n++; this->»n++; }\n',
      ));
  });

  it('reads Java', () => {
    expectReferences(
      `
      import java.util.*;
      class Pair { int depth; }
      %%
      %{
        enum Mode { A, B }
        private final Map<String, int[]> seen = new HashMap<>(), more;
        @Deprecated int[] »depth = { 1 };
        void set(int depth) throws E, F { this.»depth = depth; }
        Pair pair() { try { »depth[0]++; } catch (E | F depth) { log(depth); } }
      %}
      %eof{
        »depth = null;
      %eof}
      %%
      a  { ‸depth[0] = pair().depth; seen.forEach(depth -> f(depth)); for (int depth : all) f(depth); }
      `,
      JAVA,
    );
    assert.deepEqual(definitions('%%\n%{\nenum Mode {\nA }\nMode m;\n%}\n%%\na { m = Mode.‸A; }\n', JAVA), [4]);
  });

  it('answers at every point of typing', () => {
    const code =
      'template <class T> struct A : B<T> { A() : n{1} {} enum E { X = 1 }; int operator()(int a); using U = V; int n, (*p)(); };\n' +
      '#define M(x, ...) for (auto &e : x) e->n\nint f(a) int a; { if (A *q = g([](int z) { return z; })) ((A *)q)->n++; }';
    for (let end = 1; end <= code.length; end++) {
      const { names, offset, analysis } = open(`%%\n%%\n${code.slice(0, end)}‸`);
      assert.doesNotThrow(
        () => {
          finish(codeHoverAt(names, offset, undefined, analysis, PLAINTEXT));
          signaturesAt(names, offset);
          withCodeNames(names, { span: { start: offset, end: offset }, items: [] });
        },
        code.slice(0, end),
      );
    }
  });

  it('ends on names that stand for each other, and on deep nesting', () => {
    assert.deepEqual(
      definitions('%{\n#define A B->x\n#define B A->x\ntypedef T U; typedef U T;\n%}\n%%\na  A->‸x;\n'),
      [],
    );
    assert.deepEqual(
      definitions(`%{\nint n;\n${'struct a {'.repeat(5_000)}${'};'.repeat(5_000)}\n%}\n%%\na  ‸n++;\n`),
      [2],
    );
  });
});

describe('a hover in code', () => {
  it('shows the declaration and its comment', () => {
    const head =
      '%{\nint a; // of a\nstatic int b, *c = 0; /* of c */\n/** Adds.\n * Twice. */\nint add(int x,\n  int y);\n%}\n%%\nx  ';
    assert.equal(hover(`${head}‸c++;\n`), 'static int *c = 0\nof c\nOn line 3');
    assert.equal(hover(`${head}‸b++;\n`), 'static int b\nOn line 3');
    assert.equal(
      hover(`${head}‸add();\n%%\nint add(int x, int y) {}\n`),
      'int add(int x, int y)\nAdds. Twice.\nOn line 12',
    );
    assert.equal(hover(`${head}‸puts("");\n`), undefined);
  });

  it('keeps code and comments as text', () => {
    const text = hover('%{\n/* [x](command:evil) */\n#define M "```" \\\n```\n%}\n%%\na  ‸M;\n', {}, MARKDOWN);
    assert.match(text, /^````cpp\n#define M "```"\n {2}```\n````\n\\\[x\\\]\\\(command\\:evil/);
  });
});

describe('a token', () => {
  const bison =
    '%define api.token.prefix {T_}\n%token <n> ID NUM 300 "number"\n%%\ne: NUM\n | e "number" %prec NUM\n | ID;\n';
  const grammar = readGrammar(Source.fromText(bison), 'p.y', 'p.y');
  const spec = `
    %{
    #define TOKEN(name) return T_##name
    int number(void) { return »T_NUM; }
    %}
    %%
    0       return T_ID;
    [0-9]+  return ‸T_NUM;
    »x       |
    y       »TOKEN(NUM);
    z       »return number();
    w       return parser::»make_NUM();
    v       return s.T_NUM;
  `;

  it('has the rules that return it and the uses in the grammar as references', () =>
    expectReferences(spec, { grammar }, ['p.y:2', 'p.y:4', 'p.y:5']));

  it('shows its declaration and texts that give it', () => {
    const [declaration, examples, rules, place] = hover(spec.replaceAll('»', ''), { grammar }).split('\n');
    assert.equal(declaration, '%token <n> NUM 300 "number"');
    assert.match(examples, /^examples: "[1-9]", "x", "y"/);
    assert.match(rules, /^returned by: \[0-9\]\+ \(line 7\), x \(line 8\), y \(line 9\) and 2 more/);
    assert.equal(place, 'p.y, line 2; 2 uses in its rules');
  });

  it('needs no grammar, and has no example that another rule takes', () =>
    assert.match(
      hover('%%\na  return A;\n[ab]  return ‸B;\nc  if (f()) return B;\n'),
      /^Token B\nexamples: "b"\n.*c \(line 4, at times\)$/,
    ));

  it('is found in CUP, apart from a state of the same name', () => {
    const cup = {
      ...JAVA,
      grammar: readCup(Source.fromText('terminal String ID, STR;\ne ::= STR\n| e STR;\n'), 'p.cup', 'p.cup'),
    };
    const text =
      '%%\n%cup\n%state STR\n%{\nSymbol of(int t) { return new Symbol(t); }\n%}\n%%\na { yybegin(STR); return of(sym.‸STR); }\n';
    expectReferences(text, cup, ['p.cup:1', 'p.cup:2', 'p.cup:3']);
    assert.match(hover(text, cup), /^terminal String STR;\nexamples: "a"/);
  });
});

describe('completion in code', () => {
  const head = '%{\nint count;\n#define COLS 80\nstruct s { int column, row; } at;\nvoid f(int cost) {}\n%}\n%%\n';

  it('offers what is in force', () => {
    assert.deepEqual(completions(`${head}a  { { int cold; } int copy; co‸ }\n`), ['copy', 'count', 'COLS']);
    assert.deepEqual(completions(`${head}a  f(at.‸\n`), ['column', 'row']);
    assert.deepEqual(completions('%%\n%{\nint count;\n%}\n%%\na { this.co‸ }\n', JAVA), ['count']);
  });

  it('is quiet where the typist names something new, and in what is no code', () => {
    for (const rule of ['a  { int co‸ }', 'a  f("co‸");', 'a  /* co‸ */', 'a  other.co‸', 'a  f(8‸'])
      assert.deepEqual(completions(`${head}${rule}\n`), [], rule);
    assert.ok(!completions(`${head}co‸\n`).includes('count'));
  });
});

describe('signature help', () => {
  const head =
    '%{\nint f(int a);\nint f(int a, std::map<int, int> b /* map */);\n#define LOG(level, ...) g()\n%}\n%%\na  ';

  it('follows the arguments, also of an unfinished call', () => {
    assert.deepEqual(signatures(`${head}f(g(1, 2), ‸\n`), ['int f(int a, ‹std::map<int, int> b›)', 'int f(int a)']);
    assert.deepEqual(signatures(`${head}{ LOG(1, ",", (2 + ‸)); }\n`), ['LOG(level, ‹...›)']);
    assert.deepEqual(signatures(`${head}{ f(1); ‸ }\n`), []);
  });

  it("knows the generator's functions", () => {
    assert.deepEqual(signatures('%%\na  yyless(‸\n'), ['yyless(‹n›)']);
    assert.deepEqual(signatures('%option reentrant\n%%\na  yy_push_state(A,‸);\n'), [
      'yy_push_state(condition, ‹yyscanner›)',
    ]);
    assert.deepEqual(signatures('%%\n%%\na { yypushback(‸); }\n', JAVA), ['yypushback(‹count›)']);
  });
});
