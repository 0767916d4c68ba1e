// Random C statements. Every loop is bounded, and the input is moved only at the end of an action, so that `yyless` and
// REJECT never meet a buffer that flex has shifted.
import { libraryStatement, pointerStatement, recordStatement, typedStatement } from './data-statements';
import {
  byte,
  character,
  condition,
  effect,
  number,
  type Place,
  small,
  test,
  token,
  TOKENS,
  variable,
} from './expressions';

const guard = (place: Place) =>
  place.dice.oneIn(4) ? `(${effect(place)}) ${place.dice.pick('== 0', '> 1', '& 1')}` : test(place);

/** Declarations, then statements, a line each. `ending` gives the last lines, which see the declarations. */
export function statements(outer: Place, depth: number, ending?: (place: Place) => string): string {
  const { dice } = outer;
  const lines = [];
  let place = outer;
  if (dice.oneIn(3)) {
    const name = dice.pick(dice.fresh('local'), dice.fresh('local'), 'count');
    const isStatic = dice.oneIn(3);
    // A name is in scope in its own initializer.
    const initial = isStatic || name === 'count' ? small(place) : `(${number(place)}) % 50`;
    const second = !isStatic && dice.oneIn(3) ? dice.fresh('local') : undefined;
    lines.push(`${isStatic ? 'static ' : ''}int ${name} = ${initial}${second ? `, ${second} = ${name} + 1` : ''};`);
    place = { ...place, variables: [...place.variables, name, second ?? name] };
  }
  for (let left = dice.below(3) + Number(!ending); left > 0; left--) lines.push(statement(place, depth));
  return [...lines, ending?.(place) ?? ''].filter(Boolean).join('\n');
}

export const block = (place: Place, depth: number) => `{\n${statements(place, depth)}\n}`;

function statement(place: Place, depth: number): string {
  const { dice, returns, jumps, hasText, inMacro } = place;
  const deep = depth > 0;
  const body = () => (dice.oneIn(3) ? `${effect(place)};` : block(place, depth - 1));
  return dice.derive(
    [dice.steers ? 8 : 4, () => `${effect(place)};`],
    [!dice.steers && 2, () => `${variable(place)} = ${small(place)};`],
    [dice.steers && 4, () => switching(place)],
    [1, () => `kind = ${dice.pick(...Object.keys(TOKENS))};`],
    [hasText && 2, () => dice.pick('strcpy(saved, yytext);', 'strcpy(saved, yytext);', "saved[0] = '\\0';")],
    [deep && 5, () => `if (${guard(place)}) ${body()}${dice.oneIn(2) ? ` else ${body()}` : ''}`],
    [deep && 2, () => loop(place, depth - 1)],
    [deep && 2, () => switchStatement(place, depth - 1)],
    [1, () => `WHEN(${test(place, 1)}, ${effect(place, 0)}; ${effect(place, 0)});`],
    [
      returns !== undefined && 2,
      () => `if (${guard(place)}) return ${returns === 'token' ? token(place) : `(${number(place)}) % 50`};`,
    ],
    [returns === 'token' && dice.steers && dice.oneIn(4) && 1, () => `if (${test(place)}) yyterminate();`],
    [jumps.length > 0 && 2, () => `if (${guard(place)}) ${dice.pick(...jumps)};`],
    [deep && !inMacro && 1, () => directives(place, () => statement(place, 0))],
    [dice.has('build switches') && 2, () => dice.pick('BUILT_STEP;', 'built_step();')],
    [dice.has('build switches') && deep && !inMacro && 3, () => directives(place, () => statement(place, depth - 1))],
    [dice.has('integer types') && 6, () => typedStatement(place)],
    [dice.has('pointers') && 6, () => pointerStatement(place)],
    [dice.has('records') && 4, () => recordStatement(place)],
    [dice.has('library') && 5, () => libraryStatement(place)],
    [dice.has('addresses passed on') && 4, () => passingStatement(place)],
    [dice.has('externs') && 2, () => 'hidden_touch();'],
    [dice.has('goto') && deep && !inMacro && 5, () => jumping(place, depth - 1)],
    [dice.has('text writes') && hasText && 5, () => textWrite(place)],
    [
      dice.has('long loops') && 2,
      () => `for (int n = 0; n < ${dice.pick(300, 30000)}; n++) ${variable(place)} = n % 7;`,
    ],
    [
      dice.has('extensions') && 2,
      () =>
        dice.pick(
          'callback = lower;',
          'callback = &lift;',
          `recurse(${small(place)});`,
          'yy_set_bol(1);',
          'yy_set_bol(0);',
        ),
    ],
  );
}

