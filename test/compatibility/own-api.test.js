import { join } from 'node:path'
import { expect, test } from 'vitest'
import { compare } from '../../dist/api.js'
import { levelsOf } from '../support/compare.js'
import { REPOSITORY } from '../support/folders.js'

test('nothing in the API of version 0.1 is broken, by the JSON site that it made of itself', async () => {
  const comparison = await compare(join(import.meta.dirname, 'fixtures/own-api'), '.', { root: REPOSITORY })
  // Custom elements added values to two unions of the model. The JSON of the first release has no `entries`.
  expect(levelsOf(comparison).filter((one) => !one.startsWith('added'))).toEqual([
    'review Definitions.part',
    'review Framework',
    'review JsonIndex.entries',
  ])
  expect(levelsOf(comparison)).toContain('added compare')
})
