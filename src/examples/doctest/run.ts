// What an example calls while it runs. This file is loaded inside Vitest's workers.
import { setImmediate } from 'node:timers'
import { format, types } from 'node:util'
import type { ExpectStatic, TestContext } from 'vitest'
import type { Claim } from './claims'

/** How a statement ended, and what it printed. */
interface Outcome {
  value?: unknown
  thrown?: { error: unknown }
  /** Where its output starts among all of the example's. */
  firstLog: number
}

export interface Run {
  /** Notes the example's first line, for a failure that has no line of its own. */
  start(): void
  /** Takes the value of a call that stands alone. If that is a promise and it rejects, the example fails. */
  drop(value: unknown): void
  /** Takes the value of a call that a variable gets. If that is a promise, it may be handled later. */
  hold<T>(value: T): T
  begin(): void
  see<T>(value: T): T
  threw(error: unknown): void
  /** Holds the last statement to a claim, the first time that it runs. A failure waits for `settled` or `end`. */
  check(id: number, claim: Claim, expected: (() => unknown) | undefined): void
  /** Ends a loop that has used up the test's time, which no timer could do. */
  tick(): void
  settled(): Promise<void>
  /** Gives callbacks a moment to reach their claims, and promises and timers a moment to fail. */
  end(claims: number): Promise<void>
}

/** How long output, or a claim in a callback, may take once the statements have run. */
const PATIENCE_MS = 1000

// An example may install fake timers.
const { setTimeout } = globalThis
const now = performance.now.bind(performance)

async function within(time: number, holds: () => boolean): Promise<void> {
  for (const end = now() + time; !holds() && now() < end; ) await new Promise((done) => setTimeout(done, 5))
}

const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === 'function'

