import { describe, expect, test } from 'vitest'
import { parse, render } from '../../src/api.ts'
import { groups } from '../support/hostile.js'

// How long these take is for the benchmark to say. Here they must not overflow a stack or a list of arguments.
describe.each(groups.filter(({ cases }) => cases.some(({ isPlaced }) => isPlaced)))('$name', ({ dialect, cases }) => {
  test.each(cases.filter(({ isPlaced }) => isPlaced))(
    'takes a long run of $label',
    async ({ path, make }) => {
      const { document, diagnostics } = await parse(path, make(120_000), { dialects: [dialect] })
      expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([])
      for (const format of document ? ['html', 'markdown'] : [])
        expect(() => render(document, { format })).not.toThrow()
    },
    60_000,
  )
})
