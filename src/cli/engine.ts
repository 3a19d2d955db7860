import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8'

/** Documents outlive the young heap however large it is, and each page of it costs a fault. */
const MOST_YOUNG_BYTES = 8 * 2 ** 20

/** The young heap takes many files to double, so it need not be looked at after each. */
const STEPS_PER_LOOK = 8

const youngBytes = (): number =>
  getHeapSpaceStatistics().find(({ space_name }) => space_name === 'new_space')?.space_size ?? 0

/**
 * Sets Node up for one build, which is over before costly optimisations and full collections have paid for themselves. Returns a
 * function to call as the build goes on, since a running V8 takes no limit for its young heap, only an order to stop.
 */
export function favourShortRun(): () => void {
  Buffer.poolSize = 2 ** 18
  // Later releases have a quicker compiler, and V8 complains about a flag that it has dropped.
  if (!process.versions.node.startsWith('20.')) return () => {}
  setFlagsFromString('--no-turbo-inlining --no-turbo-loop-peeling --heap-growing-percent=1000 --no-parallel-scavenge')
  let steps = 0
  let isCapped = false
  return () => {
    if (isCapped || ++steps % STEPS_PER_LOOK !== 0) return
    isCapped = youngBytes() >= MOST_YOUNG_BYTES
    if (isCapped) setFlagsFromString('--semi-space-growth-factor=1')
  }
}
