import { createRequire } from 'node:module'
import type { HLJSApi, LanguageFn } from 'highlight.js'
import { isScriptLanguage, looksStated, openBrackets } from '../../source/stated'
import { type Content, Html } from './template'

const require = createRequire(import.meta.url)

/** Extensions and short names, by the grammar that highlights them. */
const ALIASES: Record<string, string> = {
  javascript: 'js mjs cjs jsx',
  typescript: 'ts mts cts tsx',
  xml: 'html htm svg vue svelte astro ftl',
  python: 'py pyw ptl',
  perl: 'pl pm pod',
  bash: 'sh zsh',
  cpp: 'h hpp cc c++',
  csharp: 'cs c#',
  dos: 'bat cmd',
  ini: 'toml conf',
  rust: 'rs',
  kotlin: 'kt',
  ruby: 'rb',
  scss: 'sass',
  yaml: 'yml',
  graphql: 'gql',
  markdown: 'md',
  json: 'jsonc',
  shell: 'console',
}
const GRAMMARS = new Map(
  Object.entries(ALIASES).flatMap(([grammar, names]) => names.split(' ').map((name) => [name, grammar] as const)),
)
const EMBEDDED = new Map(
  Object.entries({ xml: ['javascript', 'css'], javascript: ['xml'], typescript: ['xml'], shell: ['bash'] }),
)

/** Some grammars take quadratic time on text that nobody writes by hand. Such code is shown without colour. */
const MOST_LENGTH = 100_000
const MOST_LINE_LENGTH = 1000

const highlighters = new Map<string, HLJSApi | undefined>([
  ['txt', undefined],
  ['kp', undefined],
])

/**
 * A grammar colours embedded code only if that grammar is registered too. Each therefore has an instance of its own:
 * with a shared one, a page would depend on the pages that were rendered before it.
 */
function load(grammar: string): HLJSApi | undefined {
  if (!/^[a-z][a-z\d-]*$/.test(grammar)) return undefined
  try {
    const highlighter = (require('highlight.js/lib/core') as HLJSApi).newInstance()
    for (const name of [grammar, ...(EMBEDDED.get(grammar) ?? [])]) {
      highlighter.registerLanguage(name, require(`highlight.js/lib/languages/${name}`) as LanguageFn)
    }
    return highlighter
  } catch {
    return undefined
  }
}

const LINE_COMMENT = /<span class="hljs-comment">\/\/([^<\n]*)/g
const ENTITIES: Record<string, string> = { '&gt;': '>', '&quot;': '"', '&#x27;': "'" }

/** Marks the comments that state a result, and those that go on with its value. */
function withResults(markup: string): string {
  let open = 0
  return markup.replace(LINE_COMMENT, (whole, escaped: string) => {
    const text = escaped.replace(/&gt;|&quot;|&#x27;/g, (entity) => ENTITIES[entity] ?? entity)
    if (open <= 0 && !looksStated(text)) return whole
    open = Math.max(0, open) + openBrackets(text)
    return whole.replace('hljs-comment', 'hljs-comment k-stated')
  })
}

/** Overloads and inherited members repeat their examples, mostly on one page. */
const recent = new Map<string, Content>()
const MOST_RECENT = 200

/** Code with its tokens in spans. In a language without a grammar it is plain text. */
export function highlight(code: string, language: string | undefined): Content {
  if (!language || code.length > MOST_LENGTH || code.split('\n').some((line) => line.length > MOST_LINE_LENGTH))
    return code
  const key = `${language} ${code}`
  const content = recent.get(key) ?? colour(code, GRAMMARS.get(language) ?? language)
  if (recent.size >= MOST_RECENT) recent.clear()
  recent.set(key, content)
  return content
}

function colour(code: string, grammar: string): Content {
  if (!highlighters.has(grammar)) highlighters.set(grammar, load(grammar))
  const loaded = highlighters.get(grammar)
  const markup = loaded?.highlight(code, { language: grammar, ignoreIllegals: true }).value
  return markup === undefined ? code : new Html(isScriptLanguage(grammar) ? withResults(markup) : markup)
}
