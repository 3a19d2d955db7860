import { comparePaths } from '../base/paths'

/** A problem in the input. Lines and columns count from 1. */
export interface Diagnostic {
  severity: 'warning' | 'error'
  file: string
  line: number
  column: number
  message: string
}

/** A place in a file. */
export interface Position {
  line: number
  column?: number
}

/** Takes the problems that are found in one file. */
export interface Reporter {
  warn(at: Position, message: string): void
  error(at: Position, message: string): void
}

/** One broken file must not bury the messages about the others. */
const MOST_PER_FILE = 100

/** @internal */
export function diagnostic(severity: Diagnostic['severity'], file: string, at: Position, message: string): Diagnostic {
  return { severity, file, line: at.line, column: at.column ?? 1, message }
}

/** @internal */
export function reporter(file: string, into: Diagnostic[]): Reporter {
  let warnings = 0
  return {
    warn(at, message) {
      warnings++
      if (warnings <= MOST_PER_FILE) into.push(diagnostic('warning', file, at, message))
      else if (warnings === MOST_PER_FILE + 1) {
        into.push(diagnostic('warning', file, at, `more than ${MOST_PER_FILE} warnings; the rest are not shown`))
      }
    },
    error: (at, message) => void into.push(diagnostic('error', file, at, message)),
  }
}

/** @internal */
export function byPosition(a: Diagnostic, b: Diagnostic): number {
  return comparePaths(a.file, b.file) || a.line - b.line || a.column - b.column
}

/** @internal */
export function formatDiagnostic({ file, line, column, message }: Diagnostic): string {
  return `${file}:${line}:${column}: ${message}`
}

/** A failure that the user can mend. Its message is complete, so it carries no stack trace. */
export class CorndogError extends Error {
  override name = 'CorndogError'

  constructor(message: string) {
    super(message)
    this.stack = `${this.name}: ${message}`
  }
}

/** A wrong option or flag. @internal */
export class UsageError extends CorndogError {}

/** The cause of a failure, without the absolute path and system call that Node adds. @internal */
export function causeOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error)
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message
}

/** Text of the author's, short enough to quote in a message. @internal */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 79)}…` : text)
}

/** @internal */
export const NOTHING_FOUND = 'no documentation found. Start a comment with the marker, as in "//-== Adds two numbers."'

/** Hears how far a long run is. @internal */
export type OnProgress = (activity: string, done: number, total: number) => void
