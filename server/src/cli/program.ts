import { Command, CommanderError, Option } from 'commander';
import { version } from '../../../package.json';
import { Refusal } from '../text/refusal';
import { complain, stderr, stdout } from './terminal';

export const formatOption = (...choices: string[]): Option =>
  new Option('--format <format>', 'output format').choices(choices).default(choices[0]);

export function exitingWith<A extends unknown[]>(
  command: (...parameters: A) => Promise<number>,
): (...parameters: A) => Promise<void> {
  return async (...parameters) => {
    process.exitCode = await command(...parameters);
    // Left to itself, Node would first take its heap apart, page by page.
    if (stdout.isFlushed && stderr.isFlushed) process.exit();
  };
}

export const program = new Command('lexlens')
  .description('Exact analysis of flex and JFlex scanners, from their automata.')
  .version(version)
  .showHelpAfterError('Run lexlens --help for usage.')
  .configureOutput({ writeOut: (text) => stdout.write(text), writeErr: (text) => stderr.write(text) })
  .exitOverride();

export const declareCheck = (): Command =>
  program
    .command('check')
    .description('report errors and likely mistakes')
    .argument('<path...>', 'specs, or folders to search for specs')
    .addOption(formatOption('text', 'json', 'sarif'))
    .option('--fix', "apply the fixes that keep the scanner's behaviour")
    .option('--strict', 'exit with 1 on warnings too')
    .option('--hints', 'show hints in text output');

export const declareServer = (): Command =>
  program
    .command('lsp')
    .description('run the language server')
    .option('--stdio', 'talk over standard input and output (the only transport)')
    // Language clients add this flag, and the LSP library reads it.
    .addOption(new Option('--clientProcessId <pid>').hideHelp());

export function runProgram(): void {
  program.parseAsync().catch((error: unknown) => {
    if (!(error instanceof CommanderError))
      complain(error instanceof Refusal ? error.message : `internal error: ${String(error)}`);
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
  });
}