function switching(place: Place): string {
  const { dice } = place;
  const to = condition(place);
  return dice.derive(
    [
      5,
      () =>
        dice.pick(`BEGIN(${to});`, `BEGIN ${to};`, `GO(${to});`, `BEGIN /* to */ (${to});`, 'BEGIN 0;', 'BEGIN HOME;'),
    ],
    [1, () => `BEGIN(${test(place, 1)} ? ${to} : ${condition(place)});`],
    [2, () => dice.pick('outer = YY_START;', 'BEGIN(outer);')],
    [2, () => dice.pick(`{ yy_push_state(${to}); depth++; }`, `enter(${to});`)],
    [
      2,
      () => dice.pick('if (depth > 0) { depth--; yy_pop_state(); }', 'leave();', 'if (depth) outer = yy_top_state();'),
    ],
    [dice.oneIn(8) && 1, () => 'yy_pop_state();'],
  );
}

function loop(outer: Place, depth: number): string {
  const { dice, hasText } = outer;
  const i = dice.fresh('i');
  const body = () =>
    block({ ...outer, counters: [...outer.counters, i], jumps: [...outer.jumps, 'break', 'continue'] }, depth);
  const limit = dice.pick(small(outer), `(${number(outer, 0)} & 3)`);
  return dice.derive(
    [2, () => `for (int ${i} = 0; ${i} < ${limit}; ${i}++) ${body()}`],
    [hasText && 1, () => `for (int ${i} = 0; ${i} < 4 && yytext[${i}]; ++${i}) ${body()}`],
    [1, () => `{ int ${i} = ${limit}; while (${i}-- > 0) ${body()} }`],
    [1, () => `{ int ${i} = 0; do ${body()} while (++${i} < ${limit}); }`],
    [1, () => `for (int ${i} = 0;;) { if (${i}++ >= ${limit}) break; ${body()} }`],
  );
}

function switchStatement(outer: Place, depth: number): string {
  const { dice } = outer;
  const place = { ...outer, jumps: [...outer.jumps, 'break'] };
  const [subject, ...labels] = dice.pick(
    [number(place), '0', '1', dice.has('extensions') ? '2 ... 4' : 'LIMIT', '-1'],
    [`${dice.has('plain chars') ? '' : '(unsigned char) '}${byte(place)}`, "'a'", "'b'", "'\\n'", '0'],
    ['YY_START', 'INITIAL', 'S', 'X'],
    ['kind', 'WORD', 'OPEN', 'KW_IF'],
  );
  const heads = labels.filter(() => !dice.oneIn(4)).map((label) => `case ${label}:`);
  if (dice.oneIn(2)) heads.splice(dice.below(heads.length + 1), 0, 'default:');
  const arms = heads.map((head) => `${head} ;\n${statement(place, depth)}${dice.oneIn(3) ? '' : '\nbreak;'}`);
  return `switch (${subject}) {\n${arms.join('\n')}\n}`;
}

/** The scanner is compiled with BUILD_ON defined as 2, and without BUILD_OFF. */
export function buildTest({ dice }: Place): string {
  return dice.pick(
    'ifdef BUILD_ON',
    'ifndef BUILD_ON',
    'ifdef BUILD_OFF',
    'if BUILD_ON > 1',
    'if !defined(BUILD_OFF) && LIMIT',
    'if CHOSEN == 1',
    'if BUILD_OFF || BUILD_ON',
    'if -1 < 0u',
  );
}

function directives(place: Place, arm: () => string): string {
  const { dice } = place;
  const known = () =>
    dice.pick(
      '0',
      '1',
      'LIMIT > 2',
      'LIMIT == 2',
      'defined(GONE)',
      'defined LIMIT && !OFF',
      'MAX(LIMIT, 4) == 4',
      'SUM * 2 == 5',
      'GONE',
      'OFF ? 0 : 1',
    );
  const first = dice.has('build switches')
    ? buildTest(place)
    : dice.pick(`if ${known()}`, `if ${known()}`, 'ifdef OFF', 'ifndef GONE');
  const arms = [`#${first}`, dice.oneIn(3) && `#elif ${known()}`, dice.oneIn(2) && '#else'].filter(Boolean);
  return `{\n${arms.map((head) => `${head}\n${arm()}\n`).join('')}#endif\n}`;
}

