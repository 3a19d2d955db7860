/** Text as Markdown that shows exactly that text. */
export function escapeText(text: string): string {
  const escaped = text.replace(/\s+/g, ' ').replace(/[\\`*[\]<>|~&$#]|_(?![a-z\d])|(?<![a-z\d])_|!$/gi, '\\$&')
  if (!escaped.includes('\\')) return escaped
  // GitHub links a bare URL before it reads escapes, and would show their backslashes.
  return escaped.replace(/\S+/g, (word) =>
    word.includes('\\') ? word.replace(/:(?=\/\/)|(?<=www)\./gi, '\\$&') : word,
  )
}

/**
 * Keeps the start of a line from becoming a list, an underline or a block of HTML. In such a block, escapes and code
 * spans do not apply, so text would turn into elements.
 */
export function escapeStart(text: string): string {
  const line = text.trim().replace(/^[-+=]|(?<=^\d{1,9})[.)]/, '\\$&')
  return /^<(?!(?:a|br|code|del|em|img|strong)[ >])/.test(line) ? `<span></span>${line}` : line
}

function longestTicks(text: string): number {
  return (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0)
}

export function codeSpan(text: string): string {
  const ticks = '`'.repeat(longestTicks(text) + 1)
  const padding = ticks.length > 1 ? ' ' : ''
  return text.trim() && `${ticks}${padding}${text.replace(/\s+/g, ' ')}${padding}${ticks}`
}

export function fence(code: string, language = ''): string {
  const ticks = '`'.repeat(Math.max(3, longestTicks(code) + 1))
  return `${ticks}${/^(?:kp|txt)$/.test(language) ? '' : language.replace(/[^\w+#-]/g, '')}\n${code}\n${ticks}`
}

export function link(text: string, url: string): string {
  const encode = (mark: string): string =>
    mark > '~' ? encodeURI(mark) : `%${mark.charCodeAt(0).toString(16).padStart(2, '0')}`
  return `[${text}](${url.replace(/[\s\p{Cc}()<>\\|`]/gu, encode).replace(/&(?=#?\w+;)/g, '&amp;')})`
}

/** A list item: its later lines stand under its first. */
export function indented(mark: string, text: string): string {
  return (mark + text.replace(/\n(?=[^\n])/g, `\n${' '.repeat(mark.length)}`)).trimEnd()
}

export function quoted(text: string): string {
  return text
    .split('\n')
    .map((line) => (line ? `> ${line}` : '>'))
    .join('\n')
}

const entity = (character: string): string => `&#${character.charCodeAt(0)};`

/** HTML inside a line. Markdown is still read between its tags. */
export function inlineHtml(markup: string, isTrusted: boolean): string {
  const line = markup.replace(/[\r\n]/g, ' ')
  return isTrusted ? line : line.replace(/[\\`*_[\]|~$]/g, entity)
}

/** HTML as one block, which an empty line would end. Scripts and styles know no entities, so theirs are dropped. */
export function withoutEmptyLines(markup: string): string {
  return markup.replace(/<(script|style)[\s>][\s\S]*?(?:<\/\1>|$)|\r|\n(?=[ \t]*\n)/gi, (match, name) =>
    name ? match.replace(/\n[ \t]*(?=\n)/g, '') : entity(match),
  )
}
