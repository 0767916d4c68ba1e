import { Command, CommanderError, Option } from 'commander';
import { version } from '../../../package.json';
import { STAGES } from '../features/export/diagrams';
import { NODE } from '../host/node/platform';
import { startServer } from '../lsp/server';
import { Refusal } from '../text/refusal';
import { check, type CheckOptions } from './check';
import { diff } from './diff';
import { type ExportOptions, exportSpec } from './export';
import { type FormatCommandOptions, formatSpecs } from './format';
import { complain } from './terminal';
import { test } from './test';
import { tokenize, type TokenizeOptions } from './tokenize';

const format = (...choices: string[]): Option =>
  new Option('--format <format>', 'output format').choices(choices).default(choices[0]);

function exitingWith<A extends unknown[]>(
  command: (...parameters: A) => Promise<number>,
): (...parameters: A) => Promise<void> {
  return async (...parameters) => void (process.exitCode = await command(...parameters));
}

const program = new Command('lexlens')
  .description('Exact analysis of flex and JFlex scanners, from their automata.')
  .version(version)
  .showHelpAfterError('Run lexlens --help for usage.')
  .exitOverride();

program
  .command('check')
  .description('report errors and likely mistakes')
  .argument('<path...>', 'specs, or folders to search for specs')
  .addOption(format('text', 'json', 'sarif'))
  .option('--fix', "apply the fixes that keep the scanner's behaviour")
  .option('--strict', 'exit with 1 on warnings too')
  .option('--hints', 'show hints in text output')
  .action(exitingWith((paths: string[], options: CheckOptions) => check(paths, options)));

program
  .command('format')
  .description('align actions and definitions, and indent scopes')
  .argument('<path...>', 'specs, folders to search for specs, or - to go from standard input to standard output')
  .option('--check', 'change nothing, and exit with 1 if a file would change')
  .action(exitingWith((paths: string[], options: FormatCommandOptions) => formatSpecs(paths, options)));

program
  .command('tokenize')
  .description('show the tokens that a spec makes of an input')
  .argument('<spec>')
  .argument('[input]', 'a file; standard input by default')
  .option('--start <name>', "the start condition to begin in (default: where the spec's own code starts)")
  .option('--no-actions', 'ignore what actions do')
  .addOption(format('text', 'json'))
  .action(
    exitingWith((spec: string, input: string | undefined, options: TokenizeOptions) => tokenize(spec, input, options)),
  );

program
  .command('test')
  .description('run the @test comments and report rule coverage')
  .argument('<path...>', 'specs, or folders to search for specs')
  .action(exitingWith((paths: string[]) => test(paths)));

program
  .command('diff')
  .description('prove that two versions of a spec behave alike, or show where they differ')
  .argument('<old>')
  .argument('<new>')
  .addOption(format('text', 'json'))
  .action(exitingWith((old: string, now: string, options: { format: 'text' | 'json' }) => diff(old, now, options)));

program
  .command('export')
  .description('write an automaton as a picture or as data, or the whole scanner as TypeScript')
  .argument('<spec>')
  .addOption(format('dot', 'svg', 'json', 'ts'))
  .addOption(new Option('--stage <stage>', 'what to draw (default: minimal)').choices(STAGES))
  .addOption(
    new Option('--condition <name>', 'the start condition to draw (default: INITIAL)').conflicts([
      'rule',
      'definition',
    ]),
  )
  .addOption(new Option('--rule <number>', 'draw one rule').conflicts('definition'))
  .option('--definition <name>', 'draw one definition')
  .addOption(new Option('--style <style>', 'for ts (default: table)').choices(['table', 'direct']))
  .action(exitingWith((spec: string, options: ExportOptions) => exportSpec(spec, options)));

program
  .command('lsp')
  .description('run the language server')
  .option('--stdio', 'talk over standard input and output (the only transport)')
  // Language clients add this flag, and the LSP library reads it.
  .addOption(new Option('--clientProcessId <pid>').hideHelp())
  .action(() => startServer(version, NODE));

// A reader that has seen enough, such as `head`, is no error.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? process.exitCode : 2));
}

program.parseAsync().catch((error: unknown) => {
  if (!(error instanceof CommanderError))
    complain(error instanceof Refusal ? error.message : `internal error: ${String(error)}`);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
});
