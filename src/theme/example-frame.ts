// The script of the frame in which one live example runs. The address's fragment says which.
import { element } from './element'

type Draw = (props: object) => (() => void) | undefined

declare global {
  interface Window {
    corndogExamples?: Record<string, (root: HTMLElement) => Promise<Draw | undefined>>
  }
}

const id = location.hash.slice(1)
const output = element('div', { class: 'corndog-output', role: 'log' })

function textOf(value: unknown): string {
  if (value instanceof Element) return value.outerHTML
  if (typeof value !== 'object' || value instanceof Error || value instanceof RegExp) return String(value)
  try {
    return JSON.stringify(value, (_, part) => (part instanceof Map || part instanceof Set ? [...part] : part))
  } catch {
    // It holds a circle or a big integer.
    return String(value)
  }
}

function print(kind: 'log' | 'error', values: unknown[]): void {
  output.append(element('pre', { class: `corndog-${kind}` }, values.map(textOf).join(' ')))
  output.scrollTop = output.scrollHeight
}

/** What is positioned, such as an open menu, adds to the scroll height without a change in the body's size. */
function keepFitted(): void {
  const { body } = document
  const fit = (): void => {
    const { marginTop, marginBottom } = getComputedStyle(body)
    const height = Math.max(body.getBoundingClientRect().height, body.scrollHeight)
    parent.postMessage({ corndogHeight: Math.ceil(height + parseFloat(marginTop) + parseFloat(marginBottom)) }, '*')
  }
  new ResizeObserver(fit).observe(body)
  new MutationObserver(fit).observe(body, { subtree: true, childList: true, attributes: true })
}

async function run(root: HTMLElement): Promise<void> {
  const code = document.getElementById('corndog-code')?.textContent ?? ''
  const { script, styles } = JSON.parse(code) as { script: string; styles: string[] }
  root.replaceChildren()
  document.head.append(...styles.map((text) => element('style', {}, text)), element('script', {}, script))
  if (root.dataset.entry) await import(root.dataset.entry)
  const start = window.corndogExamples?.[id]
  if (!start) throw new Error('A module that the examples share failed as it loaded.')
  const draw = await start(root)
  let erase = draw?.({})
  addEventListener('message', ({ source, data }) => {
    if (source !== parent || !data?.corndogProps) return
    erase?.()
    output.replaceChildren()
    erase = draw?.(data.corndogProps)
  })
  parent.postMessage({ corndogIsReady: true }, '*')
}

const root = document.getElementById('root')
// Opened by itself, a built frame would have the site's origin and no sandbox. A dev server's frame does have its origin,
// so it takes no props from a page of any other. There `frameElement` is null.
if (root && (root.dataset.entry ? frameElement : parent !== window && origin === 'null')) {
  document.body.append(output)
  for (const name of ['log', 'info'] as const) {
    const original = console[name]
    console[name] = (...values) => {
      original(...values)
      // React advertises its tools with a styled message.
      if (!String(values[0]).startsWith('%c')) print('log', values)
    }
  }
  addEventListener('error', ({ error, message }) => print('error', [error ?? message]))
  addEventListener('unhandledrejection', ({ reason }) => print('error', [reason]))
  keepFitted()
  run(root).catch((error) => print('error', [error]))
}
