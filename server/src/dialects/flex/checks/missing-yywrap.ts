import type { Finding } from '../../../checks/finding';
import { spanOfToken } from '../../../spec/code/actions';
import { isMentioned } from '../../../spec/code/mentions';
import { isOn } from '../meaning/options';
import type { FlexAnalysis } from '../meaning/spec';
import { addOption } from './declare';

/** A spec with its own `main` is usually built alone, and then nothing supplies `yywrap`. */
export function* missingYywrap({ spec }: FlexAnalysis): Iterable<Finding> {
  const { options } = spec;
  if (options.last.has('yywrap') || isOn(options, 'main')) return;
  const definition = spec
    .program()
    .routines.get('main')
    ?.find(({ body }) => body);
  const main = definition && spanOfToken(spec, definition.at);
  if (!main || isMentioned(spec, 'yywrap') || isMentioned(spec, `${options.last.get('prefix')?.value ?? 'yy'}wrap`))
    return;
  const message =
    'This program needs a yywrap function, so it links only with -lfl. Add %option noyywrap if it reads a single input.';
  yield { code: 'missing-yywrap', span: main, message, fixes: () => [addOption(spec, 'noyywrap')] };
}
