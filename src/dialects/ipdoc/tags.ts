import type { Reporter } from '../../model/diagnostic'
import type { Block } from '../../model/document'
import { type BlockTag, labelledSection, splitBlockTags, type TextLine } from '../block-tags'
import { callBlocks, commentParagraphs, type Described } from '../perl-symbols'

interface TagRule {
  /** What becomes of its text. By default that is a section under the tag's name. */
  role?: 'parameter' | 'value' | 'note'
  label?: string
  /** A tag with a badge needs no text. */
  badge?: string
}

const TAGS = new Map<string, TagRule>(
  Object.entries({
    param: { role: 'parameter' },
    optional: { role: 'parameter' },
    return: { role: 'value' },
    note: { role: 'note' },
    fixme: { role: 'note', label: 'Fix me' },
    author: {},
    version: {},
    deprecated: { role: 'note', label: 'Deprecated', badge: 'deprecated' },
    'not-implemented': { badge: 'not implemented' },
    'not-standard': { badge: 'not standard' },
    callback: { badge: 'callback' },
    public: { badge: 'public' },
    protected: { badge: 'protected' },
    private: { badge: 'private' },
    abstract: { badge: 'abstract' },
    static: { badge: 'static' },
    final: { badge: 'final' },
  } satisfies Record<string, TagRule>),
)

/** Inside `<pre>`, a line that starts with an array is code. One of IPdoc's own tags ends an unclosed `<pre>`. */
function splitOutsideCode(lines: TextLine[]): ReturnType<typeof splitBlockTags> {
  const code = new Map<number, TextLine>()
  let isCode = false
  const masked = lines.map((one) => {
    isCode &&= !TAGS.has(/^\s*@([\w-]+)(?:\s(?!\s*=)|$)/.exec(one.text)?.[1] ?? '')
    if (isCode) code.set(one.line, one)
    const last = one.text.match(/<\/?pre\b/gi)?.at(-1)
    if (last) isCode = !last.includes('/')
    return code.has(one.line) ? { ...one, text: '' } : one
  })
  const restored = (some: TextLine[]): TextLine[] => some.map((one) => code.get(one.line) ?? one)
  const { description, tags } = splitBlockTags(masked)
  return {
    description: restored(description),
    tags: tags.map((tag): BlockTag => ({ ...tag, lines: restored(tag.lines) })),
  }
}

export interface Documentation {
  body: Block[]
  badges: string[]
  /** Whether there is text before the tags. */
  isDescribed: boolean
}

export function readTags(comment: TextLine[], report: Reporter): Documentation {
  const { description, tags } = splitOutsideCode(comment)
  const badges = new Set<string>()
  const parameters: Described[] = []
  const values: Described[] = []
  const others: Block[] = []
  for (const tag of tags) {
    const { lines, line } = tag
    const name = tag.name.toLowerCase()
    const rule = TAGS.get(name)
    const body = commentParagraphs(lines)
    // An unknown tag that stands alone states a quality, as `@constructor` does.
    const badge = rule || body.length > 0 ? rule?.badge : name.replaceAll('-', ' ')
    if (badge) badges.add(badge)
    if (badge && body.length === 0) continue
    if (rule && body.length === 0) report.warn({ line }, `@${tag.name} has no text; write it after the tag`)

    if (rule?.role === 'parameter') parameters.push({ lines, line, optional: name === 'optional' })
    else if (rule?.role === 'value') values.push({ lines, line })
    else if (rule?.role === 'note')
      others.push({ type: 'note', ...(rule.label && { label: rule.label, tag: name }), body, line })
    else others.push(labelledSection(tag, body))
  }
  const text = commentParagraphs(description)
  return {
    body: [...text, ...callBlocks(parameters, values), ...others],
    badges: [...badges],
    isDescribed: text.length > 0,
  }
}
