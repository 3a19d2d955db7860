import { version } from '../../package.json'
import { CorndogError, type Diagnostic, formatDiagnostic, UsageError } from '../model/diagnostic'
import { type FlagTable, flagHelp, type Given, parseFlags } from './flags'

export interface Command {
  name: string
  /** What follows the name in the help's first line. */
  usage: string
  about: string
  flags: FlagTable
  /** The names of the operands that it needs. A last one that ends with `...` may repeat. */
  operands?: string[]
  /** Long flags may follow one hyphen. */
  singleDash?: boolean
  /** Returns the exit code. */
  run(given: Given): Promise<number> | number
}

const COMMON: FlagTable = {
  verbose: { short: 'v', help: 'Say more; repeat it for more still' },
  help: { short: 'h', help: 'Show this help' },
  version: { help: 'Show the version' },
}

export function say(message: string): void {
  process.stderr.write(`${message}\n`)
}

/** A problem as a command prints it. */
export function problemLine(one: Diagnostic, strict: boolean): string {
  return formatDiagnostic({ ...one, message: `${strict ? 'error' : one.severity}: ${one.message}` })
}

/** Prints problems, and returns the exit code that they call for. */
export function reportAll(diagnostics: Diagnostic[], strict: boolean): number {
  for (const one of diagnostics) say(problemLine(one, strict))
  return Number(diagnostics.some(({ severity }) => strict || severity === 'error'))
}

function checkOperands({ operands: wanted = [] }: Command, { operands }: Given): void {
  const missing = wanted[operands.length]
  if (missing) throw new UsageError(`${missing.replace('...', '')} is missing`)
  const extra = wanted.at(-1)?.endsWith('...') ? undefined : operands[wanted.length]
  if (extra !== undefined)
    throw new UsageError(`unexpected argument "${extra}"${wanted.length ? '' : '; name a start point with -s'}`)
}

/** Runs a command. Exits with 1 for errors in the input and with 2 for wrong use. */
export async function main(command: Command, args: string[]): Promise<void> {
  // A reader that has seen enough, as in `corndog | head`, is no failure.
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') say(`${command.name}: cannot print: ${error.message}`)
      if (stream === process.stdout) process.exit(Number(error.code !== 'EPIPE'))
    })
  }
  try {
    const flags = { ...command.flags, ...COMMON }
    const given = parseFlags(args, flags, command.singleDash)
    if (given.has('help'))
      console.log(`Usage: ${command.name} ${command.usage}\n\n${command.about}\n\n${flagHelp(flags)}`)
    else if (given.has('version')) console.log(version)
    else {
      checkOperands(command, given)
      process.exitCode = await command.run(given)
    }
  } catch (error) {
    if (!(error instanceof CorndogError)) throw error
    const isUsage = error instanceof UsageError
    say(`${command.name}: ${error.message}${isUsage ? `\nSee "${command.name} --help".` : ''}`)
    process.exitCode = isUsage ? 2 : 1
  }
}
