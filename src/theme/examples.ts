import type { Control, Literal } from '../model/live'
import { element } from './element'

/** Without `allow-same-origin`, an example can reach neither the page nor the site's storage. */
const SANDBOX = 'allow-scripts allow-forms allow-modals'

function inputFor({ takes, value }: Control, onChange: (value: Literal | undefined) => void): HTMLElement {
  if (Array.isArray(takes)) {
    // An HTML attribute holds a number as text.
    const chosen = takes.findIndex((one) => String(one) === String(value))
    const choices = chosen < 0 ? [undefined, ...takes] : takes
    const select = element('select', {}, ...choices.map((one) => element('option', {}, String(one ?? ''))))
    select.selectedIndex = Math.max(chosen, 0)
    select.addEventListener('change', () => onChange(choices[select.selectedIndex]))
    return select
  }
  const input = element('input', { type: { boolean: 'checkbox', number: 'number', string: 'text' }[takes] })
  if (takes === 'boolean') input.checked = Boolean(value)
  else input.value = value === true ? '' : String(value ?? '')
  const numberIn = (): number | undefined => (input.value === '' ? undefined : input.valueAsNumber)
  input.addEventListener('input', () =>
    onChange(takes === 'boolean' ? input.checked : takes === 'number' ? numberIn() : input.value),
  )
  return input
}

function show(example: HTMLElement, number: number): void {
  const { frame: address = '', controls = '[]', served } = example.dataset
  const frame = element('iframe', { title: `Result of example ${number}` })
  // A dev server gives its modules to its own origin alone. It must not trust a sandbox's, which any web page can claim.
  if (served === undefined) frame.setAttribute('sandbox', SANDBOX)
  const props: Record<string, Literal | undefined> = {}
  // A sandboxed frame has no origin that could be named.
  const send = (): void => frame.contentWindow?.postMessage({ corndogProps: props }, '*')
  const fields = (JSON.parse(controls) as Control[]).map((control) => {
    const input = inputFor(control, (value) => {
      props[control.name] = value
      send()
    })
    return element('label', {}, element('span', {}, control.name), input)
  })
  const panel = element(
    'div',
    { class: 'k-controls', role: 'group', 'aria-label': `Props of example ${number}` },
    ...fields,
  )
  const result = element('div', { class: 'k-aid k-preview' }, ...(fields.length > 0 ? [panel] : []))
  example.prepend(result)

  addEventListener('message', ({ source, data }) => {
    if (source !== frame.contentWindow) return
    if (typeof data?.corndogHeight === 'number') frame.style.height = `${data.corndogHeight}px`
    if (data?.corndogIsReady && Object.keys(props).length > 0) send()
  })
  // `loading="lazy"` does nothing under file://.
  const observer = new IntersectionObserver(
    (changes) => {
      if (!changes.some(({ isIntersecting }) => isIntersecting)) return
      observer.disconnect()
      frame.src = address
      result.prepend(frame)
    },
    { rootMargin: '200px' },
  )
  observer.observe(result)
}

/** Puts the result of each live example above its code. */
export function showExamples(): void {
  for (const [index, example] of document.querySelectorAll<HTMLElement>('.k-example[data-frame]').entries())
    show(example, index + 1)
}
