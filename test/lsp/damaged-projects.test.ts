// Specs that stand on other files, any of which may be damaged or gone.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { askEverything, startViewServer, visit } from '../support/answers';
import { codeEdit, edit } from '../support/edits';
import { jflexEdit } from '../support/jflex-specs';
import { folderWith, runs } from '../support/tools';

const FLEX = {
  'lexer.l': String.raw`%option reentrant stack extra-type="struct state *"
%{
#include "state.h"
#include "parser.tab.h"
static int word(struct state *s, const char *text) { s->last.line++; return find(text, s->depth); }
%}
%x STR
%%
[a-z]+  { State *s = yyextra; yylval.text = s->last.file; return word(s, yytext); }
[0-9]+    { yylval.value = LIMIT(atoi(yytext), DEEPEST); GIVE(NUMBER); }
\"      { ENTER(STR); yyextra->next->depth = find("é", TWO); }
<STR>\" { yy_pop_state(yyscanner); GIVE(ID); }
<*>.|\n yyless(LIMIT(1, yyleng));
`,
  'state.h': String.raw`#ifndef STATE_H
#define STATE_H
#include "include/place.h"
#define GIVE(token) return token
#define ENTER(c) do { yy_push_state(c, yyscanner); } while (0)
/* 😀 */ typedef struct state { int depth; struct place last; struct state *next; } State;
/** Looks a word up. */
static int find(const char *text, int depth) { return strcmp(text, "if") || depth > DEEPEST ? ID : IF; }
#endif
`,
  'include/place.h': String.raw`#pragma once
#include "../state.h"
#if defined(BIG) && BIG > 1
#define DEEPEST 99
#else
#define DEEPEST 9 // é
#endif
#define LIMIT(a, b) ((a) < (b) ? (a) : (b))
enum { ONE = 1, TWO };
struct place { /* é */ const char *file; int line; };
`,
  'parser.y': `%union { int value; /* 😀 */ const char *text; }
%token <text> ID /* é */ IF "if"
%token <value> NUMBER
%%
all: ID | "if" NUMBER { $$ = $2; } ;
`,
};

const JFLEX = {
  'Lexer.jflex': String.raw`%%
%cup
%include parts/head.inc
%%
{Word}   { last.line = count(yytext(), depth); return symbol(sym.ID); }
%include parts/rules.inc
\"  { yybegin(STR); last.next.line++; }
[^]      { yypushback(count("é", 0)); return symbol(sym.error); }
`,
  'parts/head.inc': String.raw`%xstate STR
%include macros.inc
%{
  /* 😀 */ static class Place { int line; Place next; }
  private Place last = new Place();
  int depth;
  int count(String text, int from) { return text.length() - from; }
  Symbol symbol(int type) { return new Symbol(type, last.line, depth); }
%}
`,
  'parts/macros.inc': 'Letter = [a-zé]\nWord   = {Letter}+\nNumber= [0-9]+\n',
  'parts/rules.inc': String.raw`{Number} { depth = count(yytext(), 1); return symbol(sym.NUMBER); }
<STR> {
"😀" | \"   { yybegin(YYINITIAL); return symbol(sym.ID); }
  ~{Letter} { last.next = last; }
}
`,
  'parser.cup': '/* é */ terminal String ID;\nterminal NUMBER;\nnon terminal all;\nall ::= ID | NUMBER {: :};\n',
};

/** Each of these must give something in some run, or the test has stopped reaching that feature. */
const REACHED = ['signatureHelp', 'formatting', 'definition', 'references'].map((name) => `textDocument/${name}`);

describe('every request on a project with damaged files', () => {
  for (const [languageId, project, opened, specEdit] of [
    ['lex', FLEX, ['lexer.l'], edit],
    ['jflex', JFLEX, ['Lexer.jflex', 'parts/head.inc', 'parts/rules.inc'], jflexEdit],
  ])
    it(`gets an answer inside those files: ${languageId}`, async function () {
      this.timeout(runs(1).numRuns * 120_000);
      const damage = fc.tuple(
        fc.constantFrom(...Object.keys(project)),
        fc.oneof(codeEdit, codeEdit, specEdit, fc.nat(400).map(cutShort)),
      );
      const damages = fc.array(damage, { minLength: 1, maxLength: 4 });
      const gone = fc.option(fc.constantFrom(...Object.keys(project).slice(1)), { freq: 2 });
      const visits = fc.array(fc.tuple(fc.constantFrom(...opened), visit), { minLength: 3, maxLength: 3 });
      const reached = new Set();
      const server = await startViewServer();

      async function tryOut(damaged, missing, places) {
        const files = { ...project };
        for (const [name, change] of damaged) files[name] = change(files[name]);
        if (!opened.includes(missing)) delete files[missing];
        const folder = folderWith(files);
        const uriOf = (name) => pathToFileURL(join(folder, name)).href;
        const texts = Object.fromEntries(Object.entries(files).map(([name, text]) => [uriOf(name), text]));
        const documents = {};
        try {
          for (const name of opened) {
            documents[name] = server.open('', uriOf(name), languageId);
            documents[name].change(files[name]);
            await documents[name].diagnostics();
          }
          for (const [name, { selectionIn, choice }] of places) {
            // Our views are about a spec, and name its places without a file.
            const isWanted = (method) => name === opened[0] || !method.startsWith('lexlens/');
            const selection = selectionIn(files[name]);
            const answers = await askEverything(server, documents[name], texts, selection, choice, isWanted);
            for (const method of REACHED) if (Object.keys(answers[method] ?? {}).length > 0) reached.add(method);
          }
        } finally {
          for (const document of Object.values(documents)) document.close();
        }
      }

      try {
        await fc.assert(fc.asyncProperty(damages, gone, visits, tryOut), runs(50));
      } finally {
        server.stop();
      }
      assert.deepEqual([...reached].sort(), REACHED.toSorted());
    });
});

function cutShort(length) {
  return (text) => [...text].slice(0, length).join('');
}
