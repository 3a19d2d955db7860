import { parseArgs } from 'node:util'
import { suggestion } from '../base/nearest'
import { UsageError } from '../model/diagnostic'

export interface Flag {
  short?: string
  /** What the help calls its value. A flag without one is a switch. */
  value?: string
  help: string
}

/** Flags by their long names. */
export type FlagTable = Record<string, Flag>

/** What was typed. Any flag may be repeated. */
export interface Given {
  operands: string[]
  has(name: string): boolean
  /** The last value of a flag. */
  text(name: string): string | undefined
  /** Every value of a flag. A switch has an empty one for each time. */
  all(name: string): string[]
}

const PATHS = new Set(['PATH', 'DIR', 'FILE'])

/** `--sourceUrl`, as the option is spelt, and `--source_url` both mean `--source-url`. */
const longName = (typed: string): string =>
  typed.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`).replaceAll('_', '-')

/** `singleDash` lets a long name follow one hyphen, as in `-source`; flags then do not cluster. */
export function parseFlags(typed: string[], table: FlagTable, singleDash = false): Given {
  const end = typed.includes('--') ? typed.indexOf('--') : typed.length
  const args = typed.map((arg, index) => {
    const name = index < end && (singleDash ? /^--?([a-z]\w[\w-]*)/i : /^--([a-z][\w-]*)/i).exec(arg)
    return name && Object.hasOwn(table, longName(name[1] ?? ''))
      ? `--${longName(name[1] ?? '')}${arg.slice(name[0].length)}`
      : arg
  })
  const options = Object.fromEntries(
    Object.entries(table).map(([name, { short, value }]) => [
      name,
      { type: value ? 'string' : 'boolean', ...(short && { short }) } as const,
    ]),
  )
  const values = new Map<string, string[]>()
  const operands: string[] = []
  for (const token of parseArgs({ args, options, strict: false, tokens: true }).tokens) {
    if (token.kind === 'positional') operands.push(token.value)
    if (token.kind !== 'option') continue
    const flag = Object.hasOwn(table, token.name) ? table[token.name] : undefined
    if (!flag) {
      const hint = token.name.length > 1 ? suggestion(token.name, Object.keys(table), (one) => `--${one}`) : ''
      throw new UsageError(`unknown flag ${token.rawName}${hint}`)
    }
    const isMissing = token.value === undefined || (!token.inlineValue && /^--?[a-z]/i.test(token.value))
    // An unset shell variable must not turn a path into the working folder.
    const isBlank = token.value === '' && PATHS.has(flag.value ?? '')
    if (flag.value && (isMissing || isBlank))
      throw new UsageError(`${token.rawName} needs a value: ${token.rawName} ${flag.value}`)
    if (!flag.value && token.value !== undefined) throw new UsageError(`${token.rawName} takes no value`)
    values.set(token.name, [...(values.get(token.name) ?? []), token.value ?? ''])
  }
  return {
    operands,
    has: (name) => values.has(name),
    text: (name) => values.get(name)?.at(-1),
    all: (name) => values.get(name) ?? [],
  }
}

export function flagHelp(table: FlagTable): string {
  const rows = Object.entries(table).map(([name, { short, value, help }]) => ({
    usage: `  ${short ? `-${short}, ` : '    '}--${name}${value ? ` ${value}` : ''}`,
    help,
  }))
  const width = Math.max(...rows.map(({ usage }) => usage.length)) + 2
  return rows.map(({ usage, help }) => usage.padEnd(width) + help).join('\n')
}
