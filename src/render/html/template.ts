/** Markup that is safe to emit. Everything else that enters a template is escaped. */
export class Html {
  readonly text: string

  constructor(text: string) {
    this.text = text
  }
}

export type Content = Html | string | number | false | undefined | readonly Content[]

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }
// biome-ignore lint/suspicious/noControlCharactersInRegex: HTML forbids these, so they are replaced
const SPECIAL = /[&<>"\x00-\x08\x0b\x0e-\x1f\x7f]/
const EVERY_SPECIAL = new RegExp(SPECIAL, 'g')

export function escapeHtml(text: string): string {
  return SPECIAL.test(text) ? text.replace(EVERY_SPECIAL, (character) => ESCAPES[character] ?? '\ufffd') : text
}

function markupOf(content: Content): string {
  if (typeof content === 'string') return escapeHtml(content)
  if (typeof content !== 'object') return typeof content === 'number' ? String(content) : ''
  if (content instanceof Html) return content.text
  let text = ''
  for (let index = 0; index < content.length; index++) text += markupOf(content[index])
  return text
}

/** Builds markup. Values may stand in text and in double-quoted attributes. */
export function html(strings: TemplateStringsArray, ...values: Content[]): Html {
  let text = strings[0] ?? ''
  for (let index = 0; index < values.length; index++) {
    const value = values[index]
    text = (value || value === 0 ? text + markupOf(value) : text) + strings[index + 1]
  }
  return new Html(text)
}

/** An attribute with its leading space, or nothing for an empty value. */
export function attribute(name: string, value: string | number | undefined): Html | undefined {
  return value ? html` ${name}="${value}"` : undefined
}

export function joined(parts: Content[], separator: Content): Content[] {
  return parts.map((part, index) => (index > 0 ? [separator, part] : part))
}
