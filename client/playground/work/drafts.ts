// Each draft has a key of its own in the browser's storage, so nothing that is opened, here or in another tab, replaces one.

import { type Work, workFrom } from './work';

const DRAFT = 'lexlens.draft.';
const SHOWN = 'lexlens.shown';

export interface Draft {
  readonly id: string;
  /** What it began as. */
  readonly title: string;
  readonly savedAt: number;
  readonly work: Work;
}

/** A browser may refuse its storage, and what is there may be anything. */
function ifPossible<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

function draftAt(id: string): Draft | undefined {
  return ifPossible(() => {
    const stored = JSON.parse(localStorage.getItem(id) ?? '') as Record<string, unknown>;
    const work = workFrom(stored.work);
    return work && { id, title: String(stored.title), savedAt: Number(stored.savedAt), work };
  });
}

/** The newest comes first. */
export function allDrafts(): Draft[] {
  return (ifPossible(() => Object.keys(localStorage)) ?? [])
    .flatMap((id) => (id.startsWith(DRAFT) && draftAt(id)) || [])
    .sort((a, b) => b.savedAt - a.savedAt);
}

/** Replaces `earlier`, unless another tab has changed that since. Nothing if the browser does not keep it. */
export function saveDraft(title: string, work: Work, earlier?: Draft): Draft | undefined {
  const isOurs = earlier && draftAt(earlier.id)?.savedAt === earlier.savedAt;
  const id = isOurs ? earlier.id : DRAFT + Math.random().toString(36).slice(2);
  const stored = { title, savedAt: Date.now(), work };
  return ifPossible(() => {
    localStorage.setItem(id, JSON.stringify(stored));
    return { id, ...stored };
  });
}

export function deleteDraft({ id }: Draft): void {
  ifPossible(() => localStorage.removeItem(id));
}

/** The id of the draft or example that this tab showed before a reload. */
export function lastShown(): string | undefined {
  return ifPossible(() => sessionStorage.getItem(SHOWN)) ?? undefined;
}

export function rememberShown(id: string): void {
  ifPossible(() => sessionStorage.setItem(SHOWN, id));
}