/** Output without what writers set as they like: the white space, quotes and commas around its words. */
const loose = (text: string): string => (text.match(/[[\]{}():]|[^[\]{}():\s'",]+/g) ?? []).join(' ')

/** Nobody writes an error's stack into a comment. */
const printedAs = (values: unknown[]): string =>
  format(...values.map((one) => (one instanceof Error ? String(one) : one)))

function namesOfClasses(error: unknown): string[] {
  const names = [(error as Partial<Error> | undefined)?.name]
  for (let type = Object.getPrototypeOf(error ?? 0); type; type = Object.getPrototypeOf(type))
    names.push(type.constructor?.name)
  return names.filter((name) => name !== undefined)
}

function verify(
  expect: ExpectStatic,
  claim: Claim,
  expected: (() => unknown) | undefined,
  { value, thrown }: Outcome,
  logs: unknown[][],
): void {
  if (claim.kind === 'throws') {
    const { name, message } = claim
    if (!thrown) expect(`returns ${format('%o', value)}`).toBe(`throws ${name ?? 'an error'}`)
    const names = namesOfClasses(thrown?.error)
    if (name && !names.includes(name)) expect(names[0], 'it throws another kind of error').toBe(name)
    if (message)
      expect(String((thrown?.error as Partial<Error> | undefined)?.message ?? thrown?.error)).toContain(message)
    return
  }
  if (thrown) throw thrown.error
  const isByValue = claim.kind === 'value' || (claim.orValue && logs.length === 0)
  if (isByValue && expected) expect(value).toEqual(expected())
  else if (claim.kind === 'output') {
    const printed = (isByValue ? [[value]] : logs).map(printedAs).join('\n')
    const [only, ...more] = logs.flat()
    if (printed === claim.text) return
    if (
      expected &&
      logs.length === 1 &&
      more.length === 0 &&
      (typeof only !== 'string' || typeof expected() === 'string')
    )
      expect(only).toEqual(expected())
    else if (loose(printed) !== loose(claim.text)) expect(printed).toBe(claim.text)
  }
}

/** Where the caller of a function stands. */
function placeOf(callee: (...given: never[]) => unknown): Error {
  const place = new Error()
  Error.captureStackTrace(place, callee)
  return place
}

const framesOf = (error: Error | undefined): string => error?.stack?.replace(/^.*/, '') ?? ''

/** What nobody handled, as an error whose stack leads into the example. */
function unhandled(reason: unknown, place: Error | undefined): Error {
  const error = new Error(`Nobody handled this: ${reason instanceof Error ? reason : format('%o', reason)}`, {
    cause: reason,
  })
  return Object.assign(error, { stack: `${error}${framesOf(place)}` })
}

let current: Run | undefined

/** The run of the example that is being loaded. */
export const currentRun = (): Run | undefined => current

/** Runs an example by loading its module. What it prints is kept from the terminal. */
export async function runExample(
  load: () => Promise<unknown>,
  { expect, task, onTestFinished }: TestContext,
): Promise<void> {
  const deadline = now() + (task.timeout || Infinity)
  const logs: unknown[][] = []
  const reached = new Set<number>()
  const pending: Promise<void>[] = []
  const failures: unknown[] = []
  let outcome: Outcome = { firstLog: 0 }
  const { log, info } = console
  const keep = (...values: unknown[]): void => void logs.push(values)
  Object.assign(console, { log: keep, info: keep })
  let first: Error | undefined
  const held = new Map<unknown, Error>()
  let unsettled = 0
  let busyUntil = 0
  // Vitest fails the whole run for these, unless somebody else listens.
  const fail = (reason: unknown, promise: unknown): void =>
    void failures.push(unhandled(reason, held.get(promise) ?? first))
  process.on('unhandledRejection', fail).on('uncaughtException', fail)
  const original = globalThis.setTimeout
  const watched = new Proxy(original, {
    apply(target, self, given) {
      const delay = Number(given[1]) || 0
      if (delay < PATIENCE_MS) busyUntil = Math.max(busyUntil, now() + delay + 2)
      return Reflect.apply(target, self, given)
    },
  })
  globalThis.setTimeout = watched
  onTestFinished(() => {
    Object.assign(console, { log, info })
    process.off('unhandledRejection', fail).off('uncaughtException', fail)
    if (globalThis.setTimeout === watched) globalThis.setTimeout = original
  })

  async function check(claim: Claim, expected: (() => unknown) | undefined, place: Error): Promise<void> {
    const own = { ...outcome }
    try {
      if (isPromise(own.value))
        Object.assign(
          own,
          await own.value.then(
            (value) => ({ value }),
            (error) => ({ thrown: { error } }),
          ),
        )
      const isLate =
        claim.kind === 'output' && logs.length === own.firstLog && (!expected || typeof own.value !== typeof expected())
      if (isLate) await within(PATIENCE_MS, () => logs.length > own.firstLog)
      verify(expect, claim, expected, own, logs.slice(own.firstLog))
    } catch (error) {
      const isOwn = error instanceof Error && error !== own.thrown?.error
      failures.push(isOwn ? Object.assign(error, { stack: `${error}${framesOf(place)}` }) : error)
    }
  }

  const run: Run = {
    start() {
      first = placeOf(run.start)
    },
    hold(value) {
      if (types.isPromise(value)) held.set(value, placeOf(run.hold))
      return value
    },
    drop(value) {
      // Calling `then` would start the work of a lazy object, such as a query.
      if (!types.isPromise(value)) return
      const place = placeOf(run.drop)
      unsettled++
      void value.catch((reason) => failures.push(unhandled(reason, place))).then(() => unsettled--)
    },
    begin() {
      outcome = { firstLog: logs.length }
    },
    see(value) {
      outcome.value = value
      return value
    },
    threw(error) {
      outcome.thrown = { error }
    },
    check(id, claim, expected) {
      if (reached.has(id)) return
      reached.add(id)
      pending.push(check(claim, expected, placeOf(run.check)))
    },
    tick() {
      if (now() > deadline) throw new Error(`A loop ran for longer than the test's ${task.timeout} ms.`)
    },
    async settled() {
      await Promise.all(pending)
      if (failures.length > 0) throw failures[0]
    },
    async end(claims) {
      await within(PATIENCE_MS, () => reached.size === claims && unsettled === 0 && now() >= busyUntil)
      // Node reports a rejection once the running task has ended.
      await new Promise((done) => setImmediate(done))
      await run.settled()
    },
  }
  current = run
  await load()
}
