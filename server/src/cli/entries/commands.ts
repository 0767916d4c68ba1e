import { Option } from 'commander';
import { STAGES } from '../../features/export/diagrams';
import { diff } from '../diff';
import { type ExportOptions, exportSpec } from '../export';
import { type FormatCommandOptions, formatSpecs } from '../format';
import { declareCheck, declareServer, exitingWith, formatOption, program, runProgram } from '../program';
import { test } from '../test';
import { tokenize, type TokenizeOptions } from '../tokenize';

declareCheck();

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
  .addOption(formatOption('text', 'json'))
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
  .addOption(formatOption('text', 'json'))
  .action(exitingWith((old: string, now: string, options: { format: 'text' | 'json' }) => diff(old, now, options)));

program
  .command('export')
  .description('write an automaton as a picture or as data, or the whole scanner as TypeScript')
  .argument('<spec>')
  .addOption(formatOption('dot', 'svg', 'json', 'ts'))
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

declareServer();
runProgram();
