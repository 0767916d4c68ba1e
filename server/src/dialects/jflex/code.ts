// The methods that JFlex gives to the code of a spec, and how that code becomes a class.

import type { Environment } from '../../actions/environment';
import { type Program, ProgramReader, type Section } from '../../actions/program';
import type { Builtin, Runtime } from '../../actions/runtime';
import type { Code } from '../../actions/tokens';
import type { Spec } from '../../spec/spec';

const METHODS: Readonly<Record<string, Builtin['meaning']>> = {
  yybegin: 'begin',
  yypushback: 'pushback',
  yytext: 'text',
  yycharat: 'character',
  yylength: 'length',
  yystate: 'condition',
  yyreset: 'buffer',
  yyclose: 'buffer',
  yypushStream: 'buffer',
  yypopStream: 'buffer',
  yylex: 'scan',
  next_token: 'scan',
  zzScanError: 'abort',
};

const NOTHING: Code = { text: '' };

const RUNTIME: Runtime = {
  java: true,
  builtins: new Map<string, Builtin>([
    ...Object.entries(METHODS).map(([name, meaning]): [string, Builtin] => [name, { meaning, form: 'call' }]),
    ['zzLexicalState', { meaning: 'condition', form: 'name' }],
  ]),
  predefined: NOTHING,
  defaults: NOTHING,
  firstCall: NOTHING,
  beforeAction: NOTHING,
  afterAction: { text: 'break;' },
  defaultAction: { text: 'System.out.print(yytext());' },
  isInternal: (name) =>
    /^zz(?:LexicalState|MarkedPos|CurrentPos|StartRead|EndRead|AtBOL|AtEOF|Buffer|Reader)$/.test(name),
};

/** Hands the code of successive versions of a spec to the reader of actions, which keeps what has not changed. */
export class JavaReader {
  private readonly programs = new ProgramReader();
  private runtime = RUNTIME;

  /** The class's members have the place `definitions`, and `%init{` the place `prologue`. Other code is no part of the scanner. */
  read({ code, conditions }: Spec, { readHeader, defines, grammar }: Environment): Program {
    const firstCall = code.find(({ place }) => place === 'prologue')?.code ?? NOTHING;
    if (this.runtime.firstCall !== firstCall) this.runtime = { ...RUNTIME, firstCall };
    const pieces = code
      .filter(({ place }) => place === 'definitions')
      .map(({ code: members }): Section => ({ code: members, place: 'before' }));
    return this.programs.read({
      runtime: this.runtime,
      pieces,
      conditions: conditions.map(({ name }) => name),
      readHeader,
      defines,
      grammar,
    });
  }
}
