import type { Range } from '@codemirror/state';
import { Decoration, type DecorationSet, WidgetType } from '@codemirror/view';
import type { SampleResult } from '../../../server/src/features/views';
import { hueOf, labelsOf, visibleEnd } from '../../src/test-input/labels';
import { element } from '../../webview/dom';

/** As many as `editor.css` has. */
const HUES = 6;

class Label extends WidgetType {
  constructor(
    private readonly className: string,
    private readonly words: string,
  ) {
    super();
  }

  override eq(other: Label): boolean {
    return other.className === this.className && other.words === this.words;
  }

  override ignoreEvent(): boolean {
    return false;
  }

  toDOM(): HTMLElement {
    return element('span', this.className, this.words);
  }
}

/** Colours and labels the tokens of a sample in place. */
export function decorationsOf(text: string, { tokens, guess, stop }: SampleResult): DecorationSet {
  const ranges: Range<Decoration>[] = [];
  const mark = (className: string, from: number, to: number): unknown =>
    from < to && ranges.push(Decoration.mark({ class: className }).range(from, to));
  const label = (className: string, words: string, at: number, side: number): unknown =>
    ranges.push(Decoration.widget({ widget: new Label(className, words), side }).range(at));

  for (const token of tokens)
    mark(
      token.kind === 'token' ? `token hue-${hueOf(token.name, HUES)}` : token.kind,
      token.from,
      visibleEnd(text, token),
    );
  for (const { at, words, endsLine, unmatched } of labelsOf(text, tokens))
    label(unmatched ? 'label fault' : 'label', words, at, endsLine ? 2 : 1);
  if (guess) label('doubt', '⚠', guess.at, 3);
  if (stop) {
    label('doubt', '■ stops here', stop.at, 4);
    mark('unread', stop.at, text.length);
  }
  return Decoration.set(ranges, true);
}
