// Generated specs and inputs, so that the benchmark needs nobody else's files.

export function seededRandom(seed) {
  return (below) => Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * below);
}

function words(count, seed) {
  const random = seededRandom(seed);
  const found = new Set();
  while (found.size < count)
    found.add(Array.from({ length: 3 + random(6) }, () => 'abcdefghijklmnopqrstuvwxyz'[random(26)]).join(''));
  return [...found];
}

const COMMON = String.raw`[A-Za-z_][A-Za-z0-9_]*  return 300;
[0-9]+("."[0-9]+)?  return 301;
\"([^"\\\n]|\\.)*\"  return 302;
"=="|"<="|">="|"&&"  return 303;
[-+*/=<>(){};,]  return 304;
"//".*  ;
[ \t\n]+  ;
`;

export function keywordSpec(count) {
  return `%option noyywrap\n%%\n${words(count, 1)
    .map((word, i) => `"${word}"  return ${400 + i};\n`)
    .join('')}${COMMON}.  return 305;\n`;
}

/** A C-like language whose block comments go through a start condition. */
export function languageSpec() {
  return keywordSpec(40).replace(
    '%%\n',
    '%x COMMENT\n%%\n"/*"  BEGIN(COMMENT);\n<COMMENT>"*/"  BEGIN(INITIAL);\n<COMMENT>[^*]+|"*"  ;\n',
  );
}

export function languageInput(size) {
  const random = seededRandom(2);
  const [keywords, names] = [words(40, 1), words(500, 3)];
  const name = () => names[random(names.length)];
  const statement = () =>
    `  ${keywords[random(40)]} (${name()} <= ${random(1000)}) { ${name()}_${name()} = ${name()}("${name()} ${name()}", ${name()}); }\n`;
  let text = '';
  while (text.length < size)
    text += random(10) ? statement() : random(2) ? `// ${name()} ${name()}\n` : `/* ${name()} ${name()} ${name()} */\n`;
  return text;
}

/** Many conditions with long actions, and rules whose overlap makes many DFA states. */
export function conditionSpec(conditions, rulesEach) {
  const names = words(conditions * rulesEach, 4);
  const lines = [
    '%option noyywrap',
    `%x ${Array.from({ length: conditions }, (_, c) => `S${c}`).join(' ')}`,
    'B [ \\t]',
    'ID [a-z_][a-z0-9_]*',
    '%%',
  ];
  names.forEach((word, i) => {
    const pattern = [`{B}*"${word}"{B}+{ID}`, `"@${word}"({B}*"("[^)\\n]*")")?`, `({ID}"::")*"${word}"`][i % 3];
    lines.push(
      `<S${i % conditions}>${pattern} {`,
      ...Array.from({ length: 6 }, (_, k) => `    if (count > ${k}) note("${word}", yytext);`),
      `    BEGIN(S${(i + 1) % conditions});`,
      '  }',
    );
  });
  return `${lines.join('\n')}\n<*>.|\\n  ;\n`;
}

/** A C header of macros, constants and small functions. */
export function header(bytes) {
  let text = '';
  for (let i = 0; text.length < bytes; i++)
    text += `#define LIMIT_${i}(x) ((x) + ${i})\nenum { KIND_${i} = ${i} };\nstatic int get_${i}(int x) { return LIMIT_${i}(x); }\n`;
  return text;
}

export const GENERATED = {
  keywords: keywordSpec(2000),
  conditions: conditionSpec(100, 9),
  overlaps: conditionSpec(6, 60),
};

/** For JFlex: keywords in any case, among identifiers and addresses in any script. */
export function unicodeSpec(count) {
  const keywords = words(count, 5).map((word, i) => `"${word}" { return ${400 + i}; }\n`);
  return String.raw`%%
%unicode
%caseless
%int
Word = [\p{L}_] [\p{L}\p{M}\p{Nd}_]*
%%
${keywords.join('')}{Word} { return 300; }
{Word} ("." {Word})* "@" {Word} ("." {Word})+ { return 301; }
\p{Nd}+ / \s* \p{Sc} { return 302; }
"/*" ~"*/" { }
\s+ { }
[^] { return 303; }
`;
}
