import { element } from './element'

async function copy(code: Element): Promise<void> {
  try {
    await navigator.clipboard.writeText(code.textContent ?? '')
  } catch {
    // A page on plain HTTP has no clipboard.
    getSelection()?.selectAllChildren(code)
    if (!document.execCommand('copy')) throw new Error('not copied')
  }
}

function copyButton(code: Element): HTMLElement {
  const button = element('button', { type: 'button', class: 'k-aid k-copy', 'aria-live': 'polite' }, 'Copy')
  button.addEventListener('click', async () => {
    button.textContent = await copy(code).then(
      () => 'Copied',
      () => 'Press Ctrl-C',
    )
    setTimeout(() => button.replaceChildren('Copy'), 1500)
  })
  return button
}

export function addCopyButtons(): void {
  for (const code of document.querySelectorAll('.k-codeblock')) {
    const wrapper = element('div', { class: 'k-copyable' })
    code.replaceWith(wrapper)
    wrapper.append(code, copyButton(code))
  }
  for (const code of document.querySelectorAll('.k-signature')) code.closest('.k-symbol-head')?.append(copyButton(code))
}
