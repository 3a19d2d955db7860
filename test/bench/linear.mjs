// linear.mjs: reads and renders hostile input at two sizes, and prints the worst growth of the time in each group.
import { parse, render } from '../../dist/api.js'
import { groups } from '../support/hostile.js'

const SIZE = 20_000
/** Below this a time is mostly noise, so a smaller one counts as this much. */
const FLOOR_MS = 5

async function timeOf(path, text, dialect) {
  const started = performance.now()
  const { document } = await parse(path, text, { dialects: [dialect] })
  if (document) for (const format of ['html', 'markdown']) render(document, { format })
  return performance.now() - started
}

for (const { name, dialect, cases } of groups.filter((group) => group.name.includes(process.argv[2] ?? ''))) {
  const results = []
  for (const { label, path, make } of cases) {
    const measure = async () => {
      const [small, large] = [await timeOf(path, make(SIZE), dialect), await timeOf(path, make(SIZE * 10), dialect)]
      return { label, ratio: large / Math.max(small, FLOOR_MS), ms: large }
    }
    // A pause of the garbage collector does not come twice; quadratic time does.
    const first = await measure()
    results.push(
      first.ratio > 15 && first.ms < 3000
        ? [first, await measure(), await measure()].sort((a, b) => a.ratio - b.ratio)[0]
        : first,
    )
  }
  results.sort((a, b) => b.ratio - a.ratio)
  console.log(
    JSON.stringify({
      name,
      count: cases.length,
      longest: Math.max(...results.map(({ ms }) => ms)),
      worst: results.slice(0, 4),
    }),
  )
}
