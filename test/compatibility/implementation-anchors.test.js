import { expect, test } from 'vitest'
import { shortHash } from '../../src/model/anchors.ts'
import { buildPackage } from '../entries/build.js'

test.each(['heat', 'warm'])(
  'the anchors of %s and of its implementation, which is not shown, all stay',
  async (name) => {
    const { pageOf } = await buildPackage({
      'src/index.ts': `export { heat as ${name} } from './heat'`,
      'src/heat.ts': 'export function heat(to: 1): void\n/** Warms. */\nexport function heat(to: any): void {}',
    })
    const hashed = ['1', 'any'].map((type) => `${name}-${shortHash(`function ${name}(to: ${type}): void`)}`)
    for (const id of [name, ...hashed]) expect(pageOf(name).html).toContain(`id="${id}"`)
  },
)

test('a member with @inheritDoc and a row of its own has the copied summary in the index', async () => {
  const { pageOf } = await buildPackage({
    'src/index.ts': `export class A { /** Makes one. */ make(name: string) {} }
export class B extends A { /** @inheritDoc @param name Its name. */ make(name: string) {}\nlegs = 2 }`,
  })
  expect(pageOf('B').text.match(/Makes one\./g)).toHaveLength(2)
})
