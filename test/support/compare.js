import { compare } from '../../dist/api.js'
import { folderWith } from './folders.js'

/** A package with one entry. A text is its only source. */
export const packageOf = (files, fields = {}) => ({
  'package.json': JSON.stringify({ name: 'tanks', version: '1.0.0', exports: './src/index.ts', ...fields }),
  ...(typeof files === 'string' ? { 'src/index.ts': files } : files),
})

export const compared = (before, after, options) =>
  compare(folderWith(packageOf(before)), folderWith(packageOf(after)), options)

/** Each change as its level and its name. */
export const levelsOf = ({ changes }) => changes.map(({ level, name }) => `${level} ${name}`)
