import { causeOf, type Reporter } from '../../model/diagnostic'

/** What a guide says about itself. Other keys belong to other tools, and are ignored. */
export interface GuideFacts {
  title?: string
  description?: string
  order?: number
}

/** A rule that opens a page is followed by an empty line and prose. Front matter goes on at once, or with a key. */
const FRONT_MATTER = /^---[ \t]*\n(?=[^\n]|\n+[a-z][\w-]*:)((?:.*\n)*?)---[ \t]*(?:\n|$)/

/** Empty lines may come before front matter that opens with a key. */
const BEFORE = /^\s*\n(?=---[ \t]*\n+[A-Za-z][\w-]*:|\+\+\+)/

/** Hugo and Zola write TOML between `+++` lines. */
const TOML = /^\+\+\+[ \t]*\n(?:.*\n)*?\+\+\+[ \t]*(?:\n|$)/

async function factsIn(yaml: string, opening: number, report: Reporter): Promise<GuideFacts> {
  const { parseDocument } = await import('yaml')
  // In the failsafe schema every value is text, so `title: 1.10` keeps its zero.
  const parsed = parseDocument(yaml, { schema: 'failsafe', prettyErrors: false })
  const lineAt = (offset: number): { line: number } => ({ line: yaml.slice(0, offset).split('\n').length + opening })
  const [error] = parsed.errors
  if (error) {
    report.warn(lineAt(error.pos[0]), `the front matter is not valid YAML: ${causeOf(error)}`)
    return {}
  }
  const read = (key: keyof GuideFacts, wanted: string, pattern: RegExp): string | undefined => {
    const value = parsed.get(key)
    if (typeof value === 'string' && pattern.test(value)) return value.replace(/\s+/g, ' ').trim()
    if (value) report.warn(lineAt(Math.max(0, yaml.indexOf(`${key}:`))), `${key} in the front matter must be ${wanted}`)
    return undefined
  }
  const order = read('order', 'a number', /^-?\d{1,15}(?:\.\d+)?$/)
  return {
    title: read('title', 'text', /\S/),
    description: read('description', 'text', /\S/),
    order: order === undefined ? undefined : Number(order),
  }
}

/** Takes the YAML between two `---` lines off the top of a text. */
export async function splitFrontMatter(
  text: string,
  report: Reporter,
): Promise<{ facts: GuideFacts; body: string; firstLine: number }> {
  const [before = ''] = BEFORE.exec(text) ?? []
  const [rest, opening] = [text.slice(before.length), before.split('\n').length]
  const [matter, yaml] = FRONT_MATTER.exec(rest) ?? TOML.exec(rest) ?? []
  if (matter?.startsWith('+'))
    report.warn({ line: opening }, 'front matter in TOML is left out and not read; write it as YAML between --- lines')
  const whole = matter ? before + matter : ''
  return {
    facts: yaml ? await factsIn(yaml, opening, report) : {},
    body: text.slice(whole.length),
    firstLine: whole.split('\n').length,
  }
}
