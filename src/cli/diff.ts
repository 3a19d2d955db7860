import { dirname, resolve } from 'node:path'
import { styleText } from 'node:util'
import { type Comparison, LEVELS, type Level } from '../changes/change'
import { changeBlocks, HEADINGS, hasManyEntries, sentenceOf, signatureLines, verdictOf } from '../changes/page'
import { rootFolder } from '../disk/search'
import { CorndogError, UsageError } from '../model/diagnostic'
import type { Block } from '../model/document'
import { resolveOptions } from '../options'
import { compareVersions } from '../project/compare'
import { blocks } from '../render/markdown/blocks'
import { outlineOf } from '../render/outline'
import { type Command, say } from './command'
import { readConfigFile } from './config-file'
import type { Given } from './flags'
import { siteOptionsOf } from './site-flags'

type Style = Parameters<typeof styleText>[0]

const COLOURS: Record<Level, Style> = { breaking: 'red', review: 'yellow', deprecated: 'magenta', added: 'green' }

/** A signature is cut after this many characters, around the first that differs. */
const MOST_WIDTH = 160

/** The packages that are worth a line: those that have changed, or the only one. */
const verdictsOf = ({ packages, changes }: Comparison): string[] =>
  packages
    .filter(({ name }) => packages.length === 1 || changes.some(({ entry }) => `${entry}/`.startsWith(`${name}/`)))
    .map(verdictOf)

function shortened(lines: string[]): string[] {
  const [first = '', second = ''] = lines
  const same = second ? first.split('').findIndex((letter, index) => index > 0 && letter !== second[index]) : 0
  const from = Math.max(2, same > MOST_WIDTH - 40 ? same - 40 : 0)
  return lines.map((line) => {
    const rest = line.slice(from)
    return `${line.slice(0, 2)}${from > 2 ? '…' : ''}${rest.length > MOST_WIDTH ? `${rest.slice(0, MOST_WIDTH)}…` : rest}`
  })
}

function asText(comparison: Comparison): string {
  const { env, stdout } = process
  const hasColours = env.FORCE_COLOR ? env.FORCE_COLOR !== '0' : stdout.isTTY && !env.NO_COLOR
  const styled = (style: Style, text: string): string => {
    // A signature may hold a control character in a string, which a terminal would obey.
    const plain = text.replace(/\p{Cc}/gu, ' ')
    return hasColours ? styleText(style, plain, { validateStream: false }) : plain
  }
  const isOfMany = hasManyEntries(comparison)
  const groups = LEVELS.flatMap((level) => {
    const changes = comparison.changes.filter((change) => change.level === level)
    const lines = changes.flatMap((change) => [
      `  ${styled('reset', sentenceOf(change, isOfMany))}`,
      ...shortened(signatureLines(change)).map((line) => `    ${styled(line.startsWith('-') ? 'red' : 'green', line)}`),
    ])
    return changes.length > 0 ? [styled(COLOURS[level], `${HEADINGS[level]} (${changes.length})`), ...lines, ''] : []
  })
  const ending = groups.length > 0 ? verdictsOf(comparison) : ['Nothing in the API has changed.']
  return [
    ...groups,
    ...comparison.notes.map((note) => styled('dim', note)),
    ...ending.map((line) => styled('bold', line)),
  ].join('\n')
}

function asMarkdown(comparison: Comparison): string {
  const verdicts = (comparison.changes.length > 0 ? verdictsOf(comparison) : []).map(
    (text): Block => ({ type: 'paragraph', content: [{ type: 'text', text }], line: 1 }),
  )
  const all = [...verdicts, ...changeBlocks(comparison, () => undefined)]
  return blocks(all, { page: '', html: 'escape', language: 'ts', depths: outlineOf(all).depths })
}

const FORMATS = new Map(
  Object.entries({ text: asText, markdown: asMarkdown, json: (all: Comparison) => JSON.stringify(all, null, 2) }),
)

async function run(given: Given): Promise<number> {
  const [before = '', after, extra] = given.operands
  if (extra !== undefined) throw new UsageError(`unexpected argument "${extra}"`)
  if (before === '' || after === '') throw new UsageError('a version is empty')
  const print = FORMATS.get(given.text('format') ?? 'text')
  if (!print) throw new UsageError(`--format takes ${[...FORMATS.keys()].join(', ')}`)
  const config = await readConfigFile(given.text('config'))
  const root = rootFolder(
    given.text('root') ?? (config ? resolve(dirname(config.file), config.options.root ?? '') : '.'),
  )
  const { entries, types } = siteOptionsOf(given)
  const settings = resolveOptions({
    ...config?.options,
    ...(entries && { entries }),
    ...(types && { types }),
    format: 'json',
  })
  const comparison = await compareVersions(before, after ?? root, process.cwd(), settings, root)
  console.log(print(comparison).trimEnd())
  if (!given.has('check')) return 0
  for (const one of comparison.packages) {
    if (!one.isEnough) say(`candk diff: ${verdictOf(one)}`)
    if (!one.before || !one.after)
      say(`candk diff: a side has no version of ${one.name}, so only a breaking change fails the check.`)
  }
  return Number(comparison.packages.some(({ isEnough }) => !isEnough))
}

export const command: Command = {
  name: 'candk diff',
  usage: 'OLD [NEW] [flags]',
  about:
    "Says what has changed in an API. OLD and NEW are each a git ref, a package's folder or a JSON site.\nWithout NEW, it is the working folder.",
  operands: ['OLD...'],
  flags: {
    check: { help: "Exit with 1 if a package's version rose too little" },
    format: { value: 'NAME', help: 'text (the default), markdown or json' },
    entries: { value: 'PATH', help: 'Compare this folder, file or NAME=FILE (default: the package); may be repeated' },
    types: { value: 'MODE', help: 'written, or inferred by your TypeScript' },
    root: { value: 'DIR', help: 'The folder of the package or the workspace (default: the working folder)' },
    config: { value: 'FILE', help: 'Read the options from this file (default: corndog.config.js)' },
  },
  // The exit code 1 is for a check that fails, so input that cannot be read gives 2.
  run: (given) =>
    run(given).catch((error) => {
      if (!(error instanceof CorndogError) || error instanceof UsageError) throw error
      say(`candk diff: ${error.message}`)
      return 2
    }),
}