function jumping(place: Place, depth: number): string {
  const { dice } = place;
  const [label, i] = [dice.fresh('label'), dice.fresh('i')];
  const plain = () => statement(place, 0);
  return dice.derive(
    [
      3,
      () =>
        `{\n${block({ ...place, jumps: [...place.jumps, `goto ${label}`, `goto ${label}`] }, depth)}\n${plain()}\n${label}: ;\n}`,
    ],
    [1, () => `{ int ${i} = 0;\n${label}: ;\n${plain()}\nif (${i}++ < 2 && ${test(place)}) goto ${label};\n}`],
    [
      1,
      () =>
        `{\nif (${test(place)}) goto ${label};\nif (${test(place)}) {\n${plain()}\n${label}: ;\n${plain()}\n} else {\n${plain()}\n}\n}`,
    ],
  );
}

function passingStatement(place: Place): string {
  const { dice } = place;
  const target = variable(place);
  return dice.pick(
    `sscanf("3", "%d", &${target});`,
    `memset(&${target}, 0, sizeof(int));`,
    `hidden_step(${dice.pick('table', 'table + 1')});`,
    `hidden_fill(${dice.pick('saved', '&saved[0]')});`,
    `{ int *alias = &${target}; hidden_step(alias); }`,
    `{ int *aliases[] = { &${target} }; hidden_step_first(aliases); }`,
    `pass_on(&${target});`,
    `*identity(&${target}) = ${small(place)};`,
    'hidden_call(lift);',
    'qsort(table, 4, sizeof(int), descending);',
  );
}

function textWrite(place: Place): string {
  const { dice } = place;
  return `if (yyleng > ${dice.below(2)} && *yytext) ${dice.pick(
    `yytext[0] = ${character(place)};`,
    `yytext[yyleng - 1] = ${character(place)};`,
    'yyleng--;',
    'yyleng = 1;',
    'yytext[--yyleng] = 0;',
    '*yytext = toupper((unsigned char) *yytext);',
    "{ char *last = yytext + yyleng - 1; *last = 'c'; }",
    'hidden_capitalize(yytext);',
    'overwrite(yytext);',
    'memset(yytext, 98, 1);',
  )}`;
}

function move(place: Place): string {
  const { dice } = place;
  const isStale = dice.has('stale text');
  return dice.derive(
    [
      3,
      () =>
        `if (yyleng > 1) ${dice.pick('yyless(1)', 'yyless(yyleng - 1)', 'keep(1)', `yyless(1 + (${variable(place)} & 1))`)};`,
    ],
    [1, () => 'if (YY_START != X) { BEGIN(X); yyless(0); }'],
    [3, () => 'yymore();'],
    [
      2,
      () =>
        `if (fuel > 0) { fuel--; ${dice.pick(`unput(${character(place)});`, `unput(${character(place)}); unput('A');`, 'give_back();', `unput(${byte(place)} | 1);`)} }`,
    ],
    [
      2,
      () =>
        dice.pick(
          'input();',
          `${dice.pick(...place.variables)} = input();`,
          "{ int c; while ((c = input()) != 0 && c != 'b') ; }",
          'skip_line();',
        ),
    ],
    [1, () => `{ int c = input(); if (c && c != ${character(place)}) unput(c); }`],
    [
      isStale && 4,
      () =>
        dice.pick(
          '{ int c = input(); if (c) yyless(yyleng); }',
          '{ yymore(); if (yyleng > 1) yyless(1); }',
          'if (fuel > 0) { fuel--; for (int i = yyleng; i > 0; i--) unput(yytext[i - 1] | 1); }',
        ),
    ],
  );
}

/** What ends an action: it may reject, then move the input, then return. */
export function ending(place: Place): string {
  const { dice } = place;
  if (!dice.steers) return `return 1000 + (${dice.oneIn(2) ? variable(place) : number(place, 1)}) % 500;`;
  const sometimes = (code: string) => (dice.oneIn(2) ? `if (${guard(place)}) { ${code} }` : code);
  const lines = [];
  let after = place;
  if (dice.oneIn(10)) lines.push(sometimes('REJECT;'));
  if (dice.oneIn(10)) lines.push(sometimes('ECHO;'));
  if (dice.oneIn(3)) {
    const code = move(place);
    lines.push(sometimes(code));
    if (/put|give_back|skip_line/.test(code) && !dice.has('stale text'))
      after = { ...place, hasText: false, functions: [] };
  }
  if (!dice.oneIn(5)) lines.push(dice.oneIn(6) ? `TOKEN(${token(after)});` : `return ${token(after)};`);
  return lines.join('\n');
}
