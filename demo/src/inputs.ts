// The ways that mail gets in: the file picker, dropping, pasting and the sample.
import { byId } from './dom.js';
import { showFailure } from './feedback.js';

/** Connects the page's controls. */
export function connectInputs(open: (inputs: (File | string)[]) => void, close: () => void): void {
  const picker = byId('picker', HTMLInputElement);
  const dialog = byId('paste', HTMLDialogElement);
  const pasted = byId('paste-text', HTMLTextAreaElement);

  const actions: Record<string, () => void> = {
    close,
    pick: () => picker.click(),
    paste: () => dialog.showModal(),
    cancelPaste: () => dialog.close(),
    openPasted() {
      dialog.close();
      open([pasted.value]);
      pasted.value = '';
    },
    sample() {
      import('../newsletter.eml?raw').then(
        (sample) => open([new File([sample.default], 'newsletter.eml')]),
        (error) => showFailure('The sample did not load.', error),
      );
    },
  };
  for (const control of document.querySelectorAll<HTMLElement>('[data-action]')) {
    control.addEventListener('click', actions[control.dataset.action ?? '']);
  }

  picker.addEventListener('change', () => {
    open([...(picker.files ?? [])]);
    // Otherwise picking the same file again is no change.
    picker.value = '';
  });

  document.addEventListener('paste', ({ target, clipboardData }) => {
    if (!clipboardData || dialog.open || target instanceof HTMLInputElement) return;
    const text = clipboardData.getData('text/plain');
    open(clipboardData.files.length > 0 || !text ? [...clipboardData.files] : [text]);
  });

  connectDropping(open);
}

function connectDropping(open: (files: File[]) => void): void {
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files');
  const { classList } = document.body;
  document.addEventListener('dragover', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    classList.add('dragging');
  });
  document.addEventListener('dragleave', ({ relatedTarget }) => {
    if (!relatedTarget) classList.remove('dragging');
  });
  document.addEventListener('drop', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    classList.remove('dragging');
    open([...(event.dataTransfer?.files ?? [])]);
  });
}
