import { notationFor } from './notation.mjs';

const { r, include, named, match } = notationFor('jflex');
const NAME = r`[\p{L}_$][\w$]*`;
/** What follows a `{` that opens neither an action nor a group. */
const USE = r`[ \t]*${NAME}[ \t]*\}`;
const COUNT = r`[ \t]*\d+[ \t]*(?:,[ \t]*\d+[ \t]*)?\}`;
const JAVA = 'meta.embedded.block.java';
const directive = named('keyword.control.directive');

/** `while` ends the block at its closing line, whatever state the Java grammar is in by then. */
const linesUntil = (closer, begin = '^') => ({
  begin,
  while: r`^(?!${closer})`,
  contentName: JAVA,
  patterns: include('source.java'),
});

const repository = {
  comment: { patterns: [match('comment.line.double-slash', '//.*'), ...include('blockComment')] },
  blockComment: { ...named('comment.block'), begin: r`/\*`, end: r`\*/`, patterns: include('blockComment') },

  declarations: {
    patterns: [
      {
        begin: r`^[ \t]*(%(init|initthrow|eof|eofthrow|eofval|yylexthrow|)\{).*\n?`,
        end: r`^(%\2\})|^(?=%%)`,
        captures: { 1: directive },
        patterns: [linesUntil(r`%\w*\}|%%`, r`^(?!%\w*\})`)],
      },
      ...include('include'),
      {
        begin: r`^[ \t]*%(?:[sx]|x?states?)\b`,
        end: '$',
        beginCaptures: { 0: directive },
        patterns: [match('entity.name.type.condition', NAME)],
      },
      {
        begin: r`^[ \t]*(?=%\w)`,
        end: '$',
        patterns: [
          ...include('comment'),
          match('keyword.control.directive', r`%[\w-]+`),
          match('support.constant.option', r`[\w$.-]+`),
        ],
      },
      {
        match: r`^[ \t]*(${NAME})[ \t]*(=)`,
        captures: { 1: named('variable.other.definition'), 2: named('keyword.operator.assignment') },
      },
    ],
  },
  include: { match: r`^[ \t]*(%include)\b(.*)`, captures: { 1: directive, 2: named('string.unquoted.path') } },

  rules: {
    patterns: [
      ...include('include'),
      {
        begin: r`^[ \t]*(?=<[ \t]*${NAME})`,
        end: r`(?!\G)(?:(\{)(?!${USE})|(?=\S))`,
        endCaptures: { 1: named('punctuation.section.scope.begin') },
        patterns: include('prefix'),
      },
      match('punctuation.section.scope.end', r`^[ \t]*\}`),
      match('keyword.control.fallthrough', r`\|(?=\s*$)`),
      {
        begin: r`(?<!\S)\{(?!${USE}|${COUNT})`,
        end: r`\}`,
        captures: { 0: named('punctuation.section.action') },
        contentName: JAVA,
        patterns: include('code'),
      },
    ],
  },
  prefix: {
    ...named('meta.conditions'),
    begin: r`\G<`,
    end: r`>|(?=[^\w\s,$])|$`,
    captures: { 0: named('punctuation.definition.conditions') },
    patterns: [match('entity.name.type.condition', NAME)],
  },

  pattern: {
    patterns: [
      ...include('comment'),
      match('keyword.control.eof', '<<EOF>>'),
      ...include('string', 'predefined', 'class', 'escape', 'use'),
      match('keyword.operator.quantifier.regexp', r`[*+?!~]|\{${COUNT}`),
      match('keyword.operator.group', '[()]'),
      match('keyword.control.anchor', '[/^$]'),
      match('keyword.operator.or.regexp', '[|.]'),
      match('string.unquoted.literal', r`\w+|\S`),
    ],
  },
  string: { ...named('string.quoted.double'), begin: '"', end: '"|$', patterns: include('escape') },
  class: {
    ...named('string.other.class'),
    begin: r`\[(\^)?`,
    end: r`\]|$`,
    beginCaptures: { 1: named('keyword.operator.negation') },
    patterns: [
      ...include('string', 'predefined', 'class', 'escape', 'use'),
      match('keyword.operator.set', r`--|&&|~~|\|\|`),
    ],
  },
  predefined: match(
    'support.class.predefined',
    r`\[:(?:jletter|jletterdigit|letter|digit|uppercase|lowercase):\]|\\[pP]\{[^}]*\}|\\[dDsSwWR]`,
  ),
  escape: match('constant.character.escape', r`\\(?:[0-3]?[0-7]{1,2}|x\h{2}|u\h{4}|U\h{6}|u\{[\h \t]*\}|.)`),
  use: match('variable.other.definition', r`\{${USE}`),

  // An action ends where JFlex says, so its braces are counted here. The Java grammar's own multi-line rules would run
  // past that end, so it is given one brace-free piece of a line at a time.
  code: {
    patterns: [
      { begin: r`\{`, end: r`\}`, patterns: include('code') },
      { ...named('comment.block'), begin: r`/\*`, end: r`\*/` },
      match('comment.line.double-slash', '//.*'),
      {
        match: r`(?:"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|[^{}"'/\n]|/(?![*/]))+`,
        captures: { 0: { patterns: include('source.java') } },
      },
    ],
  },
};

const section = (patterns) => ({
  begin: r`^%%.*`,
  end: '(?!)',
  beginCaptures: { 0: named('keyword.control.section') },
  patterns,
});

export const grammar = {
  name: 'JFlex',
  scopeName: 'source.jflex',
  patterns: [
    section([section(include('rules', 'pattern')), ...include('declarations', 'pattern')]),
    { ...named('comment.block'), begin: r`/\*`, end: r`\*/|^(?=%%)` },
    ...include('comment'),
    // A file that is made to be included has no Java before its macros or rules.
    {
      begin: r`^(?=[ \t]*(?:${NAME}[ \t]*=|%[\w{]|["\[<{(\\]))`,
      end: r`^(?=%%)`,
      patterns: include('declarations', 'rules', 'pattern'),
    },
    linesUntil('%%', r`^(?=[ \t]*[^\s/])`),
  ],
  repository,
};
