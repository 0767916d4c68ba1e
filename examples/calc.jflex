// A scanner for a small calculator. Try Test input, or hover over a pattern.
import java_cup.runtime.Symbol;

%%

%class Calc
%cup
%line
%column

%{
  private final StringBuilder text = new StringBuilder();
  private int depth;

  private Symbol symbol(int type) {
    return new Symbol(type, yyline, yycolumn);
  }
%}

%xstate STRING, COMMENT

Digit  = [0-9]
Number = {Digit}+ ("." {Digit}+)?
Name   = [\p{L}_] [\p{L}\p{Nd}_]*

%%

/* @test "let π = 3.14" => LET NAME("π") ASSIGN NUMBER("3.14") */
/* @test "(* a (* nested *) comment *) \"hi\"" => TEXT */

<YYINITIAL> {
  "let"       { return symbol(sym.LET); }
  {Name}      { return symbol(sym.NAME); }
  {Number}    { return symbol(sym.NUMBER); }
  "="         { return symbol(sym.ASSIGN); }
  "+"         { return symbol(sym.PLUS); }
  "*"         { return symbol(sym.TIMES); }
  \"          { text.setLength(0); yybegin(STRING); }
  "(*"        { depth = 1; yybegin(COMMENT); }
  \s+         { }
  [^]         { return symbol(sym.error); }
}

<STRING> {
  \"          { yybegin(YYINITIAL); return symbol(sym.TEXT); }
  [^\"]+      { text.append(yytext()); }
  <<EOF>>     { yybegin(YYINITIAL); return symbol(sym.error); }
}

<COMMENT> {
  "(*"        { depth++; }
  "*)"        { if (--depth == 0) yybegin(YYINITIAL); }
  [^]         { }
  <<EOF>>     { yybegin(YYINITIAL); return symbol(sym.error); }
}
