import { expect, test } from 'vitest'
import { parseComment } from '../../src/dialects/jsdoc/comment'

const tagsAfterExample = (lines) =>
  parseComment(`*\n * @example\n * first()\n${lines.replace(/^/gm, ' * ')}\n `, 1)
    .slice(2)
    .map(({ written }) => written)

test.each([
  ['@symb R.adjust(-1, f, [a, b]) = [a, f(b)]', ['symb']],
  ['@symb map(f, [a]) = [f(a)]\n@symb map(f, []) = []', ['symb', 'symb']],
  ['@sig (a -> b) -> [a] -> [b]', ['sig']],
  ['  @Note Call it twice;', ['Note']],
  ['@pure\nsecond()', ['pure']],
])('%s ends an example', (lines, tags) => expect(tagsAfterExample(lines)).toEqual(tags))

test.each([
  '@logged\nclass Tank {}',
  '@Injectable\n@traced("a")\nexport class Tank {}',
  '@observable level = 0',
  '@action fill(litres) {',
  '@bound\nfill(litres: number): void {}',
  'class Tank {\n  @tracked level\n}',
  '@media (width > 1px) {',
])('%s stays in the example', (lines) => expect(tagsAfterExample(lines)).toEqual([]))
