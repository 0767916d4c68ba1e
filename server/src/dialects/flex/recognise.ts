// Flex and JFlex share the name `.flex`, and much of their notation. A spec in the making shows little, so any sign of
// flex or C will do, unless there are as many of JFlex or Java.

const LONGEST = 200_000;

const SIGNS = [
  /^%(?:option\b|top[ \t]*\{|pointer\b|array\b)/m,
  /^[ \t]*#[ \t]*(?:include[ \t]*[<"]|define[ \t]+\w|ifn?def[ \t]+\w)/m,
  /\b(?:yytext|yyleng)\b(?![ \t]*\()[ \t]*[,)[;]/,
  /\b(?:yywrap|yyterminate|yyless|yymore|unput)[ \t]*\(|\byy(?:in|out|lineno)\b/,
  /(?<![.\w])(?:BEGIN[ (][ \t]*\w+[ \t]*\)?|ECHO|REJECT);/,
  /(?<![.\w])(?:f?printf|puts|putchar|strdup|atoi)[ \t]*\(|\bcout[ \t]*<</,
  /\bint[ \t]+main[ \t]*\(/,
  /^[ \t]*<(?:\*|INITIAL)>/m,
];

/** Before the first `%%` JFlex has only Java. */
const SIGNS_IN_FIRST_PART = [/^%\{/m, /^%[sx][ \t]/im, /^[A-Za-z_][\w-]*[ \t]+[[("{\\]\S/m];

/** JFlex has declarations between the first two, and rules only after the second. */
const DECLARATION = /^[ \t]*(?:%[a-z]|\w+[ \t]*=)/m;
const RULE = /^(?:<[^>\n]*>[ \t]*)?[^\s%/*=][^\s=]*[ \t]+(?:(?:\{[ \t]*)?(?:return\b|;)|\{[^\n=]*;[ \t]*\})/m;

const CONTRARY_SIGNS = [
  /^[ \t]*(?:package|import(?:[ \t]+static)?)[ \t]+\w+(?:\.[\w*]+)*[ \t]*;/m,
  /^%(?:class|type|implements|extends|function|state|xstate|include)[ \t]+[\w.]/m,
  /^%(?:unicode|cup|public|final|standalone|int|integer|byaccj|line|column|char|debug|ignorecase|caseless)[ \t]*\r?$/m,
  /^%(?:init|eof|eofval)\{/m,
  /\byy(?:text|length)\(\)/,
  /\byy(?:begin|pushback)\(/,
  /\bYYINITIAL\b/,
  /\bSystem\.(?:out|err)\./,
];

const countIn = (text: string, signs: readonly RegExp[]): number => signs.filter((sign) => sign.test(text)).length;

export function isFlexText(whole: string): boolean {
  const text = whole.slice(0, LONGEST).replace(/^(?:\ufeff|\xef\xbb\xbf)/, '');
  const [first, second = '', third = ''] = text.split(/^%%.*/m, 3);
  const uncommented = first.replace(/\/\*[^]*?(?:\*\/|$)/g, '');
  const [rulesComeSecond, rulesComeThird] = [RULE.test(second), RULE.test(third)];
  const hasFlexShape = rulesComeSecond && !rulesComeThird && !DECLARATION.test(second) && !second.includes('%{');
  const hasContraryShape = rulesComeThird && !rulesComeSecond;
  const signs = countIn(text, SIGNS) + countIn(uncommented, SIGNS_IN_FIRST_PART) + Number(hasFlexShape);
  return signs > countIn(text, CONTRARY_SIGNS) + Number(hasContraryShape);
}
