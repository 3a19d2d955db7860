import { BUILT_IN_LANGUAGES } from './languages'
import { plainCode } from './rules'
import { type Span, scan, scanNested } from './scanner'
import { scanCode } from './script-spans'
import type { Layout } from './spans'
import { javascript, php, phpEnd } from './syntax/c-family'

function shifted(span: Span, by: number): Span {
  const moved = { ...span, start: span.start + by, end: span.end + by }
  return moved.kind === 'comment' ? { ...moved, textStart: moved.textStart + by, textEnd: moved.textEnd + by } : moved
}

function addPart(layout: Layout, text: string, start: number, end: number, name: string): void {
  const language = BUILT_IN_LANGUAGES.get(name)
  if (!language || !('rules' in language)) return
  layout.parts.push({ start, end, language: name })
  for (const span of scanCode(text.slice(start, end), language)) layout.spans.push(shifted(span, start))
}

function attribute(tag: string, name: string): string | undefined {
  return new RegExp(`\\s${name}\\s*=\\s*["']?([^\\s"'>]*)`, 'i').exec(tag)?.[1]?.toLowerCase()
}

/** The language of an element's content. Empty for text, such as JSON data or a template. */
function contentLanguage(element: string, tag: string, file: string): string {
  const lang = attribute(tag, 'lang')
  if (element === 'style') return lang === undefined || lang === 'postcss' ? 'css' : lang.replace(/^styl(us)?$/, 'scss')
  if (element !== 'script') return ''
  const type = attribute(tag, 'type') ?? ''
  if (type && !/module|script|babel|jsx/.test(type)) return ''
  return lang?.replace('typescript', 'ts').replace('javascript', 'js') ?? (file === 'astro' ? 'ts' : 'js')
}

/** PHP runs before the markup is read, wherever it stands. Returns the text with the PHP blanked. */
function takePhp(layout: Layout, text: string): string {
  const opener = /<\?(?:php\b|=|(?=\s))/gi
  let rest = ''
  for (let match = opener.exec(text); match; match = opener.exec(text)) {
    const { spans, end } = scan(text, php, opener.lastIndex, phpEnd)
    layout.parts.push({ start: opener.lastIndex, end, language: 'php' })
    for (const span of spans) layout.spans.push(span)
    opener.lastIndex = Math.min(end + 2, text.length)
    rest += text.slice(rest.length, match.index) + ' '.repeat(opener.lastIndex - match.index)
  }
  return rest + text.slice(rest.length)
}

/** Astro's script stands between two fences at the top. Returns where the markup starts. */
function takeFrontMatter(layout: Layout, text: string): number {
  const start = /^\s*---[ \t]*\n/.exec(text)?.[0].length
  const end = start === undefined ? -1 : text.indexOf('\n---', start - 1)
  if (start === undefined || end < start) return 0
  addPart(layout, text, start, end, 'ts')
  return end + 4
}

/** Astro's expressions hold markup, whose text would mislead the rules for scripts, so only those that open with a comment are read. */
const EXPRESSIONS: Record<string, string> = {
  vue: String.raw`|\{\{`,
  svelte: String.raw`|\{`,
  astro: String.raw`|\{(?=\s*/[/*])`,
}
/** Svelte's `{/if}` closes a block: its slash opens nothing. */
const EXPRESSION_RULES = [plainCode(String.raw`(?<=\{)/\w`), ...javascript]

/** The offset after a start tag. A `>` in a quoted attribute does not end it. */
function tagEnd(text: string, from: number, expression: (at: number) => number, braces: boolean): number {
  const part = braces ? />|=\s*["']|\{/g : />|=\s*["']/g
  part.lastIndex = from
  for (let match = part.exec(text); match; match = part.exec(text)) {
    if (match[0] === '>') return part.lastIndex
    const end = match[0] === '{' ? expression(part.lastIndex) : text.indexOf(match[0].slice(-1), part.lastIndex) + 1
    part.lastIndex = Math.max(end, part.lastIndex)
  }
  return text.length
}

/** Finds the comments of HTML, XML and their kin, and those of the scripts and styles inside them. */
export function scanMarkup(source: string, file: string): Layout {
  const layout: Layout = { spans: [], parts: [] }
  const text = file === 'php' ? takePhp(layout, source) : source
  const own = file === 'ftl' ? '|[<[]#--' : (EXPRESSIONS[file] ?? '')
  const opener = new RegExp(String.raw`<!--|<!\[CDATA\[|<[a-zA-Z][\w:-]*${own}`, 'g')
  const find = (closer: string, from: number): number => {
    const at = text.indexOf(closer, from)
    return at < 0 ? text.length : at
  }
  const expression = (from: number): number => {
    const { spans, end } = scanNested(text, EXPRESSION_RULES, from)
    for (const span of spans) layout.spans.push(span)
    return end
  }

  const lastInterpolationEnd = text.lastIndexOf('}}')
  opener.lastIndex = file === 'astro' ? takeFrontMatter(layout, text) : 0
  for (let match = opener.exec(text); match; match = opener.exec(text)) {
    const after = opener.lastIndex
    if (match[0] === '{') opener.lastIndex = expression(after)
    else if (match[0] === '{{') opener.lastIndex = after > lastInterpolationEnd ? after : find('}}', after)
    else if (match[0] === '<![CDATA[') opener.lastIndex = find(']]>', after)
    else if (/^.[!#]--$/.test(match[0])) {
      const textEnd = find(match[0].startsWith('[') ? '--]' : '-->', after)
      const end = Math.min(textEnd + 3, text.length)
      layout.spans.push({ kind: 'comment', style: 'block', start: match.index, end, textStart: after, textEnd })
      opener.lastIndex = end
    } else {
      const start = tagEnd(text, after, expression, file === 'svelte' || file === 'astro')
      const tag = text.slice(match.index, start)
      // In a component, `<Title>` is another component; in HTML, case does not matter.
      const element = /^(?:vue|svelte|astro)$/.test(file) ? match[0].slice(1) : match[0].slice(1).toLowerCase()
      opener.lastIndex = start
      if (file === 'xml' || tag.endsWith('/>') || !/^(?:script|style|textarea|title)$/.test(element)) continue
      const closer = new RegExp(`</${element}`, 'gi')
      closer.lastIndex = start
      opener.lastIndex = closer.exec(text)?.index ?? text.length
      addPart(layout, text, start, opener.lastIndex, contentLanguage(element, tag, file))
    }
  }
  return file === 'php' ? inFileOrder(layout) : layout
}

/** PHP inside a comment or a string of the markup belongs to that. */
function inFileOrder({ spans, parts }: Layout): Layout {
  let end = 0
  const outermost = spans
    .sort((a, b) => a.start - b.start)
    .filter((span) => {
      if (span.start < end) return false
      end = span.end
      return true
    })
  return { spans: outermost, parts: parts.sort((a, b) => a.start - b.start) }
}
