import { expect, test } from 'vitest'
import { buildPackage, manifest } from '../entries/build.js'

test('two `declare module` blocks of one file may each declare a name', async () => {
  const block = (name, member) =>
    `declare module '${name}' {\nexport interface Plan { ${member}: number }\nexport function run(plan: Plan): void\n}\n`
  const files = {
    'package.json': manifest({ types: 'index.d.ts' }),
    'index.d.ts': block('pkg', 'heat') + block('pkg/glaze', 'gloss'),
  }
  const { pageOf } = await buildPackage(files, { types: 'inferred' })
  for (const [entry, member] of Object.entries({ pkg: 'heat', 'pkg/glaze': 'gloss' })) {
    expect(pageOf('Plan', entry).lines).toEqual(['interface Plan', `${member}: number`])
    expect(pageOf('run', entry).symbols[0].relations.types[0].to.page).toBe(`${entry}/plan`)
  }
})
