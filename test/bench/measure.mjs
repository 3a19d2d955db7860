import { spawnSync } from 'node:child_process'
import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

/** Runs a whole process. Returns its time in ms and its output. */
export function run(cwd, program, args, env) {
  const started = performance.now()
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd,
    // Extra certificates double the start-up time of every process, which would flatter the ratios.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  })
  const ms = performance.now() - started
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed:\n${stderr.slice(-2000)}`)
  // A build that has fallen back on written types did less than it was asked to.
  if (stderr.includes('types are shown as written')) throw new Error(stderr.slice(-2000))
  return { ms, stdout }
}

/** Runs Node. With `memory`, it also returns the peak in MiB of its largest process. */
export function runNode(cwd, args, { memory = false } = {}) {
  const report = join(cwd, 'peak.txt')
  const preload = memory ? ['--require', join(import.meta.dirname, 'peak-memory.cjs')] : []
  const result = run(cwd, process.execPath, [...preload, ...args], { PEAK_FILE: report })
  const mib = memory ? Math.max(...readFileSync(report, 'utf8').split('\n').map(Number)) / 1024 : undefined
  rmSync(report, { force: true })
  return { ...result, mib }
}

/** Makes a task of several runs and their mean time, which takes in the machine's slow spells as one long run does. */
export const meanOf = (count, task) => () => {
  const results = Array.from({ length: count }, task)
  return { ms: results.reduce((sum, { ms }) => sum + ms, 0) / count, mib: Math.max(...results.map(({ mib }) => mib)) }
}

/**
 * Runs the tasks in turn, round after round, so that a slow spell of the machine hits them all. Gives their medians,
 * and their times round by round.
 */
export function inTurn(rounds, tasks) {
  const results = Array.from({ length: rounds }, () => tasks.map((task) => task()))
  return tasks.map((_, index) => {
    const times = results.map((round) => round[index].ms)
    return { ...results[0][index], ms: median(times), mib: median(results.map((round) => round[index].mib)), times }
  })
}

/** Compares two results of `inTurn` within each round. Gives the median and the extremes. */
export function paired(first, second, compare) {
  const values = first.times.map((time, round) => compare(time, second.times[round]))
  return { median: median(values), least: Math.min(...values), most: Math.max(...values) }
}
