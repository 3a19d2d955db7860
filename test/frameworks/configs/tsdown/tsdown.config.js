import corndog from 'unplugin-corndog/rolldown'

export default {
  entry: ['src/index.ts'],
  format: ['esm', 'cjs'],
  dts: true,
  plugins: [corndog({ entries: true, writeTo: 'docs' })],
}
