// Help while typing, as docs/editor.md describes it: a suggestion is taken only once it was picked or asked for.

import {
  acceptCompletion,
  autocompletion,
  type CompletionSource,
  currentCompletions,
  setSelectedCompletion,
  startCompletion,
} from '@codemirror/autocomplete';
import { serverCompletionSource } from '@codemirror/lsp-client';
import { type ChangeSpec, type Extension, Prec, type Text } from '@codemirror/state';
import { EditorView, keymap, type ViewUpdate } from '@codemirror/view';
import type { TextEdit } from 'vscode-languageserver';
import { offsetsOf, positionOf, type Server } from '../server';

export function changesOf(doc: Text, edits: readonly TextEdit[]): ChangeSpec {
  return edits.map(({ range, newText }) => ({ ...offsetsOf(doc, range), insert: newText }));
}

/** A request that the next key overtakes is no fault. */
const suggestions: CompletionSource = (context) => Promise.resolve(serverCompletionSource(context)).catch(() => null);

export function completion(): Extension {
  let isAskedFor = false;
  const askForList = (view: EditorView): boolean => startCompletion(view) && (isAskedFor = true);
  return [
    Prec.highest(
      keymap.of([
        { key: 'Ctrl-Space', run: askForList },
        { key: 'Tab', run: acceptCompletion },
      ]),
    ),
    autocompletion({ override: [suggestions], selectOnOpen: false, icons: false, interactionDelay: 0 }),
    EditorView.updateListener.of(({ view, state, docChanged, selectionSet }) => {
      if (docChanged || selectionSet) isAskedFor = false;
      if (!isAskedFor || currentCompletions(state).length === 0) return;
      isAskedFor = false;
      view.dispatch({ effects: setSelectedCompletion(0) });
    }),
  ];
}

/** Lets the server mend the slips of indentation that the generator would misread. */
export function mending(server: Server): Extension {
  async function mend({ view, state: { doc, selection }, transactions }: ViewUpdate): Promise<void> {
    const isTyped = transactions.some((each) => each.isUserEvent('input.type'));
    const { head } = selection.main;
    const ch = doc.sliceString(head - 1, head);
    const triggers = server.client.serverCapabilities?.documentOnTypeFormattingProvider;
    const isEnter =
      ch === '\n' && transactions.some((each) => each.isUserEvent('input') && !each.isUserEvent('input.paste'));
    if (!triggers || !(isTyped || isEnter)) return;
    if (ch !== triggers.firstTriggerCharacter && !triggers.moreTriggerCharacter?.includes(ch)) return;
    const params = { position: positionOf(doc, head), ch, options: { tabSize: 4, insertSpaces: false } };
    const edits = await server.askOnce('textDocument/onTypeFormatting', params).catch(() => undefined);
    if (edits?.length) view.dispatch({ changes: changesOf(doc, edits) });
  }
  return EditorView.updateListener.of((update) => void (update.docChanged && mend(update)));
}
